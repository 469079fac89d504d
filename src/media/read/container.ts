import type { AudioFile, FileInfo } from '../audio-file.js';

/** What the reader of one container makes of a file. */
export interface Opened extends AudioFile {
  /** Whatever is left out is false, empty or 0. */
  facts?: Partial<Pick<FileInfo, 'isCutShort' | 'soundTracks' | 'soundTrack' | 'video' | 'caveat'>>;
  /** In a video: the time on the picture's clock at which the sound starts. */
  startSeconds?: number;
}

export interface Container {
  name: string;
  /** Matches the start of such a file, after any ID3 tag, with one character for each byte. */
  signature: RegExp;
  extensions: string[];
  /** Without `soundTrack` it takes the one that a player would. */
  open(file: Blob, soundTrack?: number): Promise<Opened>;
}
