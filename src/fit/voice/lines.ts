// A line of hum keeps its phase for seconds, and is there in the pauses. So its bin is summed coherently over
// segments, with each moment weighted by how quiet it is. Speech then counts for little, even at the line's own pitch.
import { parseBand } from '../../preset/parse.js';
import { filtered, mapSamples, type Excerpt } from './excerpt.js';
import { meanOf, quantileOf, SILENT_POWER, sumOf } from './levels.js';
import { WINDOW_WIDTH_HZ, Windows } from './windows.js';

export const HIGHEST_LINE_HZ = 2000;
const LOWEST_RATE = 6000;
const HOP_SECONDS = 0.025;
const SEGMENT_SECONDS = 2;
/** This share of the moments are the quietest, and count alike. So a fade or a dropout cannot outweigh the rest. */
const QUIET_SHARE = 0.07;

/** One moment: the real and imaginary parts of each bin, for each channel. */
type Moment = Float32Array[];

/** The low bins of an excerpt over time. */
export class LowSpectra {
  readonly segments: Moment[][] = [];
  readonly windows: Windows;

  constructor(excerpt: Excerpt) {
    const step = Math.floor(excerpt.sampleRate / LOWEST_RATE);
    const lowpass = parseBand({ type: 'lowpass', design: 'butterworth', order: 6, frequencyHz: 1.1 * HIGHEST_LINE_HZ });
    const { stretches } = mapSamples(filtered(excerpt, [lowpass]), (samples) =>
      new Float32Array(Math.floor(samples.length / step)).map((_, n) => samples[n * step]),
    );
    this.windows = new Windows(excerpt.sampleRate / step, HOP_SECONDS);
    const bins = Math.ceil((1.05 * HIGHEST_LINE_HZ) / this.windows.binHz) + 1;
    const packed = new Float32Array(2 * bins);
    for (const channels of stretches) {
      const moments = Array.from(this.windows.of(channels), (spectra) =>
        spectra.map(({ re, im }) => packed.map((_, i) => (i % 2 ? im : re)[i >> 1])),
      );
      const count = Math.ceil((moments.length * HOP_SECONDS) / SEGMENT_SECONDS - 0.25);
      for (let i = 0; i < count; i++)
        this.segments.push(moments.slice((i * moments.length) / count, ((i + 1) * moments.length) / count));
    }
  }

  /** For each segment and moment. */
  powersAt(hz: number): number[][] {
    const at = 2 * Math.round(hz / this.windows.binHz);
    return this.segments.map((moments) =>
      moments.map((moment) => meanOf(moment.map((bins) => bins[at] ** 2 + bins[at + 1] ** 2))),
    );
  }

  meanPowerAt(hz: number): number {
    return meanOf(this.powersAt(hz).flat());
  }
}

export interface LineReading {
  /** The coherent power, over what noise would give. */
  score: number;
  /** About −ln of the chance that noise scores as much. */
  evidence: number;
  /** 1 if the phase holds throughout the quiet moments, and near 0 for noise. */
  coherence: number;
  power: number;
}

/** What is near one frequency, over time. */
export class Line {
  /** For each segment and channel, the weighted bin: real and imaginary parts by turns. */
  readonly #values: Float64Array[][];
  readonly #hopSeconds: number;
  /** For each segment: the coherent power that noise would have, a pure line would have, and a full-scale one. */
  readonly #noise: number[] = [];
  readonly #pure: number[] = [];
  readonly #unit: number[] = [];

  constructor(spectra: LowSpectra, hz: number) {
    const { segments, windows } = spectra;
    const at = 2 * Math.round(hz / windows.binHz);
    const powers = spectra.powersAt(hz);
    // The loudest of its neighbours, so that a moment in which speech happens to cancel is not taken for quiet.
    const around = powers.map((each) => each.map((power, i) => Math.max(power, each[i - 1] ?? 0, each[i + 1] ?? 0)));
    const sounding = around.flat().filter((power) => power > SILENT_POWER / 100);
    const floor = Math.max(quantileOf(sounding, QUIET_SHARE), SILENT_POWER);
    this.#hopSeconds = windows.hopSeconds;
    this.#values = segments.map((moments, s) => {
      const weights = around[s].map((power) => (power > SILENT_POWER / 100 ? floor / Math.max(power, floor) : 0));
      const sizes = weights.map((weight, i) => weight * Math.sqrt(powers[s][i]));
      this.#noise.push(sumOf(sizes.map((size) => size ** 2)) / (WINDOW_WIDTH_HZ * HOP_SECONDS));
      this.#pure.push(sumOf(sizes) ** 2);
      this.#unit.push(sumOf(weights) ** 2);
      return moments[0].map((_, channel) =>
        new Float64Array(2 * moments.length).map((_, i) => weights[i >> 1] * moments[i >> 1][channel][at + (i % 2)]),
      );
    });
  }

  scoreIn(segment: number, hz: number): number {
    return this.#coherentPower(segment, hz) / (this.#noise[segment] || 1);
  }

  /** Along a frequency for each segment. */
  read(hzIn: (segment: number) => number): LineReading {
    const coherent = sumOf(this.#values.map((_, segment) => this.#coherentPower(segment, hzIn(segment))));
    const noise = sumOf(this.#noise);
    if (coherent === 0) return { score: 0, evidence: 0, coherence: 0, power: 0 };
    const score = coherent / noise;
    // Noise scores as the mean of this many exponential variables.
    const trials = noise ** 2 / sumOf(this.#noise.map((each) => each ** 2));
    return {
      score,
      evidence: score > 1 ? trials * (score - 1 - Math.log(score)) : 0,
      coherence: coherent / sumOf(this.#pure),
      power: coherent / sumOf(this.#unit),
    };
  }

  #coherentPower(segment: number, hz: number): number {
    const turn = 2 * Math.PI * hz * this.#hopSeconds;
    const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
    const channels = this.#values[segment];
    let power = 0;
    for (const values of channels) {
      let [re, im] = [0, 0];
      for (let i = 0; i < values.length; i += 2) {
        const next = re * cos - im * sin + values[i];
        im = re * sin + im * cos + values[i + 1];
        re = next;
      }
      power += re * re + im * im;
    }
    return power / channels.length;
  }
}
