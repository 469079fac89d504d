import type { Notices } from '../../../session/notices.js';
import { Turns } from '../../../session/turns.js';
import { arrivalOf } from '../on-demand.js';

/** Opens dialogs, which are loaded on demand. Of two that are on their way, only the later opens. */
export class Dialogs {
  readonly #turns = new Turns();

  constructor(
    private readonly notices: Notices,
    private readonly mount: (dialog: HTMLElement) => void,
  ) {}

  show(load: () => Promise<HTMLElement>): void {
    const turn = this.#turns.take();
    void arrivalOf(load(), this.notices).then((dialog) => dialog && !turn.aborted && this.mount(dialog));
  }
}
