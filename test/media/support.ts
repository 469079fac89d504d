import { lendDecoder } from '../../src/media/decode/host-decoder.js';
import { openAudioFile } from '../../src/media/read/open.js';
import { exportAudio } from '../../src/media/write/export.js';
import { inBlob } from '../../src/media/write/sinks.js';
import { parsePreset } from '../../src/preset/parse.js';
import { readWav } from '../support/audio-files.js';
import { decodeWholeByFfmpeg } from '../support/ffmpeg.js';

lendDecoder(decodeWholeByFfmpeg);

export const open = (bytes, name = 'sound', soundTrack) => openAudioFile(new File([bytes], name), soundTrack);

/** Flat and as a float WAV unless told otherwise. A WAV comes read too. */
export async function exported(bytes, { preset = {}, controls, soundTrack, ...options } = {}) {
  const all = { format: 'wavFloat', withTail: false, gainDb: 0, preset: parsePreset(preset), ...options };
  const result = await exportAudio(await open(bytes, 'sound', soundTrack), all, inBlob, controls);
  const file = Buffer.from(await result.contents.arrayBuffer());
  return { ...result, ...(all.format.startsWith('wav') && readWav(file)), file };
}
