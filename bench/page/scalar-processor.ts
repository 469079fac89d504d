// The baseline: cookbook bells in the transposed form, in plain JavaScript.
import type { Bell } from './work.js';

class ScalarProcessor extends AudioWorkletProcessor {
  /** For each channel and bell: b0, b1, b2, a1, a2 and the two delays. */
  readonly #sections: Float64Array[];
  readonly #block = new Float64Array(128);

  constructor({ processorOptions }: AudioWorkletNodeOptions) {
    super();
    const sections = (processorOptions as Bell[]).flatMap(({ frequencyHz, gainDb, q }) => {
      const omega = (2 * Math.PI * frequencyHz) / sampleRate;
      const [a, alpha, middle] = [10 ** (gainDb / 40), Math.sin(omega) / (2 * q), -2 * Math.cos(omega)];
      return [1 + alpha * a, middle, 1 - alpha * a, middle, 1 - alpha / a, 0, 0].map(
        (value) => value / (1 + alpha / a),
      );
    });
    this.#sections = [new Float64Array(sections), new Float64Array(sections)];
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const block = this.#block;
    for (let channel = 0; channel < inputs[0].length; channel++) {
      const c = this.#sections[channel];
      if (c.length === 0) {
        outputs[0][channel].set(inputs[0][channel]);
        continue;
      }
      block.set(inputs[0][channel]);
      for (let i = 0; i < c.length; i += 7) {
        const b0 = c[i],
          b1 = c[i + 1],
          b2 = c[i + 2],
          a1 = c[i + 3],
          a2 = c[i + 4];
        let s1 = c[i + 5],
          s2 = c[i + 6];
        for (let n = 0; n < 128; n++) {
          const x = block[n];
          const y = b0 * x + s1;
          s1 = b1 * x + s2 - a1 * y;
          s2 = b2 * x - a2 * y;
          block[n] = y;
        }
        c[i + 5] = s1;
        c[i + 6] = s2;
      }
      outputs[0][channel].set(block);
    }
    return true;
  }
}

registerProcessor('scalar', ScalarProcessor);
