/** Samples: one array for each channel, all of one length. Whoever is handed a block may change it. */
export type Block = Float32Array<ArrayBuffer>[];

export interface Tags {
  title?: string;
  artist?: string;
  album?: string;
  trackNumber?: number;
}

export interface AudioInfo {
  sampleRate: number;
  channels: number;
  /** An estimate where the file does not state it. The sound itself ends where reading does. */
  frames: number;
  tags: Tags;
}

export interface FileInfo extends AudioInfo {
  /** What the content is, whatever the file is called. */
  format: string;
  /** The file ends before its header says that it should. What is there can be read. */
  isCutShort: boolean;
  /** The name's extension belongs to another format. */
  isMislabelled: boolean;
}

/** A sound that is read a block at a time and is never whole in memory. */
export interface AudioFile<Info = AudioInfo> {
  info: Info;
  /** From exactly that frame to the end. Several readings can go on at once. */
  read(fromFrame: number): AsyncGenerator<Block>;
  close?(): void;
}

/** Its message completes a sentence that starts with the file's name. */
export class Unreadable extends Error {}

export const CUT_IN_HEADER = 'is cut short or damaged: it ends before its sound begins';
