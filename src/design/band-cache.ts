import type { Band } from '../preset/preset.js';

/**
 * Keeps something costly for each band, for as long as the band is in use. A WeakMap would not do:
 * an undo history keeps hundreds of old bands alive.
 */
export class BandCache<T> {
  readonly #values = new Map<Band, T>();
  readonly #compute: (band: Band) => T;

  constructor(compute: (band: Band) => T) {
    this.#compute = compute;
  }

  readonly get = (band: Band): T => {
    const value = this.#values.get(band) ?? this.#compute(band);
    this.#values.set(band, value);
    return value;
  };

  keepOnly(bands: readonly Band[]): void {
    for (const band of this.#values.keys()) if (!bands.includes(band)) this.#values.delete(band);
  }
}
