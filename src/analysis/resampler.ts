/** Beyond this many, positions between the table's phases are interpolated. */
const MOST_PHASES = 1024;

/**
 * Flat to 20 kHz at 44.1 kHz, and 120 dB down from Nyquist on. The length is in frames at the lower rate, and the
 * cutoff, the middle of the transition, is a share of the lower Nyquist frequency.
 */
const [TAPS, CUTOFF, KAISER_BETA] = [176, 0.953, 12.4];

/** A sinc that passes `band` of the spectrum, at `t` frames from its middle, in a Kaiser window of ±`half` frames. */
export function windowedSinc(t: number, band: number, half: number, beta: number): number {
  const x = Math.PI * band * t;
  return (band * (x === 0 ? 1 : Math.sin(x) / x) * besselI0(beta * Math.sqrt(1 - (t / half) ** 2))) / besselI0(beta);
}

/** Changes the rate of one channel with a windowed sinc. The output lines up with the input: it has no delay. */
export class Resampler {
  /** An output frame advances `#step / #unit` input frames. */
  readonly #step: number;
  readonly #unit: number;
  readonly #taps: number;
  readonly #phases: number;
  readonly #table: Float64Array;
  /** The input that later output still needs. */
  #held: Float32Array;
  /** Where the next output's window starts in `#held`, in `#unit`s of a frame. */
  #position = 0;

  constructor(fromRate: number, toRate: number) {
    const divisor = greatestCommonDivisor(fromRate, toRate);
    const narrowing = Math.min(1, toRate / fromRate);
    const half = Math.ceil(TAPS / 2 / narrowing);
    this.#step = fromRate / divisor;
    this.#unit = toRate / divisor;
    this.#taps = 2 * half;
    this.#phases = Math.min(this.#unit, MOST_PHASES);
    this.#held = new Float32Array(half - 1);
    this.#table = Float64Array.from({ length: (this.#phases + 1) * this.#taps }, (_, i) => {
      const t = (i % this.#taps) - (half - 1) - Math.floor(i / this.#taps) / this.#phases;
      return windowedSinc(t, CUTOFF * narrowing, half, KAISER_BETA);
    });
  }

  /** Takes more input, and returns all the output that it completes. */
  process(input: Float32Array): Float32Array<ArrayBuffer> {
    const samples = new Float32Array(this.#held.length + input.length);
    samples.set(this.#held);
    samples.set(input, this.#held.length);
    const unit = this.#unit;
    const count = Math.ceil(((samples.length - this.#taps + 1) * unit - this.#position) / this.#step);
    const output = new Float32Array(Math.max(count, 0));
    let position = this.#position;
    for (let n = 0; n < output.length; n++, position += this.#step) {
      const start = Math.floor(position / unit);
      const exactPhase = ((position - start * unit) * this.#phases) / unit;
      const phase = Math.floor(exactPhase);
      const value = this.#dot(samples, start, phase);
      output[n] =
        phase === exactPhase ? value : value + (exactPhase - phase) * (this.#dot(samples, start, phase + 1) - value);
    }
    const used = Math.floor(position / unit);
    this.#held = samples.slice(used);
    this.#position = position - used * unit;
    return output;
  }

  /** The rest of the output, as if silence followed. */
  finish(): Float32Array<ArrayBuffer> {
    return this.process(new Float32Array(this.#taps / 2));
  }

  #dot(samples: Float32Array, start: number, phase: number): number {
    const table = this.#table;
    const taps = this.#taps;
    const row = phase * taps;
    let even = 0;
    let odd = 0;
    for (let k = 0; k < taps; k += 2) {
      even += table[row + k] * samples[start + k];
      odd += table[row + k + 1] * samples[start + k + 1];
    }
    return even + odd;
  }
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12 * sum; k++) sum += term *= (x * x) / (4 * k * k);
  return sum;
}
