// npm run fixtures: has ffmpeg write test/fixtures/audio, so that the tests themselves need no ffmpeg.
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { CHIRP, chirp, REFERENCE_BANDS } from '../test/fixtures/chirp.ts';

const FOLDER = 'test/fixtures/audio';
const [left, right] = chirp();
const input = Float32Array.from({ length: 2 * left.length }, (_, i) => (i % 2 ? right : left)[i >> 1]);
const PICTURE = ['-f', 'lavfi', '-i', 'color=size=16x16:duration=0.4'];
const equalizer = REFERENCE_BANDS.map(
  ({ frequencyHz, gainDb, q }) => `equalizer=f=${frequencyHz}:g=${gainDb}:t=q:w=${q}:r=f64`,
).join();

const FILES: Record<string, string[]> = {
  'chirp.flac': ['-sample_fmt', 's16'],
  'chirp.mp3': ['-b:a', '128k'],
  'chirp.m4a': ['-b:a', '192k', '-movflags', '+faststart'],
  'chirp.ogg': ['-q:a', '6'],
  'chirp.opus': ['-b:a', '192k'],
  'chirp.mp4': [...PICTURE, '-b:a', '192k'],
  'chirp.webm': [...PICTURE, '-b:a', '192k'],
  'no-sound.mp4': [...PICTURE, '-an'],
  'chirp-equalized.f32': ['-af', equalizer, '-f', 'f32le'],
};

mkdirSync(FOLDER, { recursive: true });
for (const [name, options] of Object.entries(FILES)) {
  const from = ['-f', 'f32le', '-ar', String(CHIRP.sampleRate), '-ac', '2', '-i', '-'];
  const tags = ['-metadata', `title=${CHIRP.title}`, '-metadata', `artist=${CHIRP.artist}`];
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...from, ...options, ...tags, `${FOLDER}/${name}`], { input });
}
