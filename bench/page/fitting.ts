import { frequencyResponse } from '../../src/entries/core.js';
import { fitCurve, type Curve } from '../../src/entries/fit.js';
import { logSpaced } from '../../src/fit/curve.js';
import { readCurves } from '../../src/formats/measurement.js';
import type { Table } from '../table.js';
import { SAMPLE_RATE } from './work.js';

const ROUNDS = 9;

function raggedCurve(): Curve {
  const frequenciesHz = logSpaced(20, 20_000, 70);
  const level = (hz: number): number =>
    [1, 2, 3, 5, 8, 13].reduce((sum, k) => sum + (4 / k) * Math.sin(k * Math.log(hz) + k * k), 0);
  return { frequenciesHz, gainsDb: frequenciesHz.map(level) };
}

/** From 20 Hz to 10 kHz. */
function errorDb({ frequenciesHz, gainsDb }: Curve, levels: ArrayLike<number>): number {
  const errors = Array.from(frequenciesHz).flatMap((hz, i) => (hz <= 10_000 ? levels[i] - gainsDb[i] : []));
  return Math.hypot(...errors) / Math.sqrt(errors.length);
}

/** `files` holds the text of AutoEq's result files by name. Its own ten bands are the peer. */
export function fittingTable(files: Record<string, string>): Table {
  const cases = Object.entries(files).map(([name, text]): [string, Curve | undefined, Curve | undefined] => {
    const curves = readCurves(text);
    return [
      name,
      curves.find((curve) => curve.name === 'equalization'),
      curves.find((curve) => curve.name === 'parametric_eq'),
    ];
  });
  return [...cases, ['A ragged curve', raggedCurve(), undefined] as const].flatMap(([name, curve, theirs]) => {
    if (!curve) return [];
    const fit = (): ReturnType<typeof fitCurve> =>
      fitCurve(curve, { sampleRate: SAMPLE_RATE, bandCount: 10, maxQ: 6, maxGainDb: 20 });
    const times = Array.from({ length: ROUNDS }, () => {
      const start = performance.now();
      fit();
      return Math.round(performance.now() - start);
    });
    const own = errorDb(curve, frequencyResponse({ bands: fit().bands }, SAMPLE_RATE, curve.frequenciesHz).magnitudeDb);
    return {
      '': name,
      'first, ms': times[0],
      'median, ms': times.sort((a, b) => a - b)[ROUNDS >> 1],
      'RMS error, dB': own.toFixed(2),
      'of AutoEq’s': theirs ? (own / errorDb(curve, theirs.gainsDb)).toFixed(2) : '',
    };
  });
}
