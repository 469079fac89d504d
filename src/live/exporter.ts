import { createScratchFile } from './scratch.js';
import type { AudioFormat } from '../media/audio-file.js';
import { impulseFor } from '../media/impulse.js';
import { openAudioFile } from '../media/read/open.js';
import { exportAudio, type Exported, type AudioExportOptions, type ExportProgress } from '../media/write/export.js';
import { buffered, type BlobSink } from '../media/write/sinks.js';
import { messageOf } from '../preset/check.js';

/** One of a file's sound tracks, or else a unit impulse in this format. */
export type ExportInput = { file: File; soundTrack: number } | AudioFormat;

const STORAGE_FULL =
  'the browser’s storage is full. Free some disk space, leave the private window, or choose a smaller format';

const written: BlobSink[] = [];
const cancelling = new AbortController();
let progress: ExportProgress | undefined;

/** It runs in a worker that serves this one export. */
export const exporter = {
  async render(input: ExportInput, options: AudioExportOptions, job: string): Promise<Exported> {
    progress = undefined;
    const file =
      'file' in input ? await openAudioFile(input.file, input.soundTrack) : impulseFor(options.preset, input);
    let sink: BlobSink | undefined;
    try {
      const newSink = async (): Promise<BlobSink> => (sink = buffered(await createScratchFile(job)));
      const result = await exportAudio(file, options, newSink, {
        signal: cancelling.signal,
        onProgress: (now) => (progress = now),
      });
      if (sink) written.push(sink);
      return result;
    } catch (cause) {
      const isFull = cause instanceof DOMException && cause.name === 'QuotaExceededError';
      throw new Error(isFull ? STORAGE_FULL : messageOf(cause), { cause });
    } finally {
      file.close?.();
    }
  },
  /** Of the current file. */
  progress: () => progress,
  cancel: () => cancelling.abort(),
  /** Removes every file rendered so far. */
  discard: async () => void (await Promise.all(written.splice(0).map((file) => file.discard()))),
};
