const SHOWN_MS = 8000;
const MOST = 3;

export interface Notice {
  text: string;
  /** An error stays until it is dismissed. */
  isError?: boolean;
  /** Stays too, without being an error. */
  stays?: boolean;
  action?: { label: string; act: () => void };
}

/** The messages on the page. */
export class Notices {
  list: readonly Notice[] = [];
  /** For screen readers alone: the effect of a key. */
  announcement = '';
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  show(notice: Notice): void {
    this.list = [...this.list.filter(({ text }) => text !== notice.text), notice].slice(-MOST);
    // Something to act on gets longer, for those who must find it by keyboard.
    if (!notice.isError && !notice.stays)
      setTimeout(() => this.dismiss(notice), notice.action ? 3 * SHOWN_MS : SHOWN_MS);
    this.#changed();
  }

  error(text: string, action?: Notice['action']): void {
    this.show({ text, action, isError: true });
  }

  announce(text: string): void {
    this.announcement = text;
    this.#changed();
  }

  dismiss(notice: Notice): void {
    if (!this.list.includes(notice)) return;
    this.list = this.list.filter((other) => other !== notice);
    this.#changed();
  }
}
