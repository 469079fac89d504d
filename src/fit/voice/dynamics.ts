// Boom and sibilance come and go with the words, so their bands are dynamic.
import { clamp } from '../../preset/check.js';
import { parseBand } from '../../preset/parse.js';
import { LIMITS, type Band, type Dynamic } from '../../preset/preset.js';
import { regionOf } from '../../preset/region.js';
import { formatHz, significant } from '../../preset/units.js';
import { filtered, type Excerpt } from './excerpt.js';
import type { VoiceFinding } from './finding.js';
import { meanOf, powerToDb, quantileOf, SILENT_POWER } from './levels.js';
import type { Powers, VoiceSurvey } from './survey.js';

const BOOM_HZ = [70, 280] as const;
const BODY_HZ = [280, 3500] as const;
/** How far the bass may lie above the body of the voice. In most speech it is a little below. */
const TOLERATED_BOOM_DB = 3.5;
const SIBILANCE_HZ = [4000, 11_000] as const;
/** The loudest s, against the loud vowels. */
const TOLERATED_SIBILANCE_DB = -5.5;
const RATIO = 4;
const LEVEL_SECONDS = 0.02;

/** `excerpt` is what would enter the band. */
export function findBoom(survey: VoiceSurvey, excerpt: Excerpt): VoiceFinding[] {
  const [speech, pauses] = [survey.mean(survey.speech), survey.mean(survey.pauses)];
  const bass = survey.powerIn(speech, ...BOOM_HZ);
  const excessDb = powerToDb(bass) - powerToDb(survey.powerIn(speech, ...BODY_HZ)) - TOLERATED_BOOM_DB;
  // Bass that goes on through the pauses is not the voice's.
  if (excessDb <= 0 || bass < 2 * survey.powerIn(pauses, ...BOOM_HZ)) return [];
  const frequencyHz = significant(survey.centreOf(speech, ...BOOM_HZ), 2);
  const cutDb = Math.round(Math.min(4 + excessDb, 10));
  const band = tamer(excerpt, parseBand({ frequencyHz, q: 0.9 }), cutDb, 0.8, {
    attackSeconds: 0.015,
    releaseSeconds: 0.15,
  });
  const sentence = `The voice booms around ${formatHz(frequencyHz)}. It is turned down by up to ${cutDb} dB when it does.`;
  return [{ kind: 'boom', sentence, bands: [band] }];
}

export function findSibilance(survey: VoiceSurvey, excerpt: Excerpt): VoiceFinding[] {
  const { moments } = survey;
  const treble = (moment: Powers): number => survey.powerIn(moment, ...SIBILANCE_HZ);
  const rest = (moment: Powers): number => survey.powerIn(moment, 100, SIBILANCE_HZ[0]);
  const trebles = moments.map(treble);
  // Steady hiss is no s, and neither is a bright vowel.
  const hiss = quantileOf(trebles, 0.2);
  const esses = moments.filter((moment, i) => trebles[i] > Math.max(rest(moment), 10 * hiss));
  if (esses.length < Math.max(0.01 * moments.length, 2)) return [];
  const sharp = quantileOf(esses.map(treble), 0.85);
  const excessDb = powerToDb(sharp) - powerToDb(quantileOf(survey.speech.map(rest), 0.85)) - TOLERATED_SIBILANCE_DB;
  if (excessDb <= 0) return [];
  const frequencyHz = significant(survey.centreOf(survey.mean(esses), ...SIBILANCE_HZ), 2);
  const cutDb = Math.round(Math.min(4 + excessDb, 12));
  // Near the top of what the rate can hold, a bell is squeezed and would miss the upper half.
  const shape =
    frequencyHz > 0.3 * excerpt.sampleRate
      ? { type: 'highshelf', frequencyHz: significant(0.7 * frequencyHz, 2) }
      : { design: 'butterworth', order: 2, frequencyHz, q: 1.1 };
  const band = tamer(excerpt, parseBand(shape), cutDb, 1 - (0.4 * esses.length) / moments.length, {
    attackSeconds: 0.002,
    releaseSeconds: 0.04,
  });
  const sentence = `The s sounds are sharp, around ${formatHz(frequencyHz)}. They are turned down by up to ${cutDb} dB.`;
  return [{ kind: 'sibilance', sentence, bands: [band] }];
}

/** Makes `band` dynamic, so that it reaches `cutDb` at the level that its region stays below for `share` of the time. */
function tamer(excerpt: Excerpt, band: Band, cutDb: number, share: number, times: Partial<Dynamic>): Band {
  const loudDb = powerToDb(quantileOf(detected(filtered(excerpt, [regionOf(band)])), share));
  const thresholdDb = clamp(Math.round(loudDb - cutDb / (1 - 1 / RATIO)), LIMITS.thresholdDb);
  return parseBand({ ...band, dynamic: { rangeDb: -cutDb, thresholdDb, ratio: RATIO, ...times } });
}

/** The powers that a band's detector reads over time: those of the loudest channel. */
function detected({ sampleRate, stretches }: Excerpt): number[] {
  const length = Math.round(LEVEL_SECONDS * sampleRate);
  const powerOf = (samples: Float32Array): number => 2 * meanOf(samples.map((sample) => sample * sample));
  return stretches
    .flatMap((channels) =>
      Array.from({ length: Math.floor(channels[0].length / length) }, (_, i) =>
        Math.max(...channels.map((samples) => powerOf(samples.subarray(i * length, (i + 1) * length)))),
      ),
    )
    .filter((power) => power > SILENT_POWER);
}
