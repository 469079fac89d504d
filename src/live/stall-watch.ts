import type { Notices } from '../session/notices.js';
import { Turns } from '../session/turns.js';

/** A context that has not started in this time is not going to. */
const START_MS = 2000;

const SUSPENDED =
  'The browser is holding the sound back. Check that speakers or headphones are connected, then resume.';
const INTERRUPTED = 'The sound was interrupted, by a call or another app. Resume when that has finished.';

/** Tells the user when something should be playing but the context does not run, for as long as that lasts. */
export class StallWatch {
  readonly #stalls = new Turns();
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly notices: Notices,
    private readonly resume: () => void,
  ) {}

  /** To be called whenever the context's state, or the wish to play, may have changed. */
  follow(context: AudioContext, shouldPlay: () => boolean): void {
    clearTimeout(this.#timer);
    if (context.state === 'running') return void this.#stalls.take();
    this.#timer = setTimeout(() => {
      if (context.state === 'running' || !shouldPlay()) return;
      this.notices.error(context.state === 'interrupted' ? INTERRUPTED : SUSPENDED, {
        action: { label: 'Resume', act: this.resume },
        until: this.#stalls.take(),
      });
    }, START_MS);
  }
}
