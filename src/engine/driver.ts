import { QUANTUM_FRAMES, Field, Header, HISTORY_FRAMES, MAX_FILTERS } from './program-layout.js';
import type { Format, Program } from './program.js';

/** The exports of kernel/index.ts. */
interface Kernel {
  memory: WebAssembly.Memory;
  configure(sampleRate: number, channels: number): void;
  reserve(partitionFrames: number): void;
  inboxAddress(): number;
  inputAddress(channel: number): number;
  outputAddress(channel: number): number;
  submit(): number;
  reset(): void;
  render(inputFrame: number, outputFrame: number, frames: number): void;
  dynamicGainDb(bandIndex: number): number;
}

/** Onto the kernel's memory. They die when it grows. */
interface MemoryViews {
  inbox: Float64Array;
  floats: Float32Array;
  inputs: Float32Array[];
  outputs: Float32Array[];
}

interface ScheduledProgram {
  frame: number;
  program: Program;
  next: ScheduledProgram | undefined;
}

/**
 * Moves audio and programs in and out of one kernel instance. It checks nothing, and `process` does no
 * more than copy and count, so that it is free of allocation even before the JIT has seen it.
 */
export class Driver {
  readonly #kernel: Kernel;
  readonly #channels: number;
  #views: MemoryViews;
  #hasConvolver = false;
  #bandCount = 0;
  /** Where the next frame goes in the input ring. */
  #ringFrame = 0;
  #scheduled: ScheduledProgram | undefined;

  /** Starts settled on `program`. */
  constructor(instance: WebAssembly.Instance, { sampleRate, channels }: Format, program: Program) {
    this.#kernel = instance.exports as unknown as Kernel;
    this.#kernel.configure(sampleRate, channels);
    this.#channels = channels;
    this.#views = this.#look();
    this.submit(program);
    this.reset();
  }

  /** Starts towards `program` at the next frame. */
  submit(program: Program): void {
    this.#makeRoom(program);
    this.#send(program);
  }

  /** Submits `program` when `process` reaches `frame`. Of two for the same frame, the later call wins. */
  schedule(program: Program, frame: number): void {
    this.#makeRoom(program);
    let before: ScheduledProgram | undefined;
    let next = this.#scheduled;
    for (; next !== undefined && next.frame <= frame; next = next.next) before = next;
    if (before) before.next = { frame, program, next };
    else this.#scheduled = { frame, program, next };
  }

  get hasSchedule(): boolean {
    return this.#scheduled !== undefined;
  }

  /** What each band of the last program has added to its gain just now. */
  dynamicGainsDb(): number[] {
    return Array.from({ length: this.#bandCount }, (_, index) => this.#kernel.dynamicGainDb(index) + 0);
  }

  /** Forgets all past input and settles on the last program. */
  reset(): void {
    this.#kernel.reset();
  }

  /** Fills `outputs`. A missing input channel is silence. `startFrame` is the time that `schedule` counts in. */
  process(inputs: readonly Float32Array[], outputs: readonly Float32Array[], startFrame: number): void {
    const length = outputs[0].length;
    for (let from = 0; from < length;) {
      const frames = Math.min(length - from, QUANTUM_FRAMES, HISTORY_FRAMES - this.#ringFrame);
      for (let channel = 0; channel < this.#channels; channel++) {
        const ring = this.#views.inputs[channel];
        if (channel < inputs.length) copy(inputs[channel], from, ring, this.#ringFrame, frames);
        else ring.fill(0, this.#ringFrame, this.#ringFrame + frames);
      }
      this.#render(startFrame + from, frames);
      for (let channel = 0; channel < this.#channels; channel++)
        copy(this.#views.outputs[channel], 0, outputs[channel], from, frames);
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
      this.#send(due.program);
    }
    this.#kernel.render(this.#ringFrame + done, done, frames - done);
  }

  #send(program: Program): void {
    this.#views.inbox.set(program.fields);
    this.#bandCount = program.bandCount;
    const firAddress = this.#kernel.submit();
    if (firAddress !== 0 && program.fir !== undefined) this.#views.floats.set(program.fir, firAddress >> 2);
  }

  /** The convolver has no memory until it is first needed. */
  #makeRoom({ fir, fields }: Program): void {
    if (!fir || this.#hasConvolver) return;
    this.#kernel.reserve(fields[Header.PartitionFrames]);
    this.#views = this.#look();
    this.#hasConvolver = true;
  }

  #look(): MemoryViews {
    const kernel = this.#kernel;
    const { buffer } = kernel.memory;
    const channels = Array.from({ length: this.#channels }, (_, channel) => channel);
    return {
      inbox: new Float64Array(buffer, kernel.inboxAddress(), Header.Length + MAX_FILTERS * Field.Length),
      floats: new Float32Array(buffer),
      inputs: channels.map((channel) => new Float32Array(buffer, kernel.inputAddress(channel), HISTORY_FRAMES)),
      outputs: channels.map((channel) => new Float32Array(buffer, kernel.outputAddress(channel), QUANTUM_FRAMES)),
    };
  }
}

/** `subarray` would allocate, so anything but a whole array goes sample by sample. */
function copy(source: Float32Array, from: number, target: Float32Array, to: number, frames: number): void {
  if (frames === source.length) target.set(source, to);
  else for (let i = 0; i < frames; i++) target[to + i] = source[from + i];
}
