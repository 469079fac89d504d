import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frequencyResponse } from '../../src/entries/core.js';
import { fitCurve } from '../../src/entries/fit.js';
import { correct, GRID_HZ } from '../../src/fit/correction.js';
import { writeShape } from '../../src/fit/shapes.js';
import { spectrumOf } from '../../src/media/spectrum.js';
import { renderMono } from '../support/render.js';
import { sampleRates, seeded } from '../support/arbitraries.js';
import { logSpaced, noise, peak, random } from '../support/signals.js';

const frequenciesHz = logSpaced(20, 20000, 695);
const levelsOf = (preset, hz = frequenciesHz) => frequencyResponse(preset, 48000, hz).magnitudeDb;
const rms = (one, other) => Math.hypot(...Array.from(one, (level, i) => level - other[i])) / Math.sqrt(one.length);
const OPTIONS = { sampleRate: 48000, bandCount: 10, maxQ: 6, maxGainDb: 20 };

test.each(['peaking', 'lowshelf', 'highshelf'])(
  'a %s’s level is the cookbook’s, and its slopes are its derivatives',
  (type) => {
    const squares = Float64Array.from(frequenciesHz, (hz) => Math.tan((Math.PI * hz) / 48000) ** 2);
    const parameters = [Math.log(Math.tan((Math.PI * 900) / 48000)), -7, Math.log(0.9)];
    const [levels, moved, slopes] = [1, 1, 3].map((times) => new Float64Array(times * squares.length));
    writeShape({ type, parameters }, squares, levels, slopes);
    expect(rms(levels, levelsOf({ bands: [{ type, frequencyHz: 900, gainDb: -7, q: 0.9 }] }))).toBeLessThan(1e-9);
    parameters.forEach((value, i) => {
      writeShape({ type, parameters: parameters.with(i, value + 1e-6) }, squares, moved);
      expect(
        rms(
          moved.map((level, n) => (level - levels[n]) / 1e-6),
          slopes.subarray(i * squares.length),
        ),
      ).toBeLessThan(1e-4);
    });
  },
);

test('it finds the bands that made a curve, and adds none', () => {
  const bands = [
    { type: 'lowshelf', frequencyHz: 90, gainDb: 6, q: 0.7 },
    { type: 'peaking', frequencyHz: 1500, gainDb: -14, q: 2 },
    { type: 'peaking', frequencyHz: 6000, gainDb: 4, q: 5 },
  ];
  const found = fitCurve({ frequenciesHz, gainsDb: levelsOf({ bands }) }, OPTIONS).bands;
  expect(found.map(({ type }) => type)).toEqual(bands.map(({ type }) => type));
  for (const key of ['frequencyHz', 'gainDb', 'q'])
    found.forEach((band, i) => expect(band[key] / bands[i][key]).toBeCloseTo(1, 1));
});

test.each([1, 2, 3, 4, 5])(
  'a ragged curve (%i) is followed within the bounds, without boost or large cancelling',
  (seed) => {
    const next = random(seed);
    const waves = Array.from({ length: 7 }, (_, i) => [(5 * next()) / (1 + i / 2), 7 * next()]);
    const gainsDb = frequenciesHz.map((hz) =>
      waves.reduce((sum, [size, phase], i) => sum + size * Math.sin(0.9 * (i + 1) * Math.log(hz) + phase), 0),
    );
    const preset = fitCurve({ frequenciesHz, gainsDb }, OPTIONS);
    const levels = levelsOf({ bands: preset.bands });
    expect(rms(levels, gainsDb)).toBeLessThan(
      0.15 *
        rms(
          gainsDb,
          gainsDb.map(() => 0),
        ),
    );
    expect(preset.bands.length).toBeLessThanOrEqual(10);
    expect(preset.bands.every(({ q, gainDb }) => q <= 6 && Math.abs(gainDb) <= 20)).toBe(true);
    const each = preset.bands.map((band) => levelsOf({ bands: [band] }));
    expect(
      peak(levels.map((sum, i) => (each.reduce((total, band) => total + Math.abs(band[i]), 0) - Math.abs(sum)) / 2)),
    ).toBeLessThan(6);
    const highest = Math.max(...levelsOf(preset, [0, ...logSpaced(1, 24000, 9000)]));
    expect(highest).toBeLessThanOrEqual(1e-6);
    expect(highest).toBeGreaterThan(-0.02);
    expect(fitCurve({ frequenciesHz: frequenciesHz.toReversed(), gainsDb: gainsDb.toReversed() }, OPTIONS)).toEqual(
      preset,
    );
  },
);

test.each([
  [{ frequenciesHz: [20, 30], gainsDb: [1] }, OPTIONS, 'gainsDb must be as long'],
  [{ frequenciesHz: [20, 30], gainsDb: [1, NaN] }, OPTIONS, 'gainsDb[1] must be a finite number'],
  [{ frequenciesHz: [0, 30], gainsDb: [1, 1] }, OPTIONS, 'at least 2 frequencies'],
  [{ frequenciesHz: [20, 30], gainsDb: [1, 1] }, { ...OPTIONS, bandCount: 65 }, 'bandCount must be between 1 and 64'],
])('bad input %#', (curve, options, message) => expect(() => fitCurve(curve, options)).toThrow(message));

