// Responses as levels in dB on `GRID_HZ`.
import { clamp } from '../../preset/check.js';
import type { Limits } from '../../preset/preset.js';
import { GRID_HZ } from '../correction.js';
import { smoothed } from '../curve.js';

const GRID_POINTS_PER_OCTAVE = 1 / Math.log2(GRID_HZ[1] / GRID_HZ[0]);
/** Levels are matched here: above the room's strongest modes, and below where microphones differ most. */
const MIDDLE_HZ: Limits = [200, 2000];
/** Below this a room has separate modes, which are alike from seat to seat and can be corrected one by one. */
export const MODES_BELOW_HZ = 200;

const toPowers = (levels: Float64Array): Float64Array => levels.map((level) => 10 ** (level / 10));
const toLevels = (powers: Float64Array): Float64Array => powers.map((power) => 10 * Math.log10(power));

export function meanLevel(levels: Float64Array, [lowHz, highHz]: Limits = MIDDLE_HZ): number {
  const within = levels.filter((_, i) => GRID_HZ[i] >= lowHz && GRID_HZ[i] <= highHz);
  return within.reduce((sum, level) => sum + level, 0) / within.length;
}

/** The same shape, at 0 dB in the middle. */
export function centred(levels: Float64Array): Float64Array {
  const middle = meanLevel(levels);
  return levels.map((level) => level - middle);
}

/** In power, so that one seat's null does not pull the others down. */
export function averaged(all: readonly Float64Array[]): Float64Array {
  const powers = all.map(toPowers);
  return toLevels(GRID_HZ.map((_, i) => powers.reduce((sum, each) => sum + each[i], 0) / all.length));
}

export function smoothedBy(levels: Float64Array, octaves: number): Float64Array {
  return toLevels(smoothed(toPowers(levels), octaves * GRID_POINTS_PER_OCTAVE));
}

/** By 1/12 octave among the modes, and by 1/3 from two octaves above them. */
export function smoothedForRoom(levels: Float64Array): Float64Array {
  const [fine, broad] = [smoothedBy(levels, 1 / 12), smoothedBy(levels, 1 / 3)];
  return fine.map((level, i) => level + (broad[i] - level) * clamp(Math.log2(GRID_HZ[i] / MODES_BELOW_HZ) / 2, [0, 1]));
}

/** Fills every dip that is narrower than `octaves`, and leaves the rest as it is. */
export function withoutDips(levels: Float64Array, octaves: number): Float64Array {
  const reach = Math.round((octaves * GRID_POINTS_PER_OCTAVE) / 2);
  const spread = (values: Float64Array, pick: (...all: number[]) => number): Float64Array =>
    values.map((_, i) => pick(...values.subarray(Math.max(i - reach, 0), i + reach + 1)));
  return spread(spread(levels, Math.max), Math.min);
}
