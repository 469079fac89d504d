import { expect, test } from 'vitest';
import { frequencyResponse } from '../../src/entries/core.js';
import { renderMono } from '../support/render.js';
import { noise, random, sameBits } from '../support/signals.js';

const STEPS = 16;

/** The worst error at the sliders, and against straight lines at 15 points between each two. */
function missesDb(gainsDb, rate) {
  const [firstHz, octaves] = gainsDb.length === 10 ? [31.25, 1] : [1000 * 2 ** (-17 / 3), 1 / 3];
  const positions = Array.from({ length: STEPS * (gainsDb.length - 1) + 1 }, (_, i) => i / STEPS);
  const { magnitudeDb } = frequencyResponse(
    { bands: [{ type: 'graphic', gainsDb }] },
    rate,
    positions.map((x) => firstHz * 2 ** (x * octaves)),
  );
  const errors = positions.map((x, i) =>
    Math.abs(magnitudeDb[i] - gainsDb[Math.floor(x)] * (1 - (x % 1)) - gainsDb[Math.ceil(x)] * (x % 1)),
  );
  return [Math.max(...errors.filter((_, i) => i % STEPS === 0)), Math.max(...errors)];
}

const next = random(3);
const pattern = (length, slider) => Array.from({ length }, (_, i) => slider(i));
const everyOctavePattern = pattern(1024, (bits) => pattern(10, (i) => (bits & (1 << i) ? 12 : -12)));
const thirdOctavePatterns = [
  ...[1, 2, 3, 4, 31].flatMap((run) =>
    [12, -12].map((gain) => pattern(31, (i) => (Math.floor(i / run) % 2 ? gain : -gain))),
  ),
  ...pattern(60, () => pattern(31, () => (next() < 0.5 ? 12 : -12))),
  ...pattern(20, () => pattern(31, () => 24 * next() - 12)),
];

test.each(
  [44100, 48000, 96000].flatMap((rate) => [
    ['octave', rate, everyOctavePattern],
    ['third-octave', rate, thirdOctavePatterns],
  ]),
)('%s sliders at %i Hz are hit within 0.25 dB, and the lines between them within 1 dB', (_, rate, patterns) => {
  const misses = patterns.map((gainsDb) => missesDb(gainsDb, rate));
  expect(Math.max(...misses.map(([atSliders]) => atSliders))).toBeLessThan(0.25);
  expect(Math.max(...misses.map(([, between]) => between))).toBeLessThan(1);
});

test('sliders above Nyquist are left out, and the rest still hit', () => {
  const gainsDb = [6, -6, 6, -6, 6, -6, 6, -6, 12, 12];
  const { magnitudeDb } = frequencyResponse(
    { bands: [{ type: 'graphic', gainsDb }] },
    16000,
    pattern(8, (i) => 31.25 * 2 ** i),
  );
  magnitudeDb.forEach((level, i) => expect(level).toBeCloseTo(gainsDb[i], 1));
});

test('sliders at 0 dB pass the input bit for bit', async () => {
  const input = noise(1000);
  expect(sameBits(await renderMono({ bands: [{ type: 'graphic' }] }, input), input)).toBe(true);
});
