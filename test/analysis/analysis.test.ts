import { describe, expect, test } from 'vitest';
import { FilterBank } from '../../src/analysis/filter-bank.js';
import { loudnessChangeDb } from '../../src/analysis/loudness-change.js';
import { synthesizeDemo } from '../../src/live/sources/demo-music.js';
import { parsePreset } from '../../src/entries/core.js';
import { peakDb, RATE, sine } from '../support/signals.js';

function levelsOf(count, samples) {
  const bank = new FilterBank(count, RATE);
  const levels = new Float32Array(bank.bands.length);
  bank.process(samples);
  bank.read(levels);
  return levels;
}

describe.each([
  [10, 5, 1],
  [31, 17, 1 / 3],
])('a bank of %i bands', (count, kilohertzBand, octaves) => {
  test('reads a centred tone at its level, and rejects it as a sixth-order Butterworth does', () => {
    const levels = levelsOf(count, sine(RATE, 1000, 0.1));
    const detuning = (2 ** octaves - 2 ** -octaves) / (2 ** (octaves / 2) - 2 ** (-octaves / 2));
    expect(levels[kilohertzBand]).toBeCloseTo(-20, 1);
    expect(levels[kilohertzBand - 1]).toBeCloseTo(-20 - 10 * Math.log10(1 + detuning ** 6), 0);
  });

  test('crosses at −3 dB', () => {
    const levels = levelsOf(count, sine(RATE, 1000 * 2 ** (octaves / 2), 1));
    for (const band of [kilohertzBand, kilohertzBand + 1]) expect(levels[band]).toBeCloseTo(-3.01, 1);
  });
});

test('the loudness change is the gain of a broad band, little for a narrow one, and ignores the preamp', () => {
  const change = (...bands) => loudnessChangeDb(parsePreset({ preampDb: -9, bands }));
  expect(change()).toBeCloseTo(0, 9);
  expect(change({ type: 'highshelf', frequencyHz: 1, gainDb: 6 })).toBeCloseTo(6, 2);
  expect(change({ gainDb: 6, q: 20 })).toBeCloseTo(0.1, 1);
  expect(change({ frequencyHz: 4000, gainDb: 6 })).toBeGreaterThan(change({ frequencyHz: 60, gainDb: 6 }) + 1);
});

test('the demo has sound in every octave, headroom, and no step where it loops', () => {
  const [left] = synthesizeDemo(RATE);
  expect(peakDb(left)).toBeLessThan(-10);
  expect(Math.abs(left[0] - left.at(-1))).toBeLessThan(0.01);
  for (const level of levelsOf(10, left.subarray(0, 0.7 * RATE))) expect(level).toBeGreaterThan(-55);
});

test('the mid counts for 85% of the loudness, and the side for the rest', () => {
  const without = (channel) => loudnessChangeDb(parsePreset({ bands: [{ type: 'lowpass', frequencyHz: 1, channel }] }));
  expect(without('side')).toBeCloseTo(10 * Math.log10(0.85), 2);
  expect(without('mid')).toBeCloseTo(10 * Math.log10(0.15), 2);
});
