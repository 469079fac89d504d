// Cuts noise and distortion away from an impulse response. Each octave is kept for as long as it stands above its noise.
import { fft } from '../../design/fft.js';
import { clamp } from '../../preset/check.js';
import type { Limits } from '../../preset/preset.js';
import { fadeIn, indexOfPeak, localMeans, powerOfTwoFrom, powersOf, zeros, type Complexes } from './spectra.js';

/** The strongest arrival lies this far into the response. */
export const LEAD_SHARE = 1 / 4;
const LOWEST_CENTRE_HZ = 15.625;
/** An octave's level is averaged over this many cycles, and at least this time, to either side. */
const [BLUR_CYCLES, BLUR_SECONDS] = [1.5, 0.004];
/** Noise seldom reaches this many times its lower quartile. */
const ABOVE_QUARTILE = 10;
/** What lies this far under an octave's peak, in power, does not matter. */
const NEGLIGIBLE = 1e-7;
/** The direct sound may come this long before a stronger reflection. */
const EARLIEST_SECONDS = 0.03;
/** A level that rises this many times, going back from the peak, belongs to a sweep's harmonic. */
const HARMONIC_RISE = 4;

export interface OctaveQuality {
  centreHz: number;
  /** How far what was kept stands above the noise that was kept with it. */
  clearanceDb: number;
}

/** The first and the last place, about `peak`, at which `levels` belong to the response. */
function extentOf(levels: Float64Array, peak: number, earliest: number, threshold: number): Limits {
  let first = earliest;
  for (let n = earliest; n >= 0 && levels[first] > threshold && levels[n] < HARMONIC_RISE * levels[first]; n--)
    if (levels[n] < levels[first]) first = n;
  const last = levels.findLastIndex((level) => level > threshold);
  return [first, Math.max(last, peak)];
}

/** Gates one octave in place, as a complex signal at `rate`, and returns its clearance. */
function gateOctave([re, im]: Complexes, rate: number, centreHz: number, recordedSeconds: Limits): number {
  const peak = LEAD_SHARE * re.length;
  const blur = rate * Math.max(BLUR_CYCLES / centreHz, BLUR_SECONDS);
  const powers = powersOf([re, im]);
  const levels = localMeans(powers, blur);
  const [from, to] = recordedSeconds.map((seconds) => clamp(peak + seconds * rate, [0, re.length]));
  const sample = levels.subarray(from, to).filter((_, n) => n % Math.ceil(blur / 2) === 0);
  // Too short a recording does not show its noise.
  const noise = sample.length < 24 ? 0 : sample.sort()[sample.length >> 2];
  const threshold = Math.max(ABOVE_QUARTILE * noise, NEGLIGIBLE * levels[indexOfPeak(levels)]);
  const [first, last] = extentOf(levels, peak, Math.round(peak - Math.max(EARLIEST_SECONDS * rate, blur)), threshold);

  // A decay goes on under the noise, so the gate closes slowly.
  const [rise, fall] = [blur, 2 * blur + (last - peak)];
  let [kept, length] = [0, 0];
  for (let n = 0; n < re.length; n++) {
    const outside = Math.max((first - n) / rise, (n - last - blur) / fall, 0);
    const gain = fadeIn(1 - outside);
    re[n] *= gain;
    im[n] *= gain;
    kept += gain * gain * powers[n];
    length += gain * gain;
  }
  return kept > 0 ? Math.min(10 * Math.log10(kept / (noise * length)), 100) : 0;
}

/**
 * Takes and gives the spectrum of an impulse response. `recordedAt` says from when to when, in seconds from the
 * strongest arrival, the recording tells of the frequencies in a range: only there can their noise be seen.
 */
export function gated(
  [re, im]: Complexes,
  sampleRate: number,
  recordedAt: (rangeHz: Limits) => Limits,
): { spectrum: Complexes; octaves: OctaveQuality[] } {
  const binHz = sampleRate / (2 * (re.length - 1));
  const spectrum = zeros(re.length);
  const octaves: OctaveQuality[] = [];
  for (let centreHz = LOWEST_CENTRE_HZ; centreHz < sampleRate / 2; centreHz *= 2) {
    const [isLowest, isHighest] = [centreHz === LOWEST_CENTRE_HZ, 4 * centreHz >= sampleRate];
    const from = isLowest ? 0 : Math.ceil(centreHz / 2 / binHz);
    const count = Math.min(Math.ceil((2 * centreHz) / binHz), re.length) - from;
    // Room on both sides, for the gate spreads the octave a little.
    const size = powerOfTwoFrom(1.2 * count + 128);
    const margin = (size - count) >> 1;
    const [partRe, partIm] = zeros(size);
    for (let i = 0; i < count; i++) {
      // The octaves' shares add up to 1 at every frequency.
      const away = clamp(Math.log2(((from + i) * binHz) / centreHz), [isLowest ? 0 : -1, isHighest ? 0 : 1]);
      const share = fadeIn(1 - Math.abs(away)) / size;
      partRe[margin + i] = share * re[from + i];
      partIm[margin + i] = share * im[from + i];
    }
    fft(partIm, partRe);
    const recordedSeconds = recordedAt([centreHz / Math.SQRT2, centreHz * Math.SQRT2]);
    octaves.push({ centreHz, clearanceDb: gateOctave([partRe, partIm], size * binHz, centreHz, recordedSeconds) });
    fft(partRe, partIm);
    for (let i = Math.max(margin - from, 0), k = from - margin + i; i < size && k < re.length; i++, k++) {
      spectrum[0][k] += partRe[i];
      spectrum[1][k] += partIm[i];
    }
  }
  return { spectrum, octaves };
}
