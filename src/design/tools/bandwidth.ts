// Orfanidis, sections 1, 6 and 7. Without a sample rate, each function works on an analog design.
import { checkChoice, checkObject, checkPositive } from '../../preset/check.js';
import { FAMILIES, type Family } from '../../preset/preset.js';
import { crossing } from '../filters/families.js';
import { Modulus } from '../filters/jacobi.js';
import {
  checkPlacement,
  epsilonAt,
  fromPrototypeEdge,
  levelsOf,
  toPrototypeEdge,
  type Placement,
  type Specification,
} from './specification.js';

/** The lower and upper edge of a band in Hz: (8), or (45) when given the width of the stopband. */
export function bandEdges(band: Placement & { bandwidthHz: number }): [lowHz: number, highHz: number] {
  checkPlacement(band);
  const { frequencyHz, bandwidthHz, sampleRate } = band;
  const edge = toPrototypeEdge(band, bandwidthHz, 'bandwidthHz');
  if (frequencyHz === Infinity) return [bandwidthHz, Infinity];
  let middleHz = Math.hypot(frequencyHz, bandwidthHz / 2);
  if (sampleRate !== undefined) {
    const omega = (2 * Math.PI * frequencyHz) / sampleRate;
    middleHz = (Math.atan2(Math.hypot(edge, Math.sin(omega)), Math.cos(omega)) * sampleRate) / (2 * Math.PI); // (7)
  }
  return [Math.max(middleHz - bandwidthHz / 2, 0), middleHz + bandwidthHz / 2];
}

/** w_b of (64). */
function normalizedEdge(spec: Specification, levelDb: number): number {
  const levels = levelsOf(spec);
  const epsilon = epsilonAt(spec, levelDb, 'levelDb');
  if (spec.family === 'elliptic' && epsilon > levels.stopEpsilon) {
    throw new RangeError('levelDb must not lie within the ripple of the stopband');
  }
  return crossing(levels, epsilon);
}

/** How wide a design is at `levelDb`, in Hz. At `stopbandGainDb` that is an elliptic design's Δfs. */
export function bandwidthAt(spec: Specification, levelDb: number): number {
  return fromPrototypeEdge(
    spec,
    normalizedEdge(spec, levelDb) * toPrototypeEdge(spec, spec.bandwidthHz, 'bandwidthHz'),
  );
}

/** The `bandwidthHz` to design with, so that the result is `spec.bandwidthHz` wide at `levelDb`: (63) and (64). */
export function remapBandwidth(spec: Specification, levelDb: number): number {
  const edge = normalizedEdge(spec, levelDb);
  return fromPrototypeEdge(spec, toPrototypeEdge(spec, spec.bandwidthHz, 'bandwidthHz') / edge);
}

/** K′/K */
function periodRatio(k: number): number {
  const modulus = new Modulus();
  const complement = Math.sqrt((1 - k) * (1 + k));
  modulus.set(complement, k);
  const complementaryPeriod = modulus.quarterPeriod();
  modulus.set(k, complement);
  return complementaryPeriod / modulus.quarterPeriod();
}

/** (46) to (49) all read N = f(k1)/f(k), for moduli below 1. */
const DEGREE_MEASURES: Record<Family, (k: number) => number> = {
  butterworth: (k) => Math.log(k),
  chebyshev1: (k) => Math.acosh(1 / k),
  chebyshev2: (k) => Math.acosh(1 / k),
  elliptic: periodRatio,
};

/** The lowest order that meets a second width, `stopbandWidthHz` at `stopbandGainDb`: (46) to (49). */
export function minimumOrder(
  spec: Omit<Specification, 'order'> & { stopbandGainDb: number; stopbandWidthHz: number },
): number {
  checkObject(spec, 'specification');
  const measure = DEGREE_MEASURES[checkChoice(spec.family, 'family', FAMILIES)];
  const k =
    toPrototypeEdge(spec, spec.bandwidthHz, 'bandwidthHz') /
    toPrototypeEdge(spec, spec.stopbandWidthHz, 'stopbandWidthHz');
  const k1 =
    epsilonAt(spec, spec.bandwidthGainDb, 'bandwidthGainDb') / epsilonAt(spec, spec.stopbandGainDb, 'stopbandGainDb');
  if ((k - 1) * (k1 - 1) <= 0)
    throw new RangeError('Of bandwidthHz and stopbandWidthHz, the wider must have the level nearer referenceGainDb');
  // In Chebyshev 2 the second level is the inner one, so both moduli are above 1.
  const order = k < 1 ? measure(k1) / measure(k) : measure(1 / k1) / measure(1 / k);
  return Math.max(Math.ceil(order - 1e-9), 1);
}

/** The width in Hz of a band whose edges are exactly `octaves` apart: (58) to (61). */
export function octaveBandwidth(band: Placement & { octaves: number }): number {
  checkPlacement(band);
  const { frequencyHz, sampleRate } = band;
  const ratio = 2 ** checkPositive(band.octaves, 'octaves');
  if (frequencyHz === 0 || frequencyHz >= (sampleRate ?? Infinity) / 2)
    throw new RangeError('frequencyHz must be the centre of a band: a shelf has no width in octaves');
  if (sampleRate === undefined) return frequencyHz * (Math.sqrt(ratio) - 1 / Math.sqrt(ratio));

  // (59) says that tan(ω1/2)·tan(ω2/2) = tan²(ω0/2) with ω2 = ratio·ω1. The iteration (61) crawls at
  // low frequencies, so the upper edge is found by bisection, which is exact everywhere in 60 steps.
  const centre = (Math.PI * frequencyHz) / sampleRate;
  let [low, high] = [centre, Math.min(centre * ratio, Math.PI / 2)];
  for (let step = 0; step < 60; step++) {
    const upper = (low + high) / 2;
    if (Math.tan(upper) * Math.tan(upper / ratio) < Math.tan(centre) ** 2) low = upper;
    else high = upper;
  }
  return ((low - low / ratio) * sampleRate) / Math.PI;
}
