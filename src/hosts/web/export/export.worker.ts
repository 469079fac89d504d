import { expose } from 'comlink';
import { createScratchFile } from '../../../live/scratch.js';
import { impulseFor } from '../../../media/impulse.js';
import { openAudioFile } from '../../../media/read/open.js';
import { EXPORT_FORMATS, type AudioFormat } from '../../../media/write/plan.js';
import { render, type RenderOptions } from '../../../media/write/render.js';
import { buffered, type BlobSink } from '../../../media/write/sinks.js';
import { messageOf } from '../../../preset/check.js';

/** A file, or else a unit impulse in this format. */
export type ExportInput = File | AudioFormat;

export interface Rendered {
  contents: Blob;
  /** The highest sample before any was clipped. */
  peakDb: number;
}

const STORAGE_FULL =
  'the browser’s storage is full. Free some disk space, leave the private window, or choose a smaller format';

const written: BlobSink[] = [];
const cancelling = new AbortController();
let progress = 0;

/** One worker serves one export. */
const exporter = {
  async render(input: ExportInput, options: RenderOptions, job: string): Promise<Rendered> {
    progress = 0;
    const file = input instanceof File ? await openAudioFile(input) : impulseFor(options.preset, input);
    const sink = buffered(await createScratchFile(job));
    try {
      const onProgress = (share: number): void => void (progress = share);
      const { peakDb } = await render(file, options, sink, { signal: cancelling.signal, onProgress });
      const contents = await sink.finish(EXPORT_FORMATS[options.format].mimeType);
      written.push(sink);
      return { contents, peakDb };
    } catch (cause) {
      await sink.discard();
      const isFull = cause instanceof DOMException && cause.name === 'QuotaExceededError';
      throw new Error(isFull ? STORAGE_FULL : messageOf(cause), { cause });
    } finally {
      file.close?.();
    }
  },
  /** Of the current file, from 0 to 1. */
  progress: () => progress,
  cancel: () => cancelling.abort(),
  /** Removes every file rendered so far. */
  discard: async () => void (await Promise.all(written.splice(0).map((file) => file.discard()))),
};

export type Exporter = typeof exporter;
expose(exporter);
