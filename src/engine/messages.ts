// What passes between the nodes and their processors.
import type { Program } from './program.js';

export const PROCESSOR_NAME = 'lattice-eq';

export interface ProcessorOptions {
  /** A worklet has no `fetch`, so it is handed the WebAssembly. */
  kernel: Uint8Array<ArrayBuffer>;
  channels: number;
  program: Program;
}

/** To the processor. Without a `frame`, a program applies at once. */
export type Command = { kind: 'program'; program: Program; frame?: number } | { kind: 'read' } | { kind: 'dispose' };

/** From the processor: one `done` when it has started, and then one for each command, in order. */
export type Report = { kind: 'done'; dynamicGainsDb?: number[] } | { kind: 'failed'; message: string };

/** The app's limiter and capture stage. Its `processorOptions` are the limiter's WebAssembly. */
export const OUTPUT_PROCESSOR_NAME = 'lattice-eq-output';

/** Any message on the reader's port is answered with a `Captured`. */
export type OutputCommand = { kind: 'limit'; on: boolean } | { kind: 'reader'; port: MessagePort };

/** What has come in since the last answer. */
export interface Captured {
  block: Float32Array<ArrayBuffer>[];
  /** On the context's clock. */
  startFrame: number;
  hasGap: boolean;
}
