let picker: HTMLInputElement | undefined;

/** Asks the user for files. Any kind may be picked, because a file is known by its content. */
export function pickFiles(take: (files: File[]) => void, multiple = true): void {
  // Safari forgets a picker that is not in the document.
  const input = (picker ??= document.body.appendChild(
    Object.assign(document.createElement('input'), { type: 'file', hidden: true }),
  ));
  input.multiple = multiple;
  input.onchange = (): void => {
    const files = Array.from(input.files ?? []);
    input.value = '';
    if (files.length > 0) take(files);
  };
  input.click();
}
