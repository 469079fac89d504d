import { Designer } from '../webaudio/designer.js';

/** For what the editors draw. The sound has a designer of its own, and never waits for this one. */
export const drawingDesigner = new Designer();

/** The answer to a slow question that keeps changing. One is asked at a time, and then the newest. */
export class Latest<T> {
  /** It may be to an earlier question. */
  answer: T | undefined;
  #asked: readonly unknown[] = [];
  #next: (() => Promise<T>) | undefined;
  #isAsking = false;

  constructor(private readonly answered: () => void) {}

  get isCurrent(): boolean {
    return !this.#isAsking;
  }

  /** Does nothing if `inputs` are those of the last call. */
  ask(inputs: readonly unknown[], find: () => Promise<T>): void {
    if (inputs.every((input, i) => input === this.#asked[i])) return;
    [this.#asked, this.#next] = [inputs, find];
    if (!this.#isAsking) void this.#work();
  }

  async #work(): Promise<void> {
    while (this.#next) {
      const find = this.#next;
      [this.#next, this.#isAsking] = [undefined, true];
      // Without an answer, the editor draws what was asked for.
      this.answer = await find().catch(() => undefined);
      this.#isAsking = false;
      this.answered();
    }
  }
}
