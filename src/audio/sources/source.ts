import type { IAudioContext, IAudioNode } from 'standardized-audio-context';

export type Context = IAudioContext;
export type Node = IAudioNode<Context>;

/** What a source tells its player. */
export interface SourceListener {
  /** It has started, stopped or moved. */
  changed(): void;
  /** It cannot go on. The message is for the user. */
  failed(message: string): void;
}

export interface Timeline {
  readonly durationSeconds: number;
  readonly positionSeconds: number;
  seek(seconds: number): void;
}

/** Something to play through the equalizer. It starts paused. */
export interface Source {
  readonly kind: 'demo' | 'file' | 'microphone';
  readonly name: string;
  readonly output: Node;
  readonly playing: boolean;
  readonly timeline?: Timeline;
  play(): Promise<void>;
  pause(): void;
  /** Releases whatever it holds. */
  close(): void;
}
