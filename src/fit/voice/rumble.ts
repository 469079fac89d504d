import { clamp } from '../../preset/check.js';
import { parseBand } from '../../preset/parse.js';
import { formatHz } from '../../preset/units.js';
import type { VoiceFinding } from './finding.js';
import { powerToDb } from './levels.js';
import type { VoiceSurvey } from './survey.js';

/** Below this even a deep voice has next to nothing. */
const RUMBLE_HZ = 55;
/** Against the voice. */
const TOLERATED_DB = -22;
const CUTS_HZ = [60, 100] as const;

export function findRumble(survey: VoiceSurvey): VoiceFinding[] {
  const rumble = survey.powerIn(survey.mean(survey.moments), 0, RUMBLE_HZ);
  if (powerToDb(rumble) - powerToDb(survey.voicePower) < TOLERATED_DB) return [];
  const frequencyHz = clamp(5 * Math.round((0.75 * lowestPitchHz(survey)) / 5), CUTS_HZ);
  return [
    {
      kind: 'rumble',
      sentence: `There is rumble below the voice. A low cut at ${formatHz(frequencyHz)} takes it out.`,
      bands: [parseBand({ type: 'highpass', design: 'butterworth', order: 4, frequencyHz })],
    },
  ];
}

/** Where the voice begins: 0.5% of its power up to 1 kHz lies below it. */
function lowestPitchHz(survey: VoiceSurvey): number {
  const [speech, pauses] = [survey.mean(survey.speech), survey.mean(survey.pauses)];
  const least = 0.005 * survey.powerIn(speech, CUTS_HZ[1], 1000);
  let bin = survey.binOf(CUTS_HZ[0]);
  // Twice the pauses, since rumble comes and goes.
  for (let sum = 0; sum < least && bin < speech.length; bin++) sum += Math.max(speech[bin] - 2 * pauses[bin], 0);
  return (bin - 1) * survey.binHz;
}
