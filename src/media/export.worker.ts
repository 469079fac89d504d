import { expose } from 'comlink';
import { firSize } from '../design/linear-phase.js';
import { messageOf } from '../preset/check.js';
import type { Preset } from '../preset/preset.js';
import type { AudioFile } from './audio-file.js';
import { silence } from './blocks.js';
import { openAudioFile } from './read/open.js';
import type { Shape } from './write/plan.js';
import { render, type Rendered, type RenderOptions } from './write/render.js';
import { createScratchFile, type ScratchFile } from './write/scratch.js';

/** A file, or else a unit impulse of this shape. */
export type Subject = File | Shape;

/** In linear phase the response starts before the impulse, which therefore stands in the middle. */
function impulse(shape: Shape, preset: Preset): AudioFile {
  const before = preset.phase === 'linear' ? firSize(preset, shape.sampleRate).taps / 2 : 0;
  return {
    info: { ...shape, frames: 2 * before + 1, tags: {} },
    // eslint-disable-next-line @typescript-eslint/require-await
    async *read() {
      yield silence(shape.channels, 2 * before + 1).map((samples) => samples.fill(1, before, before + 1));
    },
  };
}

const written: ScratchFile[] = [];
let progress = 0;
let isCancelled = false;

/** One worker serves one export. */
const exporter = {
  async render(subject: Subject, options: RenderOptions): Promise<Rendered> {
    progress = 0;
    const file = subject instanceof File ? await openAudioFile(subject) : impulse(subject, options.preset);
    try {
      const scratch = await createScratchFile();
      const rendered = await render(file, options, scratch, (share) => {
        if (isCancelled) throw new Error('it was cancelled');
        progress = share;
      });
      written.push(scratch);
      return rendered;
    } catch (error) {
      if (!(error instanceof DOMException && error.name === 'QuotaExceededError'))
        throw new Error(messageOf(error), { cause: error });
      throw new Error(
        'the browser’s storage is full. Free some disk space, leave the private window, or choose a smaller format',
        { cause: error },
      );
    } finally {
      file.close?.();
    }
  },
  /** Of the current file, from 0 to 1. */
  progress: () => progress,
  cancel: () => void (isCancelled = true),
  /** Removes every file rendered so far. */
  discard: async () => void (await Promise.all(written.splice(0).map((file) => file.discard()))),
};

export type Exporter = typeof exporter;
expose(exporter);
