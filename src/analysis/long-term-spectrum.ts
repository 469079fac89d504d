import { fft } from '../design/fft.js';

/** Averages the power spectra of windows of `frames`, a power of two. */
export class LongTermSpectrum {
  readonly #powers: Float64Array;
  #windowEnergy = 0;

  constructor(
    readonly sampleRate: number,
    readonly frames: number,
  ) {
    this.#powers = new Float64Array(frames / 2);
  }

  /** Takes one window of each channel. A short one is padded. */
  add(block: readonly ArrayLike<number>[]): void {
    for (const samples of block) {
      const [re, im] = [new Float64Array(this.frames), new Float64Array(this.frames)];
      for (let n = 0; n < samples.length; n++)
        re[n] = samples[n] * Math.sin((Math.PI * (n + 0.5)) / samples.length) ** 2;
      fft(re, im);
      this.#windowEnergy += (3 / 8) * samples.length;
      for (let k = 0; k < this.#powers.length; k++) this.#powers[k] += re[k] * re[k] + im[k] * im[k];
    }
  }

  /** The mean power in one hertz, over the sixth of an octave around `hz`. */
  densityAt(hz: number): number {
    const [from, to] = [-1, 1].map((side) => Math.round((hz * 2 ** (side / 12) * this.frames) / this.sampleRate));
    const bins = this.#powers.subarray(from, to + 1);
    const mean = bins.reduce((sum, power) => sum + power, 0) / Math.max(bins.length, 1);
    return (2 * mean) / (this.sampleRate * this.#windowEnergy);
  }

  /** In dB from an arbitrary level, tilted so that pink noise is flat. Undefined for silence. */
  levelsAt(frequenciesHz: readonly number[]): number[] | undefined {
    const powers = frequenciesHz.map((hz) => hz * this.densityAt(hz));
    const highest = Math.max(...powers);
    return highest > 0 ? powers.map((power) => 10 * Math.log10(power / highest + 1e-10)) : undefined;
  }
}
