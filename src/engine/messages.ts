// What passes between an equalizer node and its processor.

export const PROCESSOR_NAME = 'lattice-eq';

export interface ProcessorOptions {
  /** A worklet has no `fetch`, so it is handed the WebAssembly. */
  kernel: Uint8Array<ArrayBuffer>;
  channels: number;
  program: Float64Array;
}

/** To the processor. Without a `frame`, a program applies at once. */
export type Command = { kind: 'program'; program: Float64Array; frame?: number } | { kind: 'dispose' };

/** From the processor: one `done` when it has started, and then one for each program, in order. */
export type Report = { kind: 'done' } | { kind: 'failed'; message: string };
