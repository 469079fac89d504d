import type { Block } from '../audio-file.js';

/** Decodes a small M4A file at the given rate, as a page's `decodeAudioData` does. */
export type WholeDecoder = (file: ArrayBuffer, sampleRate: number) => Promise<Block>;

let lent: WholeDecoder | undefined;

/** A host that has such a decoder lends it as the last resort for AAC. */
export const lendDecoder = (decoder: WholeDecoder): void => void (lent = decoder);

export const lentDecoder = (): WholeDecoder | undefined => lent;