test('a room is corrected within its range alone, whatever the measurement’s level', () => {
  const room = {
    preampDb: 55,
    bands: [
      { frequencyHz: 60, gainDb: 9, q: 5 },
      { frequencyHz: 4000, gainDb: 9, q: 2 },
    ],
  };
  const { equalizer, beforeDb, afterDb } = correct({ frequenciesHz, gainsDb: levelsOf(room) }, undefined, {
    ...OPTIONS,
    rangeHz: [20, 300],
    smoothingOctaves: 0,
  });
  expect(afterDb).toBeLessThan(beforeDb / 10);
  expect(peak(equalizer.filter((_, i) => GRID_HZ[i] > 1000))).toBeLessThan(0.2);
});

test('the long-term spectra of a sound and of its equalized copy differ by the equalizer', async () => {
  const preset = { bands: [{ frequencyHz: 2000, gainDb: -6 }] };
  const [source, hz] = [noise(200_000), logSpaced(100, 15000, 30)];
  const spectra = [source, await renderMono(preset, source)].map((samples) =>
    spectrumOf({ info: { sampleRate: 48000, frames: samples.length }, read: (from) => [[samples.slice(from)]] }, hz),
  );
  const [before, after] = await Promise.all(spectra);
  const change = after.map((level, i) => level - before[i] - (after[0] - before[0]));
  expect(rms(change, levelsOf(preset, hz))).toBeLessThan(0.1);
  // White noise rises by 3 dB in each octave.
  expect((before[29] - before[15]) / Math.log2(hz[29] / hz[15])).toBeCloseTo(3, 0);
});

test('a flat curve needs no bands', () => {
  const flat = { frequenciesHz: [20, 20000], gainsDb: [0, 0] };
  expect(fitCurve(flat, { sampleRate: 48000, bandCount: 10 })).toMatchObject({ preampDb: 0, bands: [] });
});

test('any curve, under any limits, gives a preset within them', () => {
  const point = fc.record({
    hz: fc.integer({ min: 1, max: 50000 }),
    gainDb: fc.constantFrom(0, 0.001, 3, -12, 90, -1000),
  });
  const options = fc.record({
    sampleRate: sampleRates,
    bandCount: fc.integer({ min: 1, max: 6 }),
    maxQ: fc.constantFrom(0.025, 1, 6, 100),
    maxGainDb: fc.constantFrom(0, 1, 20, 60),
  });
  fc.assert(
    fc.property(fc.uniqueArray(point, { minLength: 2, selector: ({ hz }) => hz }), options, (points, limits) => {
      const { bands } = fitCurve(
        { frequenciesHz: points.map(({ hz }) => hz), gainsDb: points.map(({ gainDb }) => gainDb) },
        limits,
      );
      expect(bands.length).toBeLessThanOrEqual(limits.bandCount);
      expect(bands.filter(({ q, gainDb }) => q > limits.maxQ || Math.abs(gainDb) > limits.maxGainDb)).toEqual([]);
    }),
    seeded(100),
  );
});

test('no band passes the largest gain, and more bands make up for that', () => {
  const gainsDb = levelsOf({ bands: [{ frequencyHz: 300, gainDb: 9, q: 1 }] });
  const { bands } = fitCurve({ frequenciesHz, gainsDb }, { ...OPTIONS, bandCount: 3, maxGainDb: 2.996 });
  expect(peak(bands.map(({ gainDb }) => gainDb))).toBe(2.996);
  expect(rms(levelsOf({ bands }), gainsDb)).toBeLessThan(0.1);
});

test('a correction as a whole keeps to the largest gain, and smoothing widens what it corrects', () => {
  const corrected = (band, options) =>
    correct(
      undefined,
      { frequenciesHz, gainsDb: levelsOf({ bands: [band] }) },
      { ...OPTIONS, rangeHz: [20, 20000], smoothingOctaves: 0, ...options },
    );
  for (const gainDb of [18, -18]) expect(peak(corrected({ gainDb }, { maxGainDb: 6 }).equalizer)).toBeCloseTo(6, 0);
  expect(peak(corrected({ gainDb: 12, q: 6 }).target)).toBeGreaterThan(11.5);
  expect(peak(corrected({ gainDb: 12, q: 6 }, { smoothingOctaves: 1 }).target)).toBeLessThan(6);
});

test('one band goes to a bump in the middle before a larger one above 10 kHz', () => {
  const bump = (centreHz, hz) => Math.exp(-((6 * Math.log2(hz / centreHz)) ** 2) / 2);
  const gainsDb = frequenciesHz.map((hz) => 4 * bump(1000, hz) + 7 * bump(14000, hz));
  expect(fitCurve({ frequenciesHz, gainsDb }, { ...OPTIONS, bandCount: 1 }).bands[0].frequencyHz).toBeCloseTo(1000, -2);
});
