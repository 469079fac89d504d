import { findBoom, findSibilance } from './dynamics.js';
import { filtered, mapSamples, type Excerpt } from './excerpt.js';
import { bandsOfFindings, type VoiceFinding } from './finding.js';
import { findHum } from './hum.js';
import { findRinging } from './ringing.js';
import { findRumble } from './rumble.js';
import { VoiceSurvey } from './survey.js';

/** Notches take this long to bite. */
const SETTLING_SECONDS = 0.4;

/** In the order in which their bands belong. */
export function examineVoice(excerpt: Excerpt): VoiceFinding[] {
  let [sound, survey] = [excerpt, new VoiceSurvey(excerpt)];
  if (survey.moments.length === 0) return [];
  const findings: VoiceFinding[] = [];
  /** Each fault is looked for in what the bands before it leave, so that hum is not taken for rumble or boom as well. */
  const mend = (found: VoiceFinding[], settlingSeconds = 0): void => {
    if (found.length === 0) return;
    findings.push(...found);
    const skipped = Math.round(settlingSeconds * sound.sampleRate);
    sound = mapSamples(filtered(sound, bandsOfFindings(found)), (samples) => samples.subarray(skipped));
    survey = new VoiceSurvey(sound);
  };
  mend(findHum(sound, survey.voicePower), SETTLING_SECONDS);
  mend([...findRumble(survey), ...findRinging(survey, bandsOfFindings(findings))]);
  return [...findings, ...findBoom(survey, sound), ...findSibilance(survey, sound)];
}
