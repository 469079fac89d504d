import { LongTermSpectrum } from '../analysis/long-term-spectrum.js';
import type { AudioFile } from './audio-file.js';
import { atMostStereo, regrouped, trimmed } from './blocks.js';

const WINDOW_SECONDS = 0.35;
/** A long file is heard in this many stretches, evenly spread. */
const STRETCHES = 60;
const WINDOWS_PER_STRETCH = 8;

/** The file's long-term spectrum, or undefined if it is silent. */
export async function spectrumOf(file: AudioFile, frequenciesHz: readonly number[]): Promise<number[] | undefined> {
  const { sampleRate, frames, speakers } = file.info;
  const spectrum = new LongTermSpectrum(sampleRate, 2 ** Math.round(Math.log2(WINDOW_SECONDS * sampleRate)));
  const length = WINDOWS_PER_STRETCH * spectrum.frames;
  for (let from = 0; from < frames; from += Math.max(length, Math.ceil(frames / STRETCHES))) {
    for await (const block of regrouped(atMostStereo(trimmed(file.read(from), 0, length), speakers), spectrum.frames))
      spectrum.add(block);
  }
  return spectrum.levelsAt(frequenciesHz);
}
