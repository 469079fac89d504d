// Lines a recording up with what was played: first its delay, and then the drift between the two clocks.
import {
  crossSpectrum,
  indexOfPeak,
  localMeans,
  powerOfTwoFrom,
  powersOf,
  signalOf,
  spectraOf,
  zeros,
} from './spectra.js';

/** An arrival stands this far above the upper quartile of the second around it. Chance reaches about 8. */
const LEAST_PROMINENCE = 12;
/** Drift blurs the treble, so what lies above this counts for less in finding the delay. */
const BLURRED_HZ = 3000;
const MOST_DRIFT = 500e-6;
/** Drift is judged on so many short pieces, at so many frequencies. */
const [PIECES, PIECE_SECONDS, TONES] = [64, 0.04, 96];
/** A sweep fits every drift about equally well, and is not harmed by any. It is left as it is. */
const LEAST_IMPROVEMENT = 1.02;
const [HALF_TAPS, PHASES] = [32, 2048];

/** The strongest arrival, and whether it is more than chance. Its delay is negative if the recording began late. */
export function arrivalIn(
  recorded: Float64Array,
  played: Float64Array,
  sampleRate: number,
): { delay: number; isClear: boolean } {
  const size = powerOfTwoFrom(played.length + recorded.length);
  const [x, y] = spectraOf(played, recorded, size);
  const levels = localMeans(powersOf(x), 8, 0.06);
  const floor = 1e-4 * levels[indexOfPeak(levels)];
  const whitening = levels.map((level, k) => 1 / (level + floor) / (1 + (k * sampleRate) / size / BLURRED_HZ));
  const match = signalOf(crossSpectrum(y, x, whitening));
  const peak = indexOfPeak(match);
  const around = Float64Array.from({ length: 1000 }, (_, i) => {
    const lag = Math.round((i / 1000 - 0.5) * sampleRate);
    return Math.abs(lag) < size / 2 ? Math.abs(match[(peak + lag + size) % size]) : 0;
  });
  return {
    delay: peak < recorded.length ? peak : peak - size,
    isClear: Math.abs(match[peak]) > LEAST_PROMINENCE * around.sort()[750],
  };
}

/** `length` samples from `start` on, with silence where there are none. */
export function excerpt(samples: Float64Array, start: number, length: number): Float64Array {
  const part = new Float64Array(length);
  const known = samples.subarray(Math.max(start, 0), Math.max(start + length, 0));
  if (known.length > 0) part.set(known, Math.max(-start, 0));
  return part;
}

/**
 * By what share the recording is longer than what was played. Drift turns the phase of each frequency steadily
 * from piece to piece, so the right one is that which, undone, lets the pieces' cross spectra add up.
 */
export function driftOf(played: Float64Array, recorded: Float64Array, delay: number, sampleRate: number): number {
  const size = powerOfTwoFrom(PIECE_SECONDS * sampleRate);
  if (played.length < 4 * size) return 0;
  const hop = Math.floor((played.length - size) / (PIECES - 1));
  const hann = Float64Array.from({ length: size }, (_, n) => Math.sin((Math.PI * n) / size) ** 2);
  const piece = (samples: Float64Array, start: number): Float64Array =>
    excerpt(samples, start, size).map((sample, n) => sample * hann[n]);
  // Closer together in the bass, where a dull signal has all that it has.
  const tones = Array.from({ length: TONES }, (_, i) => ({
    bin: Math.round(2 + i + 0.3 * size * (i / TONES) ** 2),
    cross: zeros(PIECES),
    playedPower: 0,
    recordedPower: 0,
  }));
  for (let i = 0; i < PIECES; i++) {
    const [[xRe, xIm], [yRe, yIm]] = spectraOf(piece(played, i * hop), piece(recorded, i * hop + delay), size);
    for (const tone of tones) {
      const k = tone.bin;
      tone.cross[0][i] = yRe[k] * xRe[k] + yIm[k] * xIm[k];
      tone.cross[1][i] = yIm[k] * xRe[k] - yRe[k] * xIm[k];
      tone.playedPower += xRe[k] ** 2 + xIm[k] ** 2;
      tone.recordedPower += yRe[k] ** 2 + yIm[k] ** 2;
    }
  }
  const coherenceAt = (drift: number): number => {
    let sum = 0;
    for (const { bin, cross, playedPower, recordedPower } of tones) {
      const angle = (2 * Math.PI * bin * drift * hop) / size;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      let re = 0;
      let im = 0;
      for (let i = PIECES - 1; i >= 0; i--) {
        const turned = re * cos - im * sin + cross[0][i];
        im = re * sin + im * cos + cross[1][i];
        re = turned;
      }
      sum += (re * re + im * im) / (playedPower * recordedPower || 1);
    }
    return sum;
  };
  const bestNear = (centre: number, step: number, steps: number): number => {
    const drifts = Float64Array.from({ length: 2 * steps + 1 }, (_, i) => centre + (i - steps) * step);
    return drifts[indexOfPeak(drifts.map(coherenceAt))];
  };
  const step = 1 / played.length;
  const drift = bestNear(bestNear(0, step, Math.ceil(MOST_DRIFT / step)), step / 100, 100);
  return coherenceAt(drift) > LEAST_IMPROVEMENT * coherenceAt(0) ? drift : 0;
}

/** The same sound, longer by the share `drift`. A sinc in a Blackman window keeps it flat to 0.46 of the rate. */
export function stretched(samples: Float64Array, drift: number): Float64Array {
  if (drift === 0) return samples;
  const taps = 2 * HALF_TAPS;
  const table = new Float64Array(PHASES * taps).map((_, i) => {
    const x = Math.PI * ((i % taps) - HALF_TAPS - Math.floor(i / taps) / PHASES);
    const window = 0.42 + 0.5 * Math.cos(x / HALF_TAPS) + 0.08 * Math.cos((2 * x) / HALF_TAPS);
    return x === 0 ? 1 : (window * Math.sin(x)) / x;
  });
  const padded = excerpt(samples, -HALF_TAPS, samples.length + taps + 1);
  const result = new Float64Array(Math.floor(samples.length * (1 + drift)));
  for (let n = 0; n < result.length; n++) {
    const position = Math.round((n * PHASES) / (1 + drift));
    const start = Math.floor(position / PHASES);
    const row = (position - start * PHASES) * taps;
    let sum = 0;
    for (let k = 0; k < taps; k++) sum += table[row + k] * padded[start + k];
    result[n] = sum;
  }
  return result;
}
