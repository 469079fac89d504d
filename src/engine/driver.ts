import { BLOCK_FRAMES, Field, Header, HISTORY_FRAMES, MAX_FILTERS } from './program-layout.js';
import type { Format } from './program.js';

/** The exports of kernel/index.ts. */
interface Kernel {
  memory: WebAssembly.Memory;
  configure(sampleRate: number, channels: number): void;
  inboxAddress(): number;
  inputAddress(channel: number): number;
  outputAddress(channel: number): number;
  submit(): void;
  reset(): void;
  render(inputFrame: number, outputFrame: number, frames: number): void;
}

interface ScheduledProgram {
  frame: number;
  program: Float64Array;
  next: ScheduledProgram | undefined;
}

/**
 * Moves audio and programs in and out of one kernel instance. It checks nothing, and `process` does no
 * more than copy and count, so that it is free of allocation even before the JIT has seen it.
 */
export class Driver {
  readonly #kernel: Kernel;
  readonly #inbox: Float64Array;
  readonly #inputs: Float32Array[];
  readonly #outputs: Float32Array[];
  /** Where the next frame goes in the input ring. */
  #ringFrame = 0;
  #scheduled: ScheduledProgram | undefined;

  /** Starts settled on `program`. */
  constructor(instance: WebAssembly.Instance, { sampleRate, channels }: Format, program: Float64Array) {
    const kernel = instance.exports as unknown as Kernel;
    const { buffer } = kernel.memory;
    kernel.configure(sampleRate, channels);
    this.#kernel = kernel;
    this.#inbox = new Float64Array(buffer, kernel.inboxAddress(), Header.Length + MAX_FILTERS * Field.Length);
    this.#inputs = Array.from(
      { length: channels },
      (_, i) => new Float32Array(buffer, kernel.inputAddress(i), HISTORY_FRAMES),
    );
    this.#outputs = Array.from(
      { length: channels },
      (_, i) => new Float32Array(buffer, kernel.outputAddress(i), BLOCK_FRAMES),
    );
    this.#inbox.set(program);
    kernel.reset();
  }

  /** Starts towards `program` at the next frame. */
  submit(program: Float64Array): void {
    this.#inbox.set(program);
    this.#kernel.submit();
  }

  /** Submits `program` when `process` reaches `frame`. Of two for the same frame, the later call wins. */
  schedule(program: Float64Array, frame: number): void {
    let before: ScheduledProgram | undefined;
    let next = this.#scheduled;
    for (; next !== undefined && next.frame <= frame; next = next.next) before = next;
    if (before) before.next = { frame, program, next };
    else this.#scheduled = { frame, program, next };
  }

  get hasSchedule(): boolean {
    return this.#scheduled !== undefined;
  }

  /** Forgets all past input and settles on the last program. */
  reset(): void {
    this.#kernel.reset();
  }

  /** Fills `outputs`. A missing input channel is silence. `startFrame` is the time that `schedule` counts in. */
  process(inputs: readonly Float32Array[], outputs: readonly Float32Array[], startFrame: number): void {
    const length = outputs[0].length;
    for (let from = 0; from < length;) {
      const frames = Math.min(length - from, BLOCK_FRAMES, HISTORY_FRAMES - this.#ringFrame);
      for (let channel = 0; channel < this.#inputs.length; channel++) {
        const ring = this.#inputs[channel];
        if (channel < inputs.length) copy(inputs[channel], from, ring, this.#ringFrame, frames);
        else ring.fill(0, this.#ringFrame, this.#ringFrame + frames);
      }
      this.#render(startFrame + from, frames);
      for (let channel = 0; channel < this.#outputs.length; channel++)
        copy(this.#outputs[channel], 0, outputs[channel], from, frames);
      this.#ringFrame = (this.#ringFrame + frames) % HISTORY_FRAMES;
      from += frames;
    }
  }

  #render(startFrame: number, frames: number): void {
    let done = 0;
    for (
      let due = this.#scheduled;
      due !== undefined && due.frame < startFrame + frames;
      due = this.#scheduled = due.next
    ) {
      const until = Math.max(due.frame - startFrame, done);
      this.#kernel.render(this.#ringFrame + done, done, until - done);
      done = until;
      this.submit(due.program);
    }
    this.#kernel.render(this.#ringFrame + done, done, frames - done);
  }
}

/** `subarray` would allocate, so anything but a whole array goes sample by sample. */
function copy(source: Float32Array, from: number, target: Float32Array, to: number, frames: number): void {
  if (frames === source.length) target.set(source, to);
  else for (let i = 0; i < frames; i++) target[to + i] = source[from + i];
}
