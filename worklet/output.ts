// The app's last stage: it keeps sound for the meters and the recorder, and limits what is heard.
import { OUTPUT_INPUTS, OUTPUT_PROCESSOR_NAME, type Captured, type OutputCommand } from '../src/engine/messages.js';
import { QUANTUM_FRAMES } from '../src/engine/program-layout.js';

/** The exports of engine/limiter. */
interface Limiter {
  memory: WebAssembly.Memory;
  configure(sampleRate: number): void;
  blockAddress(): number;
  setOn(on: boolean): void;
  limit(): void;
}

/** Five seconds at 48 kHz: how long the reader may stall before anything is lost. */
const RING_FRAMES = 2 ** 18;

const ringsFor = (channels: number): Float32Array[] =>
  Array.from({ length: channels }, () => new Float32Array(RING_FRAMES));

class OutputProcessor extends AudioWorkletProcessor {
  readonly #limiter: Limiter;
  readonly #block: Float32Array[];
  readonly #rings = ringsFor(2);
  #tapRings = ringsFor(0);
  #ringFrame = 0;
  #unread = 0;

  constructor({ processorOptions }: AudioWorkletNodeOptions) {
    super();
    const module = new WebAssembly.Module(processorOptions as Uint8Array<ArrayBuffer>);
    const limiter = (this.#limiter = new WebAssembly.Instance(module).exports as unknown as Limiter);
    limiter.configure(sampleRate);
    this.#block = [0, 1].map(
      (i) => new Float32Array(limiter.memory.buffer, limiter.blockAddress() + 4 * QUANTUM_FRAMES * i, QUANTUM_FRAMES),
    );
    this.port.onmessage = ({ data }: MessageEvent<OutputCommand>): void => {
      if (data.kind === 'limit') limiter.setOn(data.on);
      else if (data.kind === 'tap') this.#tapRings = ringsFor(data.channels);
      else data.port.onmessage = (): void => this.#handOver(data.port);
    };
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const heard = inputs[OUTPUT_INPUTS.heard];
    for (let i = 0; i < 2; i++) {
      if (i < heard.length) this.#block[i].set(heard[i]);
      else this.#block[i].fill(0);
    }
    this.#keep(inputs[OUTPUT_INPUTS.programme], this.#rings);
    this.#keep(inputs[OUTPUT_INPUTS.tap], this.#tapRings);
    this.#ringFrame = (this.#ringFrame + QUANTUM_FRAMES) % RING_FRAMES;
    if (this.#unread <= RING_FRAMES) this.#unread += QUANTUM_FRAMES;
    this.#limiter.limit();
    for (let i = 0; i < 2; i++) outputs[0][i].set(this.#block[i]);
    return true;
  }

  #keep(input: Float32Array[], rings: Float32Array[]): void {
    for (let i = 0; i < rings.length; i++) {
      if (i < input.length) rings[i].set(input[i], this.#ringFrame);
      else rings[i].fill(0, this.#ringFrame, this.#ringFrame + QUANTUM_FRAMES);
    }
  }

  /** The reader asks, because posting a message from `process` would allocate. */
  #handOver(port: MessagePort): void {
    const frames = Math.min(this.#unread, RING_FRAMES);
    const wrapped = Math.max(frames - this.#ringFrame, 0);
    const unreadOf = (ring: Float32Array): Float32Array<ArrayBuffer> => {
      const samples = new Float32Array(frames);
      samples.set(ring.subarray(RING_FRAMES - wrapped));
      samples.set(ring.subarray(this.#ringFrame - (frames - wrapped), this.#ringFrame), wrapped);
      return samples;
    };
    const [block, tapped] = [this.#rings.map(unreadOf), this.#tapRings.map(unreadOf)];
    port.postMessage(
      { block, tapped, startFrame: currentFrame - frames, hasGap: this.#unread > frames } satisfies Captured,
      [...block, ...tapped].map(({ buffer }) => buffer),
    );
    this.#unread = 0;
  }
}

globalThis.registerProcessor(OUTPUT_PROCESSOR_NAME, OutputProcessor);
