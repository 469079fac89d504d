import type { AudioInfo, Block } from '../audio-file.js';

/** Turns blocks into one format's bytes, in a sink. */
export interface Writer {
  add(block: Block): void | Promise<void>;
  /** Completes the headers. */
  finish(): void | Promise<void>;
  /** Lets go of the encoder. */
  abandon?(): Promise<void>;
}

export type Description = Omit<AudioInfo, 'frames'>;
