// Runs in the file worker: reads an excerpt of a file, and finds what is wrong with the voice in it.
import { LongTermSpectrum } from '../analysis/long-term-spectrum.js';
import { LoudnessMeter } from '../analysis/loudness.js';
import { createEngine } from '../engine/engine.js';
import { logSpaced, type Curve } from '../fit/curve.js';
import { examineVoice } from '../fit/voice/examine.js';
import { LARGEST_SAMPLE, SHORTEST_SPEECH_SECONDS, stretchesOf, type Excerpt } from '../fit/voice/excerpt.js';
import type { VoiceFinding } from '../fit/voice/finding.js';
import type { AudioFile, Block } from '../media/audio-file.js';
import { atMostStereo, concatenated, trimmed } from '../media/blocks.js';
import type { Band } from '../preset/preset.js';

/** Below this there is only a microphone's own noise. */
const QUIETEST_LUFS = -65;

export interface WeighedFinding extends VoiceFinding {
  /** What its bands do to the loudness of the voice, as measured through the engine. */
  loudnessChangeDb: number;
}

export interface VoiceReport {
  findings: WeighedFinding[];
  /** In dB from its highest point, tilted so that pink noise is flat. */
  spectrum: Curve;
}

/** Rejects with a sentence if the file holds no voice to judge. */
export async function reportOnVoice(file: AudioFile, name: string): Promise<VoiceReport> {
  const excerpt = await excerptOf(file);
  const frames = excerpt.stretches.reduce((sum, [{ length }]) => sum + length, 0);
  if (frames < SHORTEST_SPEECH_SECONDS * excerpt.sampleRate)
    throw new Error(`“${name}” is too short to judge. A few seconds of speech are needed.`);
  let lufs = loudnessOf(excerpt);
  if (lufs < QUIETEST_LUFS)
    throw new Error(`“${name}” is silent, or nearly so. Check that the right microphone is on, and turned up.`);

  const spectrum = spectrumIn(excerpt);
  const findings: WeighedFinding[] = [];
  for (const finding of examineVoice(excerpt)) {
    await equalize(excerpt, finding.bands);
    const [before, after] = [lufs, (lufs = Math.max(loudnessOf(excerpt), QUIETEST_LUFS))];
    // To match the loudness of a noise that has gone would make the voice louder.
    const isNoise = finding.kind === 'hum' || finding.kind === 'rumble';
    findings.push({ ...finding, loudnessChangeDb: isNoise ? 0 : after - before });
  }
  return { findings, spectrum };
}

async function excerptOf(file: AudioFile): Promise<Excerpt> {
  const { sampleRate, frames, speakers } = file.info;
  const stretches: Block[] = [];
  for (const { from, length } of stretchesOf(frames, sampleRate)) {
    const blocks: Block[] = [];
    for await (const block of atMostStereo(trimmed(file.read(from), 0, length), speakers))
      blocks.push(block.map((samples) => samples.map((sample) => (Math.abs(sample) <= LARGEST_SAMPLE ? sample : 0))));
    if (blocks.length > 0) stretches.push(concatenated(blocks, blocks[0].length));
  }
  return { sampleRate, stretches };
}

function loudnessOf({ sampleRate, stretches }: Excerpt): number {
  const meter = new LoudnessMeter(
    sampleRate,
    stretches[0].map(() => 1),
  );
  for (const channels of stretches) meter.add(channels);
  return meter.integrated;
}

/** In place. */
async function equalize({ sampleRate, stretches }: Excerpt, bands: Band[]): Promise<void> {
  const engine = await createEngine({ sampleRate, channels: stretches[0].length, preset: { bands } });
  for (const channels of stretches) engine.process(channels, channels);
}

function spectrumIn({ sampleRate, stretches }: Excerpt): Curve {
  const spectrum = new LongTermSpectrum(sampleRate, 2 ** Math.floor(Math.log2(sampleRate)));
  for (const channels of stretches) {
    for (let from = 0; from + spectrum.frames <= channels[0].length; from += spectrum.frames)
      spectrum.add(channels.map((samples) => samples.subarray(from, from + spectrum.frames)));
  }
  const frequenciesHz = Array.from(logSpaced(20, Math.min(20_000, 0.45 * sampleRate), 24));
  return { frequenciesHz, gainsDb: spectrum.levelsAt(frequenciesHz) ?? [] };
}
