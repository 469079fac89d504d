import type { Block } from '../audio-file.js';

/** Turns blocks into one format's bytes, in a sink. */
export interface Writer {
  add(block: Block): void | Promise<void>;
  /** Completes the headers. */
  finish(): void | Promise<void>;
  /** What it had to leave out, in words for the user. */
  dropped?: string[];
  /** In a video, the place of this sound among the sound tracks. */
  soundTrack?: number;
  /** Lets go of the encoder. */
  abandon?(): Promise<void>;
}
