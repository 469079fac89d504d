// Ringing is a narrow peak that stays put whatever is said: a resonance, which the voice sets off, or a steady whistle.
import { clamp } from '../../preset/check.js';
import { parseBand } from '../../preset/parse.js';
import type { Band } from '../../preset/preset.js';
import { formatHz, significant } from '../../preset/units.js';
import { smoothed } from '../curve.js';
import type { VoiceFinding } from './finding.js';
import { meanOf, powerToDb, quantileOf } from './levels.js';
import type { VoiceSurvey } from './survey.js';

const LOWEST_HZ = 200;
const MOST_PEAKS = 3;
/** A peak is judged against what lies this far to each side: far enough to meet a voice's next harmonic. */
const reachHz = (hz: number): number => Math.max(260, 0.2 * hz);
const RESONANCE_DB = 4;
const WHISTLE_DB = 15;
/** Above this a peak is the voice's own s. */
const HIGHEST_RESONANCE_HZ = 4500;
/** About three seconds of speech. Fewer cannot tell a resonance from a formant. */
const FEWEST_TAILS = 8;

interface Peak {
  hz: number;
  /** Over the highest point to either side. */
  clearDb: number;
  /** Over the usual level to either side. */
  heightDb: number;
  /** At half its height. */
  widthHz: number;
}

/** `notches` have been applied already. A notch rings a little itself, and that is no finding. */
export function findRinging(survey: VoiceSurvey, notches: readonly Band[]): VoiceFinding[] {
  const whistles = whistlesIn(survey);
  const resonances = resonancesIn(survey).filter(({ frequencyHz }) =>
    [...whistles, ...notches].every((other) => Math.abs(other.frequencyHz - frequencyHz) > 20),
  );
  const finding = (sentence: string, band: Band): VoiceFinding => ({ kind: 'ringing', sentence, bands: [band] });
  const at = ({ frequencyHz }: Band): string => formatHz(frequencyHz, 3);
  return [
    ...whistles.map((band) => finding(`A steady tone rings at ${at(band)}. A narrow cut turns it down.`, band)),
    ...resonances.map((band) =>
      finding(`The voice rings at ${at(band)}. A narrow cut of ${-band.gainDb} dB evens it out.`, band),
    ),
  ].slice(0, MOST_PEAKS);
}

function whistlesIn(survey: VoiceSurvey): Band[] {
  const pauses = survey.mean(survey.pauses);
  // One that is 50 dB below the voice is not heard.
  const isHeard = ({ hz }: Peak): boolean => survey.powerIn(pauses, hz - 20, hz + 20) > 1e-5 * survey.voicePower;
  return peaksOf(survey, Float64Array.from(pauses, powerToDb), () => 30, WHISTLE_DB)
    .filter(isHeard)
    .map(({ hz, heightDb }) => cutAt(hz, Math.min(heightDb, 30), hz / 20));
}

/** As a sound dies away, its pitch and its formants go with it, and a resonance is left. */
function resonancesIn(survey: VoiceSurvey): Band[] {
  if (survey.tails.length < FEWEST_TAILS) return [];
  const [tails, speech] = [survey.tails, survey.speech].map((moments) => Float64Array.from(survey.meanDb(moments)));
  const levels = smoothed(tails, 14 / survey.binHz);
  // A mean of few moments is rough.
  const leastDb = RESONANCE_DB + 12 / Math.sqrt(Math.min(survey.tails.length, 25));
  // A harmonic of a monotone voice is left too, but stands out less than it did in the speech.
  const isLeft = ({ hz, widthHz }: Peak): boolean => {
    const [below, on, above] = [-1, 0, 1].map((side) => survey.binOf(hz + side * widthHz));
    const liftOf = (each: Float64Array): number => each[on] - (each[below] + each[above]) / 2;
    return liftOf(tails) > liftOf(speech) - 2;
  };
  // With next to nothing below it, a peak is the pitch of the voice.
  const powers = survey.mean(survey.speech);
  const isPitch = ({ hz }: Peak): boolean =>
    survey.powerIn(powers, 70, 0.75 * hz) < 0.03 * survey.powerIn(powers, 0.75 * hz, 1.25 * hz);
  return peaksOf(survey, levels, (hz) => Math.max(45, 0.07 * hz), leastDb)
    .filter((peak) => peak.hz < HIGHEST_RESONANCE_HZ && isLeft(peak) && !isPitch(peak))
    .map(({ hz, heightDb, widthHz }) => cutAt(hz, Math.min(heightDb, 9), Math.min(hz / widthHz, 16)));
}

/** The highest first. `skirtHz` is how far a peak's own sides may reach. */
function peaksOf(survey: VoiceSurvey, levels: Float64Array, skirtHz: (hz: number) => number, leastDb: number): Peak[] {
  const peaks: Peak[] = [];
  for (let bin = survey.binOf(LOWEST_HZ); bin < survey.binOf(survey.topHz / 1.1); bin++) {
    const [before, level, after] = levels.subarray(bin - 1, bin + 2);
    if (level <= before || level < after) continue;
    const hz = survey.binHz * (bin + (after - before) / (2 * (2 * level - before - after)));
    const [skirt, reach] = [survey.binOf(skirtHz(hz)), survey.binOf(reachHz(hz))];
    if (levels.subarray(bin - skirt, bin + skirt).some((other) => other > level)) continue;
    const sides = [levels.subarray(Math.max(bin - reach, 0), bin - skirt), levels.subarray(bin + skirt, bin + reach)];
    const [tops, usual] = [1, 0.5].map((share) => sides.map((side) => quantileOf(side, share)));
    const [clearDb, heightDb] = [level - meanOf(tops), level - meanOf(usual)];
    // The edge of a shelf or of a low-pass is clear of one side only.
    if (clearDb < leastDb || level - Math.max(...tops) < leastDb / 2) continue;
    const width = levels.subarray(bin - skirt, bin + skirt).filter((other) => other > level - heightDb / 2).length;
    peaks.push({ hz, clearDb, heightDb, widthHz: width * survey.binHz });
  }
  return peaks.sort((a, b) => b.clearDb - a.clearDb);
}

function cutAt(hz: number, depthDb: number, q: number): Band {
  return parseBand({
    frequencyHz: significant(hz, 4),
    gainDb: -Math.round(depthDb),
    q: significant(clamp(q, [4, 30]), 2),
  });
}
