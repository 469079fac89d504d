// The peaks between samples (ITU-R BS.1770): at four times the rate, with a parabola through the highest.
import { windowedSinc } from './resampler.js';

const HALF = 16;
const KAISER_BETA = 7;
/** Between two samples that are both below this share of a level, no real signal reaches it. */
const WORTH_A_LOOK = 0.35;

const [EARLY, MIDDLE, LATE] = [0.25, 0.5, 0.75].map((phase) =>
  Float64Array.from({ length: 2 * HALF }, (_, k) => windowedSinc(k - (HALF - 1) - phase, 1, HALF, KAISER_BETA)),
);

function vertex(before: number, at: number, after: number): number {
  const bend = 2 * at - before - after;
  // The vertex must lie within a step.
  return bend > 0 && Math.abs(after - before) <= 2 * bend ? at + (after - before) ** 2 / (8 * bend) : at;
}

/** Of the stretch from the window's middle sample to the next. */
function peakWithin(samples: Float32Array, start: number): number {
  let [early, middle, late] = [0, 0, 0];
  for (let k = 0; k < 2 * HALF; k++) {
    const x = samples[start + k];
    early += EARLY[k] * x;
    middle += MIDDLE[k] * x;
    late += LATE[k] * x;
  }
  const sign = middle < 0 ? -1 : 1;
  return Math.max(
    vertex(sign * samples[start + HALF - 1], sign * early, sign * middle),
    vertex(sign * early, sign * middle, sign * late),
    vertex(sign * middle, sign * late, sign * samples[start + HALF]),
    Math.abs(early),
    Math.abs(late),
  );
}

export class TruePeaks {
  static readonly DELAY_FRAMES = HALF;

  readonly #pasts: Float32Array[];
  #window = new Float32Array();

  constructor(channels: number) {
    this.#pasts = Array.from({ length: channels }, () => new Float32Array(2 * HALF - 1));
  }

  /** For each frame, the highest that any channel gets before the next. Below `floor` it may be only the sample's. */
  process(block: readonly Float32Array[], floor: number): Float32Array<ArrayBuffer> {
    const peaks = new Float32Array(block[0].length);
    if (this.#window.length < peaks.length + 2 * HALF) this.#window = new Float32Array(peaks.length + 2 * HALF);
    const [window, least] = [this.#window, WORTH_A_LOOK * floor];
    this.#pasts.forEach((past, i) => {
      window.set(past);
      window.set(block[i], past.length);
      for (let n = 0; n < peaks.length; n++) {
        const size = Math.abs(window[n + HALF - 1]);
        const isNear = size > least || Math.abs(window[n + HALF]) > least;
        peaks[n] = Math.max(peaks[n], size, isNear ? peakWithin(window, n) : 0);
      }
      past.set(window.subarray(peaks.length, peaks.length + past.length));
    });
    return peaks;
  }
}
