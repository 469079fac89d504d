// From a signal and its recording to the response between them.
import { clamp } from '../../preset/check.js';
import type { Limits } from '../../preset/preset.js';
import { arrivalIn, driftOf, excerpt, stretched } from './align.js';
import { gated, LEAD_SHARE, type OctaveQuality } from './gate.js';
import { inverseOf } from './inverse.js';
import {
  crossSpectrum,
  fadeIn,
  powerOfTwoFrom,
  powersOf,
  signalOf,
  spectraOf,
  spectrumOf,
  type Complexes,
} from './spectra.js';

/** At least this much of the impulse response is looked at. */
const RESPONSE_SECONDS = 2.5;
/** Its ends fade over this share of each side. */
const SPAN_FADE = 0.25;
/** Each pass makes up for most of what the inverse held back. A sweep has no weak bins, and needs just one. */
const PASSES = { even: 1, uneven: 3, cutOff: 6 };
/** What was played this long before a late recording began still rings in it. */
const RINGING_SECONDS = 0.15;

export interface Deconvolution {
  /** The squared gain, at multiples of `binHz`. */
  powers: Float64Array;
  binHz: number;
  /** Where enough was played to tell. */
  rangeHz: Limits;
  octaves: OctaveQuality[];
}

/** An offset would be a step at each end of the recording. A short one's mean is part of its signal. */
function withoutOffset(samples: Float64Array, sampleRate: number): Float64Array {
  if (samples.length < sampleRate) return samples;
  const mean = samples.reduce((sum, sample) => sum + sample) / samples.length;
  return samples.map((sample) => sample - mean);
}

/** When a range of bins is played, on average, as a share of the transform's length: the slope of their phase. */
function meanTimeOf([re, im]: Complexes, [from, to]: number[]): number {
  let [along, across] = [0, 0];
  for (let k = Math.ceil(from); k < Math.min(to, re.length - 1); k++) {
    along += re[k] * re[k + 1] + im[k] * im[k + 1];
    across += im[k] * re[k + 1] - re[k] * im[k + 1];
  }
  // Rounding can put the very start a little below 0.
  return ((Math.atan2(across, along) / (2 * Math.PI) + 1.01) % 1) - 0.01;
}

/** What is left of `y` once `x` through `h` is taken from it. */
function unexplained([yRe, yIm]: Complexes, [xRe, xIm]: Complexes, [hRe, hIm]: Complexes): Complexes {
  return [
    yRe.map((value, k) => value - xRe[k] * hRe[k] + xIm[k] * hIm[k]),
    yIm.map((value, k) => value - xRe[k] * hIm[k] - xIm[k] * hRe[k]),
  ];
}

/** Y·conj(X)/(|X|² + ε), lined up first and then gated in time. Undefined if the recording does not hold the signal. */
export function deconvolve(
  signal: Float64Array,
  recording: Float64Array,
  sampleRate: number,
): Deconvolution | undefined {
  const recorded = withoutOffset(recording, sampleRate);
  const rough = arrivalIn(recorded, signal, sampleRate);
  const whole = stretched(signal, driftOf(signal, recorded, rough.delay, sampleRate));
  const { delay, isClear } = whole === signal ? rough : arrivalIn(recorded, whole, sampleRate);
  if (!isClear) return undefined;
  // What was played before the recording began, or after it ended, does not count.
  const played = whole.slice(0, recorded.length - delay).fill(0, 0, Math.max(-delay - RINGING_SECONDS * sampleRate, 0));

  const length = powerOfTwoFrom(RESPONSE_SECONDS * sampleRate);
  const lead = LEAD_SHARE * length;
  const size = powerOfTwoFrom(played.length + length);
  const binHz = sampleRate / size;
  const [x, y] = spectraOf(played, excerpt(recorded, delay - lead, played.length + length), size);
  const { weights, rangeHz, isUneven, period } = inverseOf(powersOf(x), sampleRate);
  const span: Limits = [Math.max(-lead, -LEAD_SHARE * period), Math.min(length - lead, (1 - LEAD_SHARE) * period)];

  const recordedAt = (octaveHz: Limits): Limits => {
    const bins = octaveHz.map((hz) => hz / binHz);
    const frame = delay + meanTimeOf(x, bins) * size;
    return [clamp(-frame, span) / sampleRate, clamp(recorded.length - frame, span) / sampleRate];
  };
  const improved = (known: Float64Array, rest: Complexes): ReturnType<typeof gated> => {
    const more = signalOf(crossSpectrum(rest, x, weights));
    for (let n = Math.ceil(span[0]); n < span[1]; n++)
      known[lead + n] += more[lead + n] * fadeIn((1 - n / span[n < 0 ? 0 : 1]) / SPAN_FADE);
    return gated(spectrumOf(known, length), sampleRate, recordedAt);
  };
  // Beyond its ends a recording is not silent, but unknown.
  const isCutOff = delay < 0 || recorded.length - delay < whole.length + RINGING_SECONDS * sampleRate;
  const whereRecorded = (rest: Complexes): Complexes =>
    spectrumOf(
      signalOf(rest)
        .fill(0, 0, Math.max(lead - delay, 0))
        .fill(0, lead - delay + recorded.length),
      size,
    );
  let result = improved(new Float64Array(length), y);
  const passes = PASSES[isUneven ? (isCutOff ? 'cutOff' : 'uneven') : 'even'];
  for (let pass = 1; pass < passes; pass++) {
    const known = signalOf(result.spectrum);
    const rest = unexplained(y, x, spectrumOf(known, size));
    result = improved(known, isCutOff ? whereRecorded(rest) : rest);
  }
  return { powers: powersOf(result.spectrum), binHz: sampleRate / length, rangeHz, octaves: result.octaves };
}
