import { peakOf } from '../analysis/level.js';
import type { AudioFile, Block } from './audio-file.js';
import { BLOCK_FRAMES, regrouped, release, resampled, trimmed } from './blocks.js';

/** A loop up to this long is kept in memory, and not decoded again for every round. */
const KEPT_LOOP_SECONDS = 10;
const CHUNK_SECONDS = 0.25;

/** In the file's frames. An end of Infinity is the file's own. */
export interface Region {
  start: number;
  end: number;
}

async function* rounds(file: AudioFile, fromFrame: number, loop: Region | undefined): AsyncGenerator<Block> {
  const until = (start: number): AsyncGenerator<Block> => trimmed(file.read(start), 0, (loop?.end ?? Infinity) - start);
  yield* until(fromFrame);
  if (!loop) return;
  const isShort = Math.min(loop.end, file.info.frames) - loop.start < KEPT_LOOP_SECONDS * file.info.sampleRate;
  const kept: Block[] = [];
  for (let hasSound = true; hasSound;) {
    hasSound = false;
    for await (const block of until(loop.start)) {
      hasSound = true;
      if (isShort) kept.push(block);
      yield block;
    }
    while (kept.length > 0) yield* kept;
  }
}

/** The file at a context's `sampleRate`. The loop is joined before the resampler, so it has no seam. */
export function playback(file: AudioFile, sampleRate: number, fromFrame: number, loop?: Region): AsyncGenerator<Block> {
  const blocks = regrouped(rounds(file, fromFrame, loop), BLOCK_FRAMES);
  return regrouped(resampled(blocks, file.info.sampleRate, sampleRate), Math.round(CHUNK_SECONDS * sampleRate));
}

const OVERVIEW_COLUMNS = 480;
/** A column longer than this is judged by its start alone, so that hours are drawn in seconds. */
const LONGEST_COLUMN_SECONDS = 1.25;

/** The peak of each of the overview's columns. It is yielded again as it fills. */
export async function* overview(file: AudioFile): AsyncGenerator<Float32Array> {
  const { frames, sampleRate } = file.info;
  const columnFrames = Math.ceil(frames / OVERVIEW_COLUMNS);
  const peaks = new Float32Array(Math.ceil(frames / columnFrames));
  async function* glimpses(): AsyncGenerator<Block> {
    for (let from = 0; from < frames; from += columnFrames)
      yield* regrouped(trimmed(file.read(from), 0, sampleRate >> 2), sampleRate >> 2, true);
  }
  const isLong = columnFrames > LONGEST_COLUMN_SECONDS * sampleRate;
  let column = 0;
  for await (const block of isLong ? glimpses() : regrouped(file.read(0), columnFrames, true)) {
    peaks[column++] = Math.max(...block.map(peakOf));
    release(...block);
    if (column % 24 === 0) yield peaks;
  }
  yield peaks;
}
