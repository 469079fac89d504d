import { existsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { wav } from '../../test/support/audio-files.js';
import { sine } from '../../test/support/signals.js';

export const TONE_DBFS = -20;

/** A mono 16-bit WAV of a sine at `TONE_DBFS`. */
export function toneWav(hz = 1000, seconds = 30, rate = 48000) {
  return wav([sine(seconds * rate, hz, 10 ** (TONE_DBFS / 20), rate)], { rate });
}

const microphoneFile = join(tmpdir(), `lattice-eq-microphone-${process.getuid?.()}.wav`);
if (!existsSync(microphoneFile)) writeFileSync(microphoneFile, toneWav());

/** Chromium's flags for a microphone that hears a 1 kHz tone. */
export const FAKE_MICROPHONE = [
  '--use-fake-ui-for-media-stream',
  '--use-fake-device-for-media-stream',
  `--use-file-for-fake-audio-capture=${microphoneFile}`,
];
