import { describe, expect, test } from 'vitest';
import { frequencyResponse } from '../../src/entries/core.js';
import { logSpaced } from '../support/signals.js';

const c = (f) => (12194.217 ** 2 * f * f) / ((f * f + 20.598997 ** 2) * (f * f + 12194.217 ** 2));
const a = (f) => (c(f) * f * f) / Math.sqrt((f * f + 107.65265 ** 2) * (f * f + 737.86223 ** 2));
function itu468(f) {
  const k = f / 1000;
  const u = 1 - 0.13638948 * k ** 2 + 0.0020438283 * k ** 4 - 4.737339e-6 * k ** 6;
  const v = 0.5559488 * k - 0.021181509 * k ** 3 + 1.3066123e-4 * k ** 5;
  return 18.222 + 20 * Math.log10((0.12463326 * k) / Math.hypot(u, v));
}

const FORMULAS = {
  a: (f) => 20 * Math.log10(a(f)) + 2,
  c: (f) => 20 * Math.log10(c(f)) + 0.062,
  itu468,
  'itu468-arm': (f) => itu468(f) - itu468(2000),
};

function worstMissDb(curve, rate, topHz) {
  const frequencies = logSpaced(20, topHz, 500);
  const { magnitudeDb } = frequencyResponse({ bands: [{ type: 'weighting', curve }] }, rate, frequencies);
  return Math.max(...frequencies.map((hz, i) => Math.abs(magnitudeDb[i] - FORMULAS[curve](hz))));
}

describe.each(Object.keys(FORMULAS))('weighting %s', (curve) => {
  test('is within 0.2 dB of its formula from 20 Hz to 16 kHz', () => {
    for (const rate of [44100, 48000, 96000, 192000, 384000])
      expect(worstMissDb(curve, rate, 16000), `${rate} Hz`).toBeLessThan(0.2);
  });

  test('is within 0.2 dB up to 80% of Nyquist at any lower rate', () => {
    for (const rate of [8000, 11025, 16000, 22050, 32000])
      expect(worstMissDb(curve, rate, 0.4 * rate), `${rate} Hz`).toBeLessThan(0.2);
  });
});
