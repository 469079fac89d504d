// The cookbook's other ways to state q. `omega` is the band's frequency in radians per sample.
import { amplitude } from './filters/filter.js';

/** The cookbook's bandwidth in octaves, which is Orfanidis's (58) with the approximation (60). */
export function octavesToQ(octaves: number, omega: number): number {
  return 1 / (2 * Math.sinh(((Math.LN2 / 2) * octaves * omega) / Math.sin(omega)));
}

export function qToOctaves(q: number, omega: number): number {
  return (Math.asinh(1 / (2 * q)) * Math.sin(omega)) / ((Math.LN2 / 2) * omega);
}

/** The distance between the band's edges in radians per sample, from tan(Δω/2) = sin ω0/(2q). */
export function qToBandwidth(q: number, omega: number): number {
  return 2 * Math.atan(Math.sin(omega) / (2 * q));
}

export function bandwidthToQ(bandwidth: number, omega: number): number {
  return Math.sin(omega) / (2 * Math.tan(bandwidth / 2));
}

/** The cookbook's shelf slope S, where 1 is the steepest without overshoot. Too steep for the gain gives Infinity. */
export function slopeToQ(slope: number, gainDb: number): number {
  const a = amplitude(gainDb / 2);
  return 1 / Math.sqrt(Math.max((a + 1 / a) * (1 / slope - 1) + 2, 0));
}

export function qToSlope(q: number, gainDb: number): number {
  const a = amplitude(gainDb / 2);
  return 1 / ((1 / (q * q) - 2) / (a + 1 / a) + 1);
}
