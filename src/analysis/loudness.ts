// ITU-R BS.1770 loudness, with the windows of EBU Tech 3341.
import { amplitude, Section } from '../design/filters/filter.js';
import { PowerMeter, STEPS_PER_SECOND } from './power-meter.js';

export const MOMENTARY_STEPS = 0.4 * STEPS_PER_SECOND;
const SHORT_TERM_STEPS = 3 * STEPS_PER_SECOND;
/** Gating blocks overlap by three quarters. */
const HOP_STEPS = MOMENTARY_STEPS / 4;
const ABSOLUTE_GATE_LUFS = -70;
const RELATIVE_GATE_LU = -10;
/** Blocks are kept in a histogram, so that memory does not grow with time. */
const BINS_PER_LU = 100;

/** The analog filters behind the standard's 48 kHz table, so that any rate has them. */
function kWeighting(sampleRate: number): Section[] {
  const [shelf, highpass] = [new Section(), new Section()];
  const [gain, shelfQ] = [amplitude(3.999843853973347), 0.7071752369554196];
  shelf.set(1, gain ** 0.4996667741545416 / shelfQ, gain, 1, 1 / shelfQ, 1);
  shelf.tune(Math.tan((Math.PI * 1681.974450955533) / sampleRate));
  highpass.set(0, 0, 1, 1, 1 / 0.5003270373238773, 1);
  highpass.tune(Math.tan((Math.PI * 38.13547087602444) / sampleRate));
  // The table's numerator is (1, −2, 1), which is a little above unity gain.
  highpass.amplify((highpass.a0 + highpass.a1 + highpass.a2) / highpass.a2);
  return [shelf, highpass];
}

const lufs = (power: number): number => -0.691 + 10 * Math.log10(power);

/** The integrated loudness of a sound, from the power of each of its steps. */
export class LoudnessGate {
  readonly #bins = new Map<number, { blocks: number; power: number }>();
  readonly #window = new Float64Array(MOMENTARY_STEPS);
  #steps = 0;

  /** In LUFS, and −Infinity for silence. */
  get integrated(): number {
    return this.#meanAbove(this.#meanAbove(ABSOLUTE_GATE_LUFS) + RELATIVE_GATE_LU);
  }

  add(stepPower: number): void {
    this.#window[this.#steps++ % MOMENTARY_STEPS] = stepPower;
    if (this.#steps < MOMENTARY_STEPS || this.#steps % HOP_STEPS !== 0) return;
    const power = this.#window.reduce((sum, value) => sum + value) / MOMENTARY_STEPS;
    const level = lufs(power);
    if (!(level > ABSOLUTE_GATE_LUFS)) return;
    const key = Math.round(level * BINS_PER_LU);
    const bin = this.#bins.get(key) ?? { blocks: 0, power: 0 };
    this.#bins.set(key, { blocks: bin.blocks + 1, power: bin.power + power });
  }

  #meanAbove(gate: number): number {
    let [blocks, power] = [0, 0];
    for (const [key, bin] of this.#bins) {
      if (key < gate * BINS_PER_LU) continue;
      blocks += bin.blocks;
      power += bin.power;
    }
    return blocks === 0 ? -Infinity : lufs(power / blocks);
  }
}

/** Every figure is in LUFS, and −Infinity for silence. */
export class LoudnessMeter {
  maxMomentary = -Infinity;
  maxShortTerm = -Infinity;
  readonly #meter: PowerMeter;
  readonly #gate = new LoudnessGate();

  /** There is one weight for each channel that counts, by where its speaker stands. */
  constructor(sampleRate: number, weights: readonly number[]) {
    this.#meter = new PowerMeter(sampleRate, kWeighting(sampleRate), weights);
  }

  get momentary(): number {
    return lufs(this.#meter.power(MOMENTARY_STEPS));
  }

  get shortTerm(): number {
    return lufs(this.#meter.power(SHORT_TERM_STEPS));
  }

  get integrated(): number {
    return this.#gate.integrated;
  }

  /** `onStep` is given the power of each step that ends. */
  add(block: readonly Float32Array[], onStep?: (power: number) => void): void {
    this.#meter.add(block, () => {
      const power = this.#meter.power(1);
      this.maxMomentary = Math.max(this.maxMomentary, this.momentary);
      this.maxShortTerm = Math.max(this.maxShortTerm, this.shortTerm);
      this.#gate.add(power);
      onStep?.(power);
    });
  }
}
