import type { Block } from '../audio-file.js';
import { EXPORT_FORMATS, type Shape } from './plan.js';
import { createScratchFile, type ScratchFile } from './scratch.js';
import { wavWriter } from './wav.js';
import type { Writer } from './writer.js';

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
  readonly #writer: Writer;
  #frames = 0;
  #hasGap = false;

  static async start(shape: Shape): Promise<Recording> {
    const { quota = Infinity, usage = 0 } = await navigator.storage.estimate().catch((): StorageEstimate => ({}));
    return new Recording(shape, await createScratchFile(), (quota - usage - SPARE_BYTES) / (4 * shape.channels));
  }

  private constructor(
    private readonly shape: Shape,
    private readonly file: ScratchFile,
    private mostFrames: number,
  ) {
    this.#writer = wavWriter({ ...shape, tags: {} }, file);
  }

  get isFull(): boolean {
    return this.#frames >= this.mostFrames;
  }

  add(block: Block, afterGap: boolean): void {
    try {
      void this.#writer.add(block);
      this.#frames += block[0].length;
      this.#hasGap ||= afterGap;
    } catch {
      this.mostFrames = 0;
    }
  }

  async finish(): Promise<Take> {
    await this.#writer.finish();
    const contents = await this.file.finish(EXPORT_FORMATS.wavFloat.mimeType);
    return { contents, seconds: this.#frames / this.shape.sampleRate, isFull: this.isFull, hasGap: this.#hasGap };
  }
}
