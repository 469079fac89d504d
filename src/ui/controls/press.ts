/** Safari counts every tap as a first click, so on a touch screen a second one is known by its time and place. */
const DOUBLE_TAP = { ms: 350, pixels: 16 };

let last: { target: EventTarget | null; click: MouseEvent } | undefined;

function isSecond(click: MouseEvent, first: MouseEvent): boolean {
  if (click.detail !== 1) return click.detail > 1;
  return (
    click.timeStamp - first.timeStamp < DOUBLE_TAP.ms &&
    Math.hypot(click.clientX - first.clientX, click.clientY - first.clientY) < DOUBLE_TAP.pixels &&
    matchMedia('(pointer: coarse)').matches
  );
}

/**
 * A button's click handler. The first half of a double click can take a row away and move another button under
 * the pointer, so the second half counts only on the same button, and with `isSingle` not even there.
 */
export function onPress(act: () => unknown, isSingle = false): (click: MouseEvent) => void {
  return (click) => {
    const target = click.currentTarget;
    if (last && isSecond(click, last.click) && (isSingle || target !== last.target)) return;
    last = { target, click };
    act();
  };
}
