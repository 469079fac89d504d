export function peakOf(samples: Float32Array): number {
  let peak = 0;
  for (let n = 0; n < samples.length; n++) peak = Math.max(peak, Math.abs(samples[n]));
  return peak;
}

/** An amplitude ratio in decibels. */
export function decibels(ratio: number): number {
  return 20 * Math.log10(ratio);
}
