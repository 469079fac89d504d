/** Long enough for any browser to have started the download. */
const KEEP_URL_MS = 60_000;

/** Hands the user a file. */
export function download(contents: Blob, fileName: string): void {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_URL_MS);
}

/** A preset's name as a file's, without what a file system would refuse. */
export function fileNameOf(name = ''): string {
  return (
    name
      .replace(/[\p{Cc}\s"*/:<>?\\|]+/gu, ' ')
      .replace(/^[\s.]+/, '')
      .slice(0, 100)
      .trim() || 'Lattice EQ'
  );
}
