import type { AudioFormat, Block } from '../audio-file.js';
import { noTags } from '../tags/tags.js';
import { MIME_TYPES } from './plan.js';
import { buffered, PatientSink, type BlobSink } from './sinks.js';
import { wavWriter } from './wav.js';
import type { Writer } from './writer.js';

/** How much the disk may refuse before the recording stops: about a minute. */
const MOST_WAITING_BYTES = 24e6;
/** On each side of a pause, so that the joint does not click. */
const FADE_SECONDS = 0.005;

export interface Take {
  contents: Blob;
  seconds: number;
  /** It stopped by itself, for want of room. */
  isFull: boolean;
  /** The machine stalled for so long that some sound was lost. */
  hasGap: boolean;
}

/** Live sound on its way to a float WAV, which cannot clip. Frames are counted on the sound's own clock. */
export class Recording {
  readonly #disk: PatientSink;
  readonly #file: BlobSink;
  readonly #writer: Writer;
  /** The stretches to keep, from the one under way on. */
  #stretches = [{ from: -Infinity, to: Infinity }];
  #frames = 0;
  #hasGap = false;

  constructor(
    private readonly format: AudioFormat,
    file: BlobSink,
  ) {
    this.#disk = new PatientSink(file);
    this.#file = buffered(this.#disk);
    this.#writer = wavWriter(format, noTags(), this.#file);
  }

  get seconds(): number {
    return this.#frames / this.format.sampleRate;
  }

  get isFull(): boolean {
    return this.#disk.waitingBytes > MOST_WAITING_BYTES;
  }

  /** What comes during a pause is left out. */
  setPaused(isPaused: boolean, atFrame: number): void {
    const open = this.#stretches.find(({ to }) => to === Infinity);
    if (open && isPaused) open.to = atFrame;
    if (!open && !isPaused) this.#stretches.push({ from: atFrame, to: Infinity });
  }

  add(block: Block, startFrame: number, afterGap: boolean): void {
    const endFrame = startFrame + block[0].length;
    const fadeFrames = FADE_SECONDS * this.format.sampleRate;
    for (const { from, to } of this.#stretches) {
      const [first, last] = [Math.max(from, startFrame), Math.min(to, endFrame)];
      if (first >= last) continue;
      const gainAt = (frame: number): number => Math.min((frame - from) / fadeFrames, (to - frame) / fadeFrames, 1);
      void this.#writer.add(
        block.map((samples) =>
          samples.subarray(first - startFrame, last - startFrame).map((sample, n) => sample * gainAt(first + n)),
        ),
      );
      this.#frames += last - first;
      this.#hasGap ||= afterGap;
    }
    this.#stretches = this.#stretches.filter(({ to }) => to > endFrame);
  }

  async finish(): Promise<Take> {
    const { seconds, isFull } = this;
    await this.#writer.finish();
    const contents = await this.#file.finish(MIME_TYPES.wav);
    return { contents, seconds, isFull, hasGap: this.#hasGap };
  }
}
