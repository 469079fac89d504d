// Reads files, or exports them. One script does both, so that the codecs are built and fetched once.
import { expose, proxy } from 'comlink';
import type { AudioFile, Block, FileInfo } from '../media/audio-file.js';
import { lendDecoder } from '../media/decode/host-decoder.js';
import { overview, playback, type Region } from '../media/playback.js';
import { openAudioFile } from '../media/read/open.js';
import { spectrumOf } from '../media/spectrum.js';
import { clearOldScratchFiles } from './scratch.js';
import type { VoiceReport } from './voice-report.js';

/** One open file, as the page plays and draws it. */
export class FileFeed {
  readonly #file: AudioFile;
  readonly #overview: AsyncGenerator<Float32Array>;
  #chunks: AsyncGenerator<Block> | undefined;

  constructor(file: AudioFile) {
    this.#file = file;
    this.#overview = overview(file);
  }

  start(sampleRate: number, fromFrame: number, loop?: Region): void {
    void this.#chunks?.return(undefined);
    this.#chunks = playback(this.#file, sampleRate, fromFrame, loop);
  }

  /** Undefined at the end. */
  async nextChunk(): Promise<Block | undefined> {
    const next = await this.#chunks?.next();
    return next?.done ? undefined : next?.value;
  }

  /** Undefined once the last one was complete. */
  async nextOverview(): Promise<Float32Array | undefined> {
    const next = await this.#overview.next();
    return next.done ? undefined : next.value;
  }

  async close(): Promise<void> {
    await Promise.all([this.#chunks?.return(undefined), this.#overview.return(undefined)]);
    this.#file.close?.();
  }
}

const files = {
  lend: lendDecoder,
  async inspect(file: File, soundTrack?: number): Promise<FileInfo> {
    const opened = await openAudioFile(file, soundTrack);
    opened.close();
    return opened.info;
  },
  async spectrum(file: File, frequenciesHz: number[]): Promise<number[]> {
    const opened = await openAudioFile(file);
    const levels = await spectrumOf(opened, frequenciesHz).finally(() => opened.close());
    if (!levels) throw new Error(`“${file.name}” is silent.`);
    return levels;
  },
  async voice(file: File, soundTrack: number): Promise<VoiceReport> {
    const { reportOnVoice } = await import('./voice-report.js');
    const opened = await openAudioFile(file, soundTrack);
    return reportOnVoice(opened, file.name).finally(() => opened.close());
  },
  open: async (file: File, soundTrack: number) => proxy(new FileFeed(await openAudioFile(file, soundTrack))),
  exporter: async () => proxy((await import('./exporter.js')).exporter),
};

export type FileWork = typeof files;
expose(files);
// Where there is no such storage there is nothing to clear.
clearOldScratchFiles().catch(() => undefined);
