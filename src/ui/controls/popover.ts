import { html, type TemplateResult } from 'lit';
import { clamp } from '../../preset/check.js';
import { icon, type IconName } from './icons.js';

const MARGIN = 8;

const ignore = (): void => undefined;

/** Puts an open popover on the side of `anchor` where it has the most room to grow, and keeps it on screen. */
export function place(popover: HTMLElement, anchor: DOMRect): void {
  // Before iOS 18.3 a tap closes a popover only where something listens for it: https://webkit.org/b/267688.
  document.addEventListener('pointerdown', ignore);
  const { width, height } = popover.getBoundingClientRect();
  const fitsAbove = anchor.top > height + 2 * MARGIN;
  // A menu at the pointer goes downwards whenever it can.
  const prefersAbove = fitsAbove && anchor.width > 0 && anchor.top > innerHeight / 2;
  const isBelow = !prefersAbove && anchor.bottom + height + 2 * MARGIN < innerHeight;
  const left =
    anchor.left + anchor.width / 2 < innerWidth / 2 || anchor.width === 0 ? anchor.left : anchor.right - width;
  popover.style.left = `${clamp(left, [MARGIN, innerWidth - width - MARGIN])}px`;
  // One that opens upwards is held by its foot, so that it can grow.
  popover.style.top = isBelow ? `${anchor.bottom + MARGIN / 2}px` : 'auto';
  popover.style.bottom = isBelow ? 'auto' : `${fitsAbove ? innerHeight - anchor.top + MARGIN / 2 : MARGIN}px`;
}

export interface PopoverOptions {
  /** Unique within the shadow root. */
  id: string;
  label: string;
  icon: IconName;
  text?: string;
}

/** A button that opens a native popover, which closes on Escape or on a click elsewhere. */
export function popoverButton({ id, label, icon: iconName, text }: PopoverOptions, content: unknown): TemplateResult {
  const onBeforeToggle = (event: ToggleEvent): void => {
    const popover = event.currentTarget as HTMLElement;
    const opener = popover.previousElementSibling;
    // It has no size until it is open, which is before the next paint.
    if (event.newState === 'open' && opener)
      requestAnimationFrame(() => place(popover, opener.getBoundingClientRect()));
  };
  return html`<button
      type="button"
      class="quiet ${id}-opener ${text ? '' : 'icon'}"
      popovertarget=${id}
      aria-label=${label}
      title=${label}
    >
      ${icon(iconName)}${text && html`<span class="optional">${text}</span>`}
    </button>
    <div id=${id} popover role="group" aria-label=${label} @beforetoggle=${onBeforeToggle}>${content}</div>`;
}

/** A click handler for a menu, which closes once something in it is chosen. */
export function closePopover({ target }: Event): void {
  if (target instanceof Element && target.closest('button'))
    target.closest<HTMLElement>('[popover]')?.togglePopover(false);
}
