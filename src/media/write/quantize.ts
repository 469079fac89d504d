import type { Block } from '../audio-file.js';

/** In steps. A flat equalizer's own rounding is far below this. */
const ON_GRID = 1e-4;

/**
 * Turns samples into interleaved integers, with triangular dither of ±1 step. A channel's block that is
 * made of whole steps already loses nothing, and gets none: digital silence, or a file through a flat equalizer.
 */
export class Quantizer {
  readonly #fullScale: number;
  /** Seeded, so that the same export gives the same file. */
  #random = 0x2545f491;

  constructor(bits: number) {
    this.#fullScale = 2 ** (bits - 1);
  }

  process(block: Block): Int32Array<ArrayBuffer> {
    const scale = this.#fullScale;
    const integers = new Int32Array(block.length * block[0].length);
    let random = this.#random;
    block.forEach((samples, channel) => {
      const isExact = samples.every((x) => Math.abs(x * scale - Math.round(x * scale)) < ON_GRID);
      const depth = isExact ? 0 : 2 ** -16;
      for (let n = 0, at = channel; n < samples.length; n++, at += block.length) {
        random ^= random << 13;
        random ^= random >>> 17;
        random ^= random << 5;
        const dither = depth * ((random >>> 16) - (random & 0xffff));
        integers[at] = Math.min(Math.max(Math.floor(samples[n] * scale + dither + 0.5), -scale), scale - 1);
      }
    });
    this.#random = random;
    return integers;
  }
}
