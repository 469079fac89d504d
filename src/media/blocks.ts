// Steps that turn one stream of blocks into another.
import { Resampler } from '../analysis/resampler.js';
import type { Block } from './audio-file.js';

export type Blocks = AsyncIterable<Block> | Iterable<Block>;

/** Small enough to stay in the processor's cache from step to step. */
export const BLOCK_FRAMES = 8192;

export function silence(channels: number, frames: number): Block {
  return Array.from({ length: channels }, () => new Float32Array(frames));
}

/** Frees the arrays' memory now. Left to the collector, tens of megabytes pile up in each worker. */
export function release(...views: ArrayBufferView<ArrayBuffer>[]): void {
  for (const { buffer } of views) (buffer as { transfer?(length: number): unknown }).transfer?.(0);
}

export function interleaved(block: Block): Float32Array<ArrayBuffer> {
  const all = new Float32Array(block.length * block[0].length);
  block.forEach((samples, channel) => {
    for (let n = 0; n < samples.length; n++) all[n * block.length + channel] = samples[n];
  });
  return all;
}

/** Drops `skip` frames, and ends after `count` more. */
export async function* trimmed(blocks: Blocks, skip: number, count = Infinity): AsyncGenerator<Block> {
  let start = -skip;
  for await (const block of blocks) {
    const { length } = block[0];
    const [from, to] = [Math.max(-start, 0), Math.min(count - start, length)];
    if (from < to) yield to - from === length ? block : block.map((samples) => samples.subarray(from, to));
    start += length;
    if (start >= count) return;
  }
}

/** The same sound in blocks of `frames`, and a shorter last one. With `releasing`, what it has copied is freed. */
export async function* regrouped(blocks: Blocks, frames: number, releasing = false): AsyncGenerator<Block> {
  let group: Block | undefined;
  let filled = 0;
  for await (const block of blocks) {
    if (!group && block[0].length === frames) {
      yield block;
      continue;
    }
    for (let from = 0; from < block[0].length;) {
      const count = Math.min(block[0].length - from, frames - filled);
      group ??= silence(block.length, frames);
      group.forEach((samples, i) => samples.set(block[i].subarray(from, from + count), filled));
      from += count;
      filled += count;
      if (filled < frames) continue;
      yield group;
      [group, filled] = [undefined, 0];
    }
    if (releasing) release(...block);
  }
  if (group) yield group.map((samples) => samples.slice(0, filled));
}

export async function* resampled(blocks: Blocks, fromRate: number, toRate: number): AsyncGenerator<Block> {
  if (fromRate === toRate) return void (yield* blocks);
  let resamplers: Resampler[] | undefined;
  for await (const block of blocks) {
    resamplers ??= block.map(() => new Resampler(fromRate, toRate));
    yield resamplers.map((resampler, i) => resampler.process(block[i]));
  }
  if (resamplers) yield resamplers.map((resampler) => resampler.finish());
}

/** The speakers for each channel count, in the order of WAV and FLAC. Lower case is behind or beside; e is the LFE. */
const LAYOUTS = ['', '', '', 'LRC', 'LRlr', 'LRClr', 'LRCelr', 'LRCeclr', 'LRCelrlr'];
/** ITU-R BS.775's shares of each speaker in the left and the right. */
const SHARES: Record<string, [number, number]> = {
  L: [1, 0],
  R: [0, 1],
  C: [Math.SQRT1_2, Math.SQRT1_2],
  e: [0, 0],
  c: [0.5, 0.5],
  l: [Math.SQRT1_2, 0],
  r: [0, Math.SQRT1_2],
};

/** Mixes surround sound down to stereo. Mono and stereo pass as they are. */
export async function* atMostStereo(blocks: Blocks): AsyncGenerator<Block> {
  for await (const block of blocks) {
    if (block.length <= 2) {
      yield block;
      continue;
    }
    yield silence(2, block[0].length).map((mix, side) => {
      block.forEach((samples, i) => {
        const share = SHARES[LAYOUTS[block.length][i]][side];
        for (let n = 0; n < mix.length; n++) mix[n] += share * samples[n];
      });
      return mix;
    });
  }
}
