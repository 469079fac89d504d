import { existsSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const TONE_DBFS = -20;

/** A mono 16-bit WAV of a sine at `TONE_DBFS`. */
export function toneWav(hz = 1000, seconds = 30, rate = 48000) {
  const samples = Int16Array.from({ length: seconds * rate }, (_, n) =>
    Math.round(32768 * 10 ** (TONE_DBFS / 20) * Math.sin((2 * Math.PI * hz * n) / rate)),
  );
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  [
    [4, 36 + samples.byteLength],
    [16, 16],
    [20, 0x10001],
    [24, rate],
    [28, 2 * rate],
    [32, 0x100002],
    [40, samples.byteLength],
  ].forEach(([at, value]) => header.writeUInt32LE(value, at));
  return Buffer.concat([header, Buffer.from(samples.buffer)]);
}

const microphoneFile = join(tmpdir(), `lattice-eq-microphone-${process.getuid?.()}.wav`);
if (!existsSync(microphoneFile)) writeFileSync(microphoneFile, toneWav());

/** Chromium's flags for a microphone that hears a 1 kHz tone. */
export const FAKE_MICROPHONE = [
  '--use-fake-ui-for-media-stream',
  '--use-fake-device-for-media-stream',
  `--use-file-for-fake-audio-capture=${microphoneFile}`,
];
