import { checkArray, checkNumber, checkSampleRate } from '../../preset/check.js';
import { parsePreset } from '../../preset/parse.js';
import type { Preset } from '../../preset/preset.js';
import { examineVoice } from './examine.js';
import { LARGEST_SAMPLE, SHORTEST_SPEECH_SECONDS, stretchesOf } from './excerpt.js';
import { bandsOfFindings, type VoiceFinding } from './finding.js';

export type { VoiceFinding };

export interface VoiceSuggestion {
  /** The bands of all of the findings, in their order. */
  preset: Preset;
  /** None for a clean recording, or for silence. */
  findings: VoiceFinding[];
}

/**
 * Listens to speech, and proposes bands against mains hum, rumble, ringing, boom and sibilance.
 * Of a recording longer than a minute it hears twelve stretches, evenly spread.
 * @param channels At least a second of sound, with full scale at ±1. They are left as they are.
 * @throws A TypeError or RangeError that names the argument and its rule.
 */
export function suggestPreset(channels: readonly Float32Array[], sampleRate: number): VoiceSuggestion {
  checkChannels(channels, checkSampleRate(sampleRate));
  const stretches = stretchesOf(channels[0].length, sampleRate).map(({ from, length }) =>
    channels.map((samples) => samples.subarray(from, from + length)),
  );
  const findings = examineVoice({ sampleRate, stretches });
  return { preset: parsePreset({ bands: bandsOfFindings(findings) }), findings };
}

function checkChannels(channels: readonly Float32Array[], sampleRate: number): void {
  if (checkArray(channels, 'channels').length === 0) throw new RangeError('channels must hold at least one channel');
  for (const [i, samples] of channels.entries()) {
    if (!(samples instanceof Float32Array)) throw new TypeError(`channels[${i}] must be a Float32Array`);
    if (samples.length !== channels[0].length) throw new RangeError(`channels[${i}] must be as long as channels[0]`);
    const bad = samples.findIndex((sample) => !(Math.abs(sample) <= LARGEST_SAMPLE));
    if (bad >= 0) checkNumber(samples[bad], `channels[${i}][${bad}]`, [-LARGEST_SAMPLE, LARGEST_SAMPLE]);
  }
  if (channels[0].length < SHORTEST_SPEECH_SECONDS * sampleRate)
    throw new RangeError(`channels must hold at least ${SHORTEST_SPEECH_SECONDS} second of sound`);
}
