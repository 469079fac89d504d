import { describe, expect, test } from 'vitest';
import { pastNyquistWarnings } from '../../src/design/past-nyquist.js';
import { frequencyResponse, parsePreset } from '../../src/entries/core.js';
import { exportPreset } from '../../src/entries/formats.js';
import { impulseResponse } from '../support/render.js';
import { logSpaced, random, transform } from '../support/signals.js';

/** The cookbook's analog prototypes, as |H|² at `x` times the band's frequency. */
const power = (x, q, [b0, b1, b2], [a0, a1, a2]) =>
  ((b0 - b2 * x * x) ** 2 + ((b1 * x) / q) ** 2) / ((a0 - a2 * x * x) ** 2 + ((a1 * x) / q) ** 2);
const PROTOTYPES = {
  peaking: (x, q, a) => power(x, q, [1, a, 1], [1, 1 / a, 1]),
  lowshelf: (x, q, a) => a * a * power(x, q, [a, a ** 0.5, 1], [1, a ** 0.5, a]),
  highshelf: (x, q, a) => a * a * power(x, q, [1, a ** 0.5, a], [a, a ** 0.5, 1]),
  lowpass: (x, q) => power(x, q, [1, 0, 0], [1, 1, 1]),
};

describe.each(Object.keys(PROTOTYPES))('a matched %s at or past Nyquist', (type) => {
  test('plays its analog prototype', async () => {
    const next = random(type.length);
    for (let i = 0; i < 25; i++) {
      const rate = [8000, 16000, 22050, 44100][i % 4];
      const frequencyHz = (rate / 2) * (i < 4 ? 1 : 3 ** next());
      const [gainDb, q] = [24 * next() - 12, 0.5 * (type === 'peaking' ? 8 : 2) ** next()];
      const response = await impulseResponse({ bands: [{ type, design: 'matched', frequencyHz, gainDb, q }] }, rate);
      for (const hz of [20, 0.1 * rate, 0.25 * rate, 0.375 * rate, 0.45 * rate]) {
        const analogDb = 10 * Math.log10(PROTOTYPES[type](hz / frequencyHz, q, 10 ** (gainDb / 40)));
        expect(Math.abs(transform(response, hz, rate).magnitudeDb - analogDb)).toBeLessThan(1);
      }
    }
  });

  test('is reached without a jump', () => {
    const curves = logSpaced(7000, 9000, 400).map(
      (frequencyHz) =>
        frequencyResponse({ bands: [{ type, design: 'matched', frequencyHz, gainDb: 12 }] }, 16000, [2000, 6000])
          .magnitudeDb,
    );
    for (let i = 1; i < curves.length; i++)
      for (const k of [0, 1]) expect(Math.abs(curves[i][k] - curves[i - 1][k])).toBeLessThan(0.05);
  });
});

describe('other designs say what they have become', () => {
  const warningsOf = (band) => pastNyquistWarnings(parsePreset({ bands: [{}, { frequencyHz: 8000, ...band }] }), 16000);

  test.each([
    [{ gainDb: 6 }, 'does nothing'],
    [{ type: 'highpass', design: 'butterworth' }, 'silences the sound'],
    [{ type: 'lowshelf', gainDb: 6 }, 'is a plain gain of +6'],
  ])('%j %s', (band, effect) => {
    expect(warningsOf(band)).toEqual([expect.stringMatching(/^Band 2: 16\skHz audio ends at 8\skHz/)]);
    expect(warningsOf(band)[0]).toContain(effect);
    for (const other of [{ frequencyHz: 7900 }, { enabled: false }, { design: 'matched' }])
      expect(warningsOf({ ...band, ...other })).toEqual([]);
  });

  test('in an export', () => {
    const { warnings } = exportPreset({ bands: [{ frequencyHz: 9000, gainDb: 6 }] }, 'apo', { sampleRate: 16000 });
    expect(warnings.join()).toContain('does nothing');
  });
});
