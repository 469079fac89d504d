// Ringing is a narrow peak that stays put whatever is said: a resonance, which the voice sets off, or a steady whistle.
import { clamp } from '../../preset/check.js';
import { parseBand } from '../../preset/parse.js';
import type { Band } from '../../preset/preset.js';
import { formatHz, significant } from '../../preset/units.js';
import { smoothed } from '../curve.js';
import type { VoiceFinding } from './finding.js';
import { meanOf, powerToDb, quantileOf } from './levels.js';
import type { Powers, VoiceSurvey } from './survey.js';

const LOWEST_HZ = 250;
const MOST_PEAKS = 3;
/** A peak is judged against what lies this far to each side: far enough to meet a voice's next harmonic. */
const reachHz = (hz: number): number => Math.max(260, 0.2 * hz);
const RESONANCE_DB = 5;
const WHISTLE_DB = 15;
/** Fewer moments of speech than this, three seconds, hold too few vowels to tell a resonance from a formant. */
const FEWEST_MOMENTS = 60;

interface Peak {
  hz: number;
  /** Over the highest point to either side. */
  clearDb: number;
  /** Over the usual level to either side. */
  heightDb: number;
  /** At half its height. */
  widthHz: number;
}

export function findRinging(survey: VoiceSurvey): VoiceFinding[] {
  const whistles = whistlesIn(survey);
  const resonances = resonancesIn(survey).filter(({ frequencyHz }) =>
    whistles.every((whistle) => Math.abs(whistle.frequencyHz / frequencyHz - 1) > 0.05),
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

/** A formant moves from vowel to vowel, and is gone in the consonants. A resonance lifts every part of the speech. */
function resonancesIn(survey: VoiceSurvey): Band[] {
  const { speech } = survey;
  if (speech.length < FEWEST_MOMENTS) return [];
  const levels = smoothed(Float64Array.from(survey.meanDb(speech)), 15 / survey.binHz);
  const liftIn = (moment: Powers, { hz, widthHz }: Peak): number => {
    const around = (middleHz: number): number =>
      powerToDb(survey.powerIn(moment, middleHz - widthHz / 2, middleHz + widthHz / 2));
    return around(hz) - meanOf([around(hz - 1.5 * widthHz), around(hz + 1.5 * widthHz)]);
  };
  const isLasting = (peak: Peak): boolean =>
    quantileOf(
      speech.map((moment) => liftIn(moment, peak)),
      0.25,
    ) > 2;
  return peaksOf(survey, levels, (hz) => Math.max(40, 0.07 * hz), RESONANCE_DB)
    .filter(isLasting)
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
  return parseBand({ frequencyHz: significant(hz, 4), gainDb: -Math.round(depthDb), q: significant(clamp(q, [4, 30]), 2) });
}
