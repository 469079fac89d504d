// Powers here are those of the engine's detectors: a full-scale sine is 1, or 0 dB.

/** Anything below −120 dB is taken for digital silence. */
export const SILENT_POWER = 1e-12;

export const powerToDb = (power: number): number => 10 * Math.log10(power + 1e-30);

export function sumOf(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

export const meanOf = (values: ArrayLike<number>): number => sumOf(values) / Math.max(values.length, 1);

/** The value that `share` of them lie below, or 0 if there are none. */
export function quantileOf(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.round(share * (values.length - 1))] ?? 0;
}
