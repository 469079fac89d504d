import { logSpaced, type Curve } from '../../../../fit/curve.js';
import { clamp } from '../../../../preset/check.js';

const POINTS_PER_OCTAVE = 24;
/** A key moves a third of an octave, and raises or lowers a stretch twice as wide. */
const KEY_POINTS = POINTS_PER_OCTAVE / 3;
export const DRAWING_RANGE_DB = 15;

/** A curve drawn by pointer or by keys. */
export class Drawing implements Curve {
  readonly frequenciesHz = logSpaced(20, 20_000, POINTS_PER_OCTAVE);
  gainsDb = this.frequenciesHz.map(() => 0);
  /** The point that the keys act on. */
  cursor = 17 * KEY_POINTS;
  #last: [index: number, gainDb: number] | undefined;

  get isFlat(): boolean {
    return this.gainsDb.every((gainDb) => gainDb === 0);
  }

  lift(): void {
    this.#last = undefined;
  }

  /** A straight line from where the pen last was. */
  drawTo(hz: number, gainDb: number): void {
    const index = this.#within(Math.round(POINTS_PER_OCTAVE * Math.log2(hz / 20)));
    const [from, fromDb] = this.#last ?? [index, gainDb];
    this.gainsDb = this.gainsDb.map((level, i) => {
      if (i === index) return gainDb;
      return (i - from) * (i - index) <= 0 ? fromDb + ((gainDb - fromDb) * (i - from)) / (index - from) : level;
    });
    this.#last = [index, gainDb];
  }

  /** Returns whether the key was one of its own. */
  press(key: string): boolean {
    const [along, up] = [
      ['ArrowLeft', 'ArrowRight'],
      ['ArrowDown', 'ArrowUp'],
    ].map((keys) => (keys.includes(key) ? 2 * keys.indexOf(key) - 1 : 0));
    this.cursor = this.#within(this.cursor + along * KEY_POINTS);
    const change = (i: number): number =>
      0.5 * up * Math.cos((Math.PI / 2) * Math.min(Math.abs(i - this.cursor) / KEY_POINTS, 1)) ** 2;
    if (up !== 0)
      this.gainsDb = this.gainsDb.map((level, i) => clamp(level + change(i), [-DRAWING_RANGE_DB, DRAWING_RANGE_DB]));
    return along !== 0 || up !== 0;
  }

  #within(index: number): number {
    return clamp(index, [0, this.gainsDb.length - 1]);
  }
}
