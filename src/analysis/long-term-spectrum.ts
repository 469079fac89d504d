import { fft } from '../design/fft.js';

/** Averages the power spectra of windows of `frames`, a power of two. */
export class LongTermSpectrum {
  readonly #powers: Float64Array;

  constructor(
    readonly sampleRate: number,
    readonly frames: number,
  ) {
    this.#powers = new Float64Array(frames / 2);
  }

  /** Takes one window of each channel. A short one is padded. */
  add(block: readonly Float32Array[]): void {
    for (const samples of block) {
      const [re, im] = [new Float64Array(this.frames), new Float64Array(this.frames)];
      for (let n = 0; n < samples.length; n++)
        re[n] = samples[n] * Math.sin((Math.PI * (n + 0.5)) / samples.length) ** 2;
      fft(re, im);
      for (let k = 0; k < this.#powers.length; k++) this.#powers[k] += re[k] * re[k] + im[k] * im[k];
    }
  }

  /** In dB from an arbitrary level, in sixths of an octave, so that pink noise is flat. Undefined for silence. */
  levelsAt(frequenciesHz: readonly number[]): number[] | undefined {
    const powers = frequenciesHz.map((hz) => {
      const [from, to] = [-1, 1].map((side) => Math.round((hz * 2 ** (side / 12) * this.frames) / this.sampleRate));
      const bins = this.#powers.subarray(from, to + 1);
      return (hz * bins.reduce((sum, power) => sum + power, 0)) / Math.max(bins.length, 1);
    });
    const highest = Math.max(...powers);
    return highest > 0 ? powers.map((power) => 10 * Math.log10(power / highest + 1e-10)) : undefined;
  }
}
