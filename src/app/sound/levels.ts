import type { Reading } from '../../analysis/meters.js';

/** The meters' latest reading. It comes 20 times a second, so only the elements that show it follow it. */
export class Levels extends EventTarget {
  reading: Reading | undefined;

  set(reading: Reading | undefined): void {
    this.reading = reading;
    this.dispatchEvent(new Event('change'));
  }
}
