import { bilinear } from '../design/filters/bilinear.js';
import { Section } from '../design/filters/filter.js';

/** Windows are made of steps this short, so that the loudest one is found to within 0.06 dB. */
export const STEPS_PER_SECOND = 100;
const STEPS_KEPT = 3 * STEPS_PER_SECOND;

/** The mean square of filtered channels, summed with weights, over windows of up to three seconds. */
export class PowerMeter {
  readonly #sampleRate: number;
  readonly #sections: Section[];
  readonly #weights: readonly number[];
  readonly #states: Float64Array[];
  /** A ring of the finished steps' energies. */
  readonly #energies = new Float64Array(STEPS_KEPT);
  #energy = 0;
  #frames = 0;
  #steps = 0;

  /** `sections` are in the s of `Cascade`. There is one weight for each channel. */
  constructor(sampleRate: number, sections: readonly Section[], weights: readonly number[]) {
    this.#sampleRate = sampleRate;
    this.#weights = weights;
    this.#states = weights.map(() => new Float64Array(2 * sections.length));
    this.#sections = sections.map((section) => {
      const digital = new Section();
      bilinear(section, digital);
      return digital;
    });
  }

  /** `onStep` is called as each step ends. */
  add(block: readonly Float32Array[], onStep?: () => void): void {
    const { length } = block[0];
    for (let from = 0; from < length;) {
      const stepEnd = this.#frameOf(this.#steps + 1);
      const to = Math.min(length, from + stepEnd - this.#frames);
      this.#weights.forEach((weight, i) => {
        this.#energy += weight * this.#energyOf(block[i].subarray(from, to), this.#states[i]);
      });
      this.#frames += to - from;
      from = to;
      if (this.#frames < stepEnd) continue;
      this.#energies[this.#steps++ % STEPS_KEPT] = this.#energy;
      this.#energy = 0;
      onStep?.();
    }
  }

  /** Over the last `steps`. The time before the first sample counts as silence. */
  power(steps: number): number {
    let sum = 0;
    for (let i = Math.max(this.#steps - steps, 0); i < this.#steps; i++) sum += this.#energies[i % STEPS_KEPT];
    return sum / (this.#frameOf(this.#steps) - this.#frameOf(this.#steps - steps));
  }

  #frameOf(step: number): number {
    return Math.round((step * this.#sampleRate) / STEPS_PER_SECOND);
  }

  #energyOf(samples: Float32Array, state: Float64Array): number {
    const sections = this.#sections;
    let sum = 0;
    for (let n = 0; n < samples.length; n++) {
      let x = samples[n];
      for (let i = 0; i < sections.length; i++) {
        const { b0, b1, b2, a1, a2 } = sections[i];
        const y = b0 * x + state[2 * i];
        state[2 * i] = b1 * x - a1 * y + state[2 * i + 1];
        state[2 * i + 1] = b2 * x - a2 * y;
        x = y;
      }
      sum += x * x;
    }
    // Denormal numbers are slow.
    if (sum < 1e-60) state.fill(0);
    return sum;
  }
}
