import { checkChoice, checkInteger, checkNumber, checkObject, checkPositive } from '../../preset/check.js';
import { FAMILIES, LIMITS, type Family } from '../../preset/preset.js';
import { METHODS } from '../band-filters.js';
import { Levels } from '../filters/families.js';
import { amplitude } from '../filters/filter.js';

/** Orfanidis's {G, G0, GB, Gs, f0, Δf, N}. Gains are in dB; G or G0 may be −Infinity. */
export interface Specification {
  family: Family;
  /** N, the analog prototype's order: 1 to 16, elliptic 1 to 10. */
  order: number;
  /** G, the gain at `frequencyHz`. */
  gainDb: number;
  /** G0, the gain far from it; 0 if left out. */
  referenceGainDb?: number;
  /** GB, the level at which `bandwidthHz` is measured. */
  bandwidthGainDb: number;
  /** Gs, an elliptic design's stopband level. */
  stopbandGainDb?: number;
  /** f0. 0 gives a low shelf; half the sample rate, or Infinity in an analog design, a high shelf. */
  frequencyHz: number;
  /** Δf. For an analog high shelf, its corner. */
  bandwidthHz: number;
  /** Left out, the design is analog. */
  sampleRate?: number;
}

export type Gains = Pick<Specification, 'gainDb' | 'referenceGainDb'>;
export type Placement = Pick<Specification, 'frequencyHz' | 'sampleRate'>;

function checkGain(decibels: unknown, path: string): number {
  return decibels === -Infinity ? 0 : amplitude(checkNumber(decibels, path, [-300, 300]));
}

/** The ε of a level, by (12). */
export function epsilonAt({ gainDb, referenceGainDb = 0 }: Gains, levelDb: unknown, path: string): number {
  const gain = checkGain(gainDb, 'gainDb');
  const reference = checkGain(referenceGainDb, 'referenceGainDb');
  const level = amplitude(checkNumber(levelDb, path));
  const ratio = (gain ** 2 - level ** 2) / (level ** 2 - reference ** 2);
  if (!(ratio > 0 && ratio < Infinity))
    throw new RangeError(`${path} must lie strictly between gainDb and referenceGainDb`);
  return Math.sqrt(ratio);
}

/** Checks the family, the order and the gains. @internal */
export function levelsOf(spec: Specification): Levels {
  checkObject(spec, 'specification');
  const family = checkChoice(spec.family, 'family', FAMILIES);
  const levels = new Levels();
  levels.family = METHODS[family];
  levels.order = checkInteger(spec.order, 'order', family === 'elliptic' ? LIMITS.ellipticOrder : LIMITS.order);
  levels.epsilon = epsilonAt(spec, spec.bandwidthGainDb, 'bandwidthGainDb');
  levels.gain = amplitude(spec.gainDb);
  levels.reference = amplitude(spec.referenceGainDb ?? 0);
  if (family === 'elliptic') {
    levels.stopEpsilon = epsilonAt(spec, spec.stopbandGainDb, 'stopbandGainDb');
    if (levels.stopEpsilon <= levels.epsilon)
      throw new RangeError('stopbandGainDb must lie between bandwidthGainDb and referenceGainDb');
  }
  return levels;
}

/** Checks f0 and the sample rate. */
export function checkPlacement(placement: Placement): void {
  const { frequencyHz, sampleRate } = checkObject(placement, 'specification');
  if (sampleRate === undefined && frequencyHz === Infinity) return;
  checkNumber(frequencyHz, 'frequencyHz', [
    0,
    sampleRate === undefined ? Infinity : checkPositive(sampleRate, 'sampleRate') / 2,
  ]);
}

/** The prototype's Ω for a bandwidth: (5), or appendix A.5 for an analog design. */
export function toPrototypeEdge(placement: Placement, bandwidthHz: unknown, path: string): number {
  checkPlacement(placement);
  const { frequencyHz, sampleRate } = placement;
  const hz = checkPositive(bandwidthHz, path);
  if (sampleRate === undefined) return frequencyHz === Infinity ? 1 / (2 * Math.PI * hz) : 2 * Math.PI * hz;
  if (hz >= sampleRate / 2) throw new RangeError(`${path} must be below half the sample rate`);
  return Math.tan((Math.PI * hz) / sampleRate);
}

export function fromPrototypeEdge({ frequencyHz, sampleRate }: Placement, edge: number): number {
  if (sampleRate !== undefined) return (Math.atan(edge) * sampleRate) / Math.PI;
  return (frequencyHz === Infinity ? 1 / edge : edge) / (2 * Math.PI);
}
