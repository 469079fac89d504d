import { frequencyResponse } from '../../../../design/response.js';
import { logSpaced, type Curve } from '../../../../fit/curve.js';
import type { Band } from '../../../../preset/preset.js';
import type { Chart, Series } from '../../../../ui/plot.js';

const RATE = 48_000;

/** The recording's spectrum, and what `bands` do to it. */
export function voiceChart(spectrum: Curve | undefined, bands: readonly Band[]): Chart {
  const series: Series[] = [];
  // A notch is narrower than the grid.
  const xs = [...logSpaced(20, 20_000, 96), ...bands.map(({ frequencyHz }) => frequencyHz)].sort((a, b) => a - b);
  const curveOf = (each: readonly Band[]): Float64Array => frequencyResponse({ bands: each }, RATE, xs).magnitudeDb;
  if (spectrum)
    series.push({ name: 'Recording', xs: spectrum.frequenciesHz, ys: spectrum.gainsDb, colour: 'muted', look: 'thin' });
  if (bands.some(({ dynamic }) => dynamic)) {
    const deepest = bands.map((band) => ({ ...band, gainDb: band.gainDb + (band.dynamic?.rangeDb ?? 0) }));
    series.push({ name: 'Only when needed', xs, ys: curveOf(deepest), colour: 'band-1', look: 'dashed' });
  }
  if (bands.length > 0) series.push({ name: 'Always cut', xs, ys: curveOf(bands), colour: 'accent' });
  return {
    label: spectrum ? 'The recording’s spectrum and the cuts, over frequency' : 'No recording yet',
    x: { range: [20, 20_000], unit: 'Hz' },
    y: { range: [-36, 6], unit: 'dB' },
    series,
  };
}
