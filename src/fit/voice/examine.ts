import { findBoom, findSibilance } from './dynamics.js';
import { settled, type Excerpt } from './excerpt.js';
import { bandsOfFindings, type VoiceFinding } from './finding.js';
import { findHum } from './hum.js';
import { findRinging } from './ringing.js';
import { findRumble } from './rumble.js';
import { VoiceSurvey } from './survey.js';

/** −90 dB. */
const FAINTEST_VOICE = 1e-9;

/** In the order in which their bands belong. */
export function examineVoice(excerpt: Excerpt): VoiceFinding[] {
  let [sound, survey] = [excerpt, new VoiceSurvey(excerpt)];
  const findings: VoiceFinding[] = [];
  /** Each fault is looked for in what the bands before it leave, so that hum is not taken for rumble or boom as well. */
  const mend = (found: VoiceFinding[]): void => {
    if (found.length === 0) return;
    findings.push(...found);
    sound = settled(sound, bandsOfFindings(found));
    survey = new VoiceSurvey(sound);
  };
  mend(findHum(sound, survey.voicePower));
  // Silence, or hum and nothing else.
  if (survey.voicePower < FAINTEST_VOICE) return findings;
  mend([...findRumble(survey), ...findRinging(survey, bandsOfFindings(findings))]);
  return [...findings, ...findBoom(survey, sound), ...findSibilance(survey, sound)];
}
