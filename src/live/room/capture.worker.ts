// An audio worklet, which the bundler builds as it does a worker. It imports nothing, so that it stays one file.

/** Given a block it fills it with its input. Given anything else it hands the block back; after `close` it ends. */
export type CaptureCommand = Float32Array<ArrayBuffer>[] | 'return' | 'close';
export type CaptureName = 'lattice-eq-capture';

class CaptureProcessor extends AudioWorkletProcessor {
  #block: Float32Array<ArrayBuffer>[] = [];
  #filled = 0;
  #isOpen = true;

  constructor() {
    super();
    this.port.onmessage = ({ data }: MessageEvent<CaptureCommand>): void => {
      const full = this.#block;
      this.#block = typeof data === 'string' ? [] : data;
      this.#filled = 0;
      this.#isOpen = data !== 'close';
      if (data === 'return')
        this.port.postMessage(
          full,
          full.map(({ buffer }) => buffer),
        );
    };
  }

  process(inputs: Float32Array[][]): boolean {
    const input = inputs[0];
    for (let channel = 0; channel < input.length && channel < this.#block.length; channel++) {
      const from = input[channel];
      const to = this.#block[channel];
      const count = Math.min(from.length, to.length - this.#filled);
      for (let n = 0; n < count; n++) to[this.#filled + n] = from[n];
    }
    if (input.length > 0 && this.#block.length > 0) this.#filled += input[0].length;
    return this.#isOpen;
  }
}

registerProcessor('lattice-eq-capture' satisfies CaptureName, CaptureProcessor);
