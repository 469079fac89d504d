import { describe, expect, test } from 'vitest';
import { measureResponse } from '../../src/fit/room/index.js';
import { noise, RATE, sine } from '../support/signals.js';
import {
  filtered,
  gainDbOf,
  noiseAt,
  randomCase,
  recordingOf,
  sampled,
  sweepAt,
  worstErrorDb,
} from './room-support.js';

const SEEDS = process.env.LATTICE_EQ_SEEDS?.split(',').map(Number) ?? [2];

describe.each(['sweep', 'noise'])('with %s', (kind) => {
  test.each(SEEDS)(
    'a random filter is found through delay, drift, noise and distortion (seed %i)',
    (seed) => {
      const { truth, ...playthrough } = randomCase(seed, kind);
      expect(worstErrorDb(measureResponse(playthrough), truth)).toBeLessThan(0.5);
    },
    30_000,
  );
});

const filters = [
  { hz: 70, q: 3, gainDb: 9 },
  { hz: 9000, q: 2, gainDb: -8 },
];
const truth = (hz) => gainDbOf(filters, hz, RATE);
const sweep = sweepAt(0.6, 15, 20_000);

test.each([
  ['a recording that starts late and ends early', noiseAt(2, RATE, 5), 2, 1.5, { delay: -0.3, ppm: 300 }],
  ['a sweep that is repeated', (t) => (t < 2.4 ? sweep(t % 0.6) : 0), 2.4, 3, { ppm: -100 }],
])(
  '%s serves too',
  (_, signal, playedSeconds, seconds, options) => {
    const played = sampled(signal, playedSeconds, RATE);
    const recorded = recordingOf(signal, seconds, RATE, { filters, noiseDb: -70, ...options });
    expect(worstErrorDb(measureResponse({ played, recorded, sampleRate: RATE }), truth)).toBeLessThan(0.5);
  },
  30_000,
);

test('what rings before the peak and an echo long after it both count, and an offset does not', () => {
  const played = sampled(sweep, 0.6, RATE);
  const there = recordingOf(sweep, 1.6, RATE, { filters, delay: 0.4 });
  const andBack = filtered(there.reverse(), filters, RATE).reverse();
  const recorded = new Float32Array(andBack).map((x, n) => 0.1 + x + 0.5 * (andBack[n - 0.08 * RATE] ?? 0));
  const { frequenciesHz, gainsDb } = measureResponse({ played, recorded, sampleRate: RATE });
  // The echo makes a comb with teeth 12.5 Hz apart, which shows in the bass and is smoothed away in the treble.
  const comb = (hz) => 10 * Math.log10(1.25 + (hz < 100 ? Math.cos(2 * Math.PI * 0.08 * hz) : 0));
  const errors = gainsDb
    .map((gainDb, i) => Math.abs(gainDb - 2 * truth(frequenciesHz[i]) - comb(frequenciesHz[i])))
    .filter(
      (_, i) =>
        (frequenciesHz[i] > 30 && frequenciesHz[i] < 80) || (frequenciesHz[i] > 3000 && frequenciesHz[i] < 16_000),
    );
  expect(errors.length).toBeGreaterThan(200);
  expect(Math.max(...errors)).toBeLessThan(0.5);
});

const played = sampled(sweep, 0.6, RATE);
test.each([
  [{ played: undefined }, /played must be a Float32Array/],
  [{ played: new Float32Array() }, /played must not be empty or silent/],
  [{ recorded: new Float32Array(100) }, /recorded must not be empty or silent/],
  [{ recorded: Float32Array.of(0, NaN) }, /recorded\[1\] must be a finite number/],
  [{ recorded: new Float32Array(2 ** 22 + 1) }, /recorded must be at most/],
  [{ sampleRate: 48 }, /sampleRate must be between/],
  [{ recorded: noise(RATE) }, /recorded must hold the played signal/],
  [{ played: sine(RATE / 2, 1000), recorded: sine(RATE / 2, 1000) }, /broadband/],
])('bad arguments are named (%#)', (bad, message) => {
  expect(() => measureResponse({ played, recorded: played, sampleRate: RATE, ...bad })).toThrow(message);
});
