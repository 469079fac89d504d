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
  #integers = new Int32Array();

  constructor(bits: number) {
    this.#fullScale = 2 ** (bits - 1);
  }

  /** The result holds until the next call. */
  process(block: Block): Int32Array<ArrayBuffer> {
    const length = block.length * block[0].length;
    if (this.#integers.length < length) this.#integers = new Int32Array(length);
    block.forEach((samples, channel) => this.#round(samples, channel, block.length));
    return this.#integers.subarray(0, length);
  }

  #round(samples: Float32Array, first: number, stride: number): void {
    const scale = this.#fullScale;
    const integers = this.#integers;
    const isExact = samples.every((x) => Math.abs(x * scale - Math.round(x * scale)) < ON_GRID);
    const depth = isExact ? 0 : 2 ** -16;
    let random = this.#random | 0;
    for (let n = 0, at = first; n < samples.length; n++, at += stride) {
      random ^= random << 13;
      random ^= random >>> 17;
      random ^= random << 5;
      // Counted from the most negative step, so that truncating rounds down.
      const level = (samples[n] + 1) * scale + depth * ((random >>> 16) - (random & 0xffff)) + 0.5;
      integers[at] = level < 0 ? -scale : level >= 2 * scale ? scale - 1 : (level | 0) - scale;
    }
    this.#random = random;
  }
}

/** As 16 or 24 bits each, the lowest byte first. */
export function packed(integers: Int32Array, bits: number): Uint8Array<ArrayBuffer> {
  if (bits === 16) return new Uint8Array(new Int16Array(integers).buffer);
  const bytes = new Uint8Array(3 * integers.length);
  for (let n = 0; n < integers.length; n++) {
    const value = integers[n];
    bytes[3 * n] = value;
    bytes[3 * n + 1] = value >> 8;
    bytes[3 * n + 2] = value >> 16;
  }
  return bytes;
}
