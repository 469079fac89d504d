import type { AudioFile } from '../audio-file.js';

/** What the reader of one container makes of a file. */
export interface Opened extends AudioFile {
  isCutShort: boolean;
}

export interface Container {
  name: string;
  /** Matches the start of such a file, after any ID3 tag, with one character for each byte. */
  signature: RegExp;
  extensions: string[];
  open(file: Blob): Promise<Opened>;
}
