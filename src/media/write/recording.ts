import type { Block } from '../audio-file.js';
import { EXPORT_FORMATS, type Shape } from './plan.js';
import { createScratchFile } from './scratch.js';
import { wavCodec } from './wav-codec.js';
import { createWriter, type Writer } from './writer.js';

/** What a plain WAV holds, with room to spare: nearly three hours at 48 kHz. */
const MOST_BYTES = 4e9;
/** Left free, so that the file can always be finished. */
const SPARE_BYTES = 20e6;

export interface Take {
  contents: Blob;
  seconds: number;
  /** It stopped by itself, for want of room. */
  isFull: boolean;
  /** The machine stalled for so long that some sound was lost. */
  hasGap: boolean;
}

/** Live sound on its way to a float WAV, which cannot clip. */
export class Recording {
  readonly #shape: Shape;
  readonly #onEnd: () => void;
  #writer: Promise<Writer>;
  #mostFrames = Infinity;
  #frames = 0;
  #hasGap = false;

  /** `onEnd` is called when no more can be taken. */
  constructor(shape: Shape, onEnd: () => void) {
    this.#shape = shape;
    this.#onEnd = onEnd;
    this.#writer = this.#start();
  }

  add(block: Block, afterGap: boolean): void {
    this.#frames += block[0].length;
    this.#hasGap ||= afterGap;
    this.#writer = this.#writer.then((writer) => writer.add(block).then(() => writer));
    this.#writer.catch(this.#onEnd);
    if (this.#frames >= this.#mostFrames) this.#onEnd();
  }

  async finish(): Promise<Take> {
    const contents = await (await this.#writer).finish();
    return {
      contents,
      seconds: this.#frames / this.#shape.sampleRate,
      isFull: this.#frames >= this.#mostFrames,
      hasGap: this.#hasGap,
    };
  }

  async #start(): Promise<Writer> {
    const { quota = Infinity, usage = 0 } = await navigator.storage.estimate().catch((): StorageEstimate => ({}));
    this.#mostFrames = Math.min(MOST_BYTES, quota - usage - SPARE_BYTES) / (4 * this.#shape.channels);
    return createWriter(
      wavCodec,
      EXPORT_FORMATS.wavFloat,
      { ...this.#shape, frames: 0, tags: {} },
      await createScratchFile(),
    );
  }
}
