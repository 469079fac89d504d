import { peakOf } from '../../analysis/level.js';
import { amplitude, decibels } from '../../design/filters/filter.js';
import { createEngine } from '../../engine/engine.js';
import type { Preset } from '../../preset/preset.js';
import type { AudioFile, Block } from '../audio-file.js';
import { atMostStereo, BLOCK_FRAMES, regrouped, release, resampled, silence, trimmed } from '../blocks.js';
import { compressedWriter } from './compressed.js';
import { EXPORT_FORMATS, audioFormatFor, type ExportFormat, type FormatId } from './plan.js';
import type { ByteSink } from './sinks.js';
import { wavWriter } from './wav.js';
import type { Writer } from './writer.js';

/** The tail ends where it has fallen below the last step of 24 bits for this long, or at the latest after 30 s. */
const TAIL = { floor: 2 ** -24, stepSeconds: 0.1, mostSeconds: 30 };

export interface RenderOptions {
  preset: Preset;
  format: FormatId;
  /** Lets the filters ring out after the end. */
  withTail: boolean;
  /** Applied after the equalizer. */
  gainDb: number;
}

export interface RenderControls {
  /** Stops the rendering, which then rejects. */
  signal?: AbortSignal;
  /** Gets 0 to 1. */
  onProgress?: (share: number) => void;
}

async function* equalized(
  file: AudioFile,
  { preset, withTail }: RenderOptions,
  advance: (frames: number) => void,
): AsyncGenerator<Block> {
  const { sampleRate, channels } = file.info;
  const engine = await createEngine({ sampleRate, channels, preset });
  const process = (block: Block): Block => {
    engine.process(block, block);
    return block;
  };
  async function* delayed(): AsyncGenerator<Block> {
    for await (const block of regrouped(file.read(0), BLOCK_FRAMES, true)) {
      advance(block[0].length);
      yield process(block);
    }
    yield process(silence(channels, engine.latencyFrames));
  }
  yield* trimmed(delayed(), engine.latencyFrames);

  for (let seconds = 0; withTail && seconds < TAIL.mostSeconds; seconds += TAIL.stepSeconds) {
    const block = process(silence(channels, Math.round(TAIL.stepSeconds * sampleRate)));
    if (block.every((samples) => peakOf(samples) < TAIL.floor)) return;
    yield block;
  }
}

/** Writes the equalized sound to `sink`. `peakDb` is of the highest sample, before any was clipped. */
export async function render(
  file: AudioFile,
  options: RenderOptions,
  sink: ByteSink,
  { signal, onProgress }: RenderControls = {},
): Promise<{ peakDb: number }> {
  const { info } = file;
  const format: ExportFormat = EXPORT_FORMATS[options.format];
  const written = audioFormatFor(format, info);
  const description = { ...written, tags: info.tags };
  let writer: Writer | undefined;
  try {
    writer =
      format.extension === 'wav'
        ? wavWriter(description, sink, format.bits)
        : await compressedWriter(format.extension, format, description, sink);
    let [framesRead, peak] = [0, 0];
    const blocks = equalized(file, options, (frames) => {
      signal?.throwIfAborted();
      framesRead += frames;
      onProgress?.(Math.min(framesRead / info.frames, 1));
    });
    const mixed = written.channels < info.channels ? atMostStereo(blocks) : blocks;
    const gain = amplitude(options.gainDb);
    for await (const block of resampled(mixed, info.sampleRate, written.sampleRate)) {
      if (block[0].length === 0) continue;
      for (const samples of block) {
        if (gain !== 1) for (let n = 0; n < samples.length; n++) samples[n] *= gain;
        peak = Math.max(peak, peakOf(samples));
      }
      await writer.add(block);
      release(...block);
    }
    await writer.finish();
    return { peakDb: decibels(peak) };
  } catch (error) {
    await writer?.abandon?.();
    throw error;
  }
}
