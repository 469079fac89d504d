import { signal } from '@preact/signals-core';
import { releaseProxy, type Remote } from 'comlink';
import type { FileInfo } from '../../media/audio-file.js';
import type { FileFeed, FileWork } from '../files.worker.js';
import { startFileWorker } from '../file-worker.js';
import { mixedDown } from './mixdown.js';
import type { Helper } from '../workers.js';
import { messageOf } from '../../preset/check.js';
import type { Opener, Source, SourceListener, Span, Timeline } from './source.js';
import { bufferOf, Voice } from './voice.js';

/** Two seconds: how long the page may be busy before the sound runs out. */
const CHUNKS_AHEAD = 8;
/** Time enough for a start to reach the audio thread. */
const LEAD_SECONDS = 0.03;

let startedReader: Helper<FileWork> | undefined;
const reader = (): Helper<FileWork> => (startedReader ??= startFileWorker());

/** Rejects with a sentence that names the file and why it cannot be played. */
export function inspectFile(file: File, soundTrack?: number): Promise<FileInfo> {
  return reader().ask(reader().remote.inspect(file, soundTrack));
}

/** Its long-term spectrum, in dB from an arbitrary level. */
export function spectrumOfFile(file: File, frequenciesHz: number[]): Promise<number[]> {
  return reader().ask(reader().remote.spectrum(file, frequenciesHz));
}

/** `onEnd` is called when it has played to its end. */
export function fileOpener(file: File, info: FileInfo, looping: boolean, onEnd: () => void): Opener {
  return async (context, listener) => {
    const feed = await reader().ask(reader().remote.open(file, info.soundTrack));
    const source = new FileSource(context, { ...listener, ended: onEnd }, file.name, info, feed);
    if (looping) source.setLoop([0, source.durationSeconds]);
    return source;
  };
}

/** Playing from one place on. A seek starts another. */
interface Run {
  /** The context's time at which the starting place sounds, once that is known. */
  startTime?: number;
}

/** A file that a worker decodes, a little ahead of the sound. Its chunks are joined to the frame. */
class FileSource implements Source, Timeline {
  readonly kind = 'file';
  readonly timeline = this;
  readonly output: AudioNode;
  readonly unmixed: NonNullable<Source['unmixed']>;
  readonly durationSeconds: number;
  readonly #overview = signal<Float32Array | undefined>();
  readonly #loop = signal<Span | undefined>();
  /** Where it was last started or stopped, and the run if it was started. */
  readonly #place = signal<{ fromSeconds: number; run?: Run }>({ fromSeconds: 0 });
  /** It sounds on until the next run is ready. */
  #voice: Voice | undefined;
  #isClosed = false;

  constructor(
    private readonly context: AudioContext,
    private readonly listener: SourceListener & { ended(): void },
    readonly name: string,
    private readonly info: FileInfo,
    private readonly feed: Remote<FileFeed>,
  ) {
    this.unmixed = { node: context.createGain(), channels: info.channels, speakers: info.speakers };
    this.output = mixedDown(this.unmixed.node, info.speakers);
    this.durationSeconds = info.frames / info.sampleRate;
    this.#drawOverview().catch((error: unknown) => this.#isClosed || listener.warned(messageOf(error)));
  }

  get overview(): Float32Array | undefined {
    return this.#overview.value;
  }

  get loop(): Span | undefined {
    return this.#loop.value;
  }

  get #run(): Run | undefined {
    return this.#place.value.run;
  }

  get #fromSeconds(): number {
    return this.#place.value.fromSeconds;
  }

  get playing(): boolean {
    return this.#run !== undefined;
  }

  get positionSeconds(): number {
    const unwrapped = this.#fromSeconds + Math.max(this.context.currentTime - (this.#run?.startTime ?? Infinity), 0);
    if (!this.loop) return Math.min(unwrapped, this.durationSeconds);
    const [start, end] = this.loop;
    return start + ((unwrapped - start) % (end - start));
  }

  play(): void {
    if (!this.#run) this.#restart(this.#fromSeconds);
  }

  pause(): void {
    this.#stopAt(this.positionSeconds);
  }

  seek(seconds: number): void {
    if (this.loop && (seconds < this.loop[0] || seconds > this.loop[1])) this.#loop.value = undefined;
    this.#moveTo(seconds);
  }

  setLoop(loop: Span | undefined): void {
    const now = this.positionSeconds;
    this.#loop.value = loop;
    this.#moveTo(loop && (now < loop[0] || now >= loop[1]) ? loop[0] : now);
  }

  close(): void {
    this.#isClosed = true;
    this.pause();
    void this.feed.close().finally(() => this.feed[releaseProxy]());
  }

  #moveTo(seconds: number): void {
    if (this.#run) this.#restart(seconds);
    else this.#stopAt(seconds);
  }

  #stopAt(seconds: number): void {
    this.#voice?.stop();
    this.#voice = undefined;
    this.#place.value = { fromSeconds: seconds };
  }

  #restart(seconds: number): void {
    const run = {};
    this.#place.value = { fromSeconds: seconds, run };
    this.#stream(run).catch((error: unknown) => run === this.#run && this.listener.failed(messageOf(error)));
  }

  async #stream(run: Run): Promise<void> {
    const { context, feed, loop } = this;
    const { sampleRate } = context;
    const frameOf = (seconds: number): number => Math.round(seconds * this.info.sampleRate);
    const region = loop && {
      start: frameOf(loop[0]),
      end: loop[1] < this.durationSeconds ? frameOf(loop[1]) : Infinity,
    };
    void feed.start(sampleRate, frameOf(this.#fromSeconds), region);

    const endings: Promise<void>[] = [];
    let [nextFrame, framesSent] = [0, 0];
    while (run === this.#run) {
      const chunk = await feed.nextChunk();
      if (!chunk || run !== this.#run) break;
      if (nextFrame < context.currentTime * sampleRate || run.startTime === undefined) {
        // The first chunk, or one that came too late.
        nextFrame = Math.ceil((context.currentTime + LEAD_SECONDS) * sampleRate);
        run.startTime = (nextFrame - framesSent) / sampleRate;
        this.#voice?.stop(nextFrame / sampleRate);
        this.#voice = new Voice(
          this.unmixed.node,
          this.#fromSeconds + framesSent > 0 ? nextFrame / sampleRate : undefined,
        );
      }
      if (this.#voice) endings.push(this.#voice.play(bufferOf(context, chunk), nextFrame / sampleRate));
      nextFrame += chunk[0].length;
      framesSent += chunk[0].length;
      if (endings.length >= CHUNKS_AHEAD) await endings.shift();
    }
    await Promise.all(endings);
    if (run !== this.#run) return;
    this.#stopAt(0);
    this.listener.ended();
  }

  async #drawOverview(): Promise<void> {
    while (!this.#isClosed) {
      const peaks = await this.feed.nextOverview();
      if (!peaks) return;
      this.#overview.value = peaks;
    }
  }
}
