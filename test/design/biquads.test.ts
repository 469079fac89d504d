import { describe, expect, test } from 'vitest';
import { bandwidthToQ, octavesToQ, qToBandwidth, qToOctaves, qToSlope, slopeToQ } from '../../src/design/width.js';
import { frequencyResponse } from '../../src/entries/core.js';
import { logSpaced, RATE } from '../support/signals.js';

const magnitudes = (band, hz, rate = RATE) => frequencyResponse({ bands: [band] }, rate, hz).magnitudeDb;
const AUDIBLE = logSpaced(20, 20000, 400);

/** The cookbook's analog prototypes, as the powers of numerator and denominator at w. */
const quadratic = (p0, p1, p2, w) => (p0 - p2 * w * w) ** 2 + (p1 * w) ** 2;
const ANALOG = {
  peaking: (w, a, q) => quadratic(1, a / q, 1, w) / quadratic(1, 1 / (a * q), 1, w),
  lowshelf: (w, a, q) => (a * a * quadratic(a, Math.sqrt(a) / q, 1, w)) / quadratic(1, Math.sqrt(a) / q, a, w),
  highshelf: (w, a, q) => ANALOG.lowshelf(1 / w, a, q),
  lowpass: (w, _, q) => 1 / quadratic(1, 1 / q, 1, w),
  highpass: (w, _, q) => w ** 4 / quadratic(1, 1 / q, 1, w),
  bandpass: (w, _, q) => (w / q) ** 2 / quadratic(1, 1 / q, 1, w),
};

/** The largest distance from the analog prototype, wherever that is above −30 dB. */
function worstMissDb(type, design, qs) {
  let worst = 0;
  for (const rate of [44100, 48000])
    for (const frequencyHz of logSpaced(20, 16000, 40))
      for (const q of qs)
        for (const gainDb of [12, 3, -3, -12]) {
          magnitudes({ type, design, frequencyHz, gainDb, q }, AUDIBLE, rate).forEach((level, i) => {
            const analog = 10 * Math.log10(ANALOG[type](AUDIBLE[i] / frequencyHz, 10 ** (gainDb / 40), q));
            if (analog > -30) worst = Math.max(worst, Math.abs(level - analog));
          });
        }
  return worst;
}

describe('matched designs follow their analog prototypes to 20 kHz', () => {
  const WIDE_TO_NARROW = [0.5, 0.7, 1, 1.5, 2, 4, 10, 100];
  test('a ±12 dB bell is within 1 dB, where the cookbook misses by several', () => {
    expect(worstMissDb('peaking', 'matched', WIDE_TO_NARROW)).toBeLessThan(1);
    expect(worstMissDb('peaking', 'cookbook', WIDE_TO_NARROW)).toBeGreaterThan(7);
  });

  test.each([
    ['lowshelf', [0.5, 0.7, 1], 1],
    ['highshelf', [0.5, 0.7, 1], 1],
    ['highshelf', [2], 2],
    ['lowpass', WIDE_TO_NARROW, 2],
    ['highpass', WIDE_TO_NARROW, 2],
    ['bandpass', WIDE_TO_NARROW, 2],
  ])('%s at q %j is within %f dB', (type, qs, limitDb) => {
    expect(worstMissDb(type, 'matched', qs)).toBeLessThan(limitDb);
  });
});

test.each(['lowpass', 'highpass', 'bandpass'])("Zölzer's %s is Table 5.2", (type) => {
  const [frequencyHz, q] = [3000, 2.5];
  const k = Math.tan((Math.PI * frequencyHz) / RATE);
  const damping = type === 'bandpass' ? k / q : Math.SQRT2 * k;
  const b = { lowpass: [k * k, 2 * k * k, k * k], highpass: [1, -2, 1], bandpass: [damping, 0, -damping] }[type];
  const a = [1 + damping + k * k, 2 * (k * k - 1), 1 - damping + k * k];
  const size = (p, w) => Math.hypot((p[0] + p[2]) * Math.cos(w) + p[1], (p[0] - p[2]) * Math.sin(w));
  magnitudes({ type, design: 'zolzer', frequencyHz, q }, AUDIBLE).forEach((level, i) => {
    const w = (2 * Math.PI * AUDIBLE[i]) / RATE;
    expect(level).toBeCloseTo(20 * Math.log10(size(b, w) / size(a, w)), 6);
  });
});

test.each(['cookbook', 'matched', 'butterworth', 'elliptic'])('a %s tilt spans its gain about its pivot', (design) => {
  const [low, pivot, high] = magnitudes(
    { type: 'tilt', design, order: 3, frequencyHz: 700, gainDb: 8 },
    [1, 700, 23000],
  );
  expect([low, pivot, high]).toEqual([-4, 0, 4].map((level) => expect.closeTo(level, 2)));
});

test.each(['butterworth', 'chebyshev1', 'chebyshev2', 'elliptic'])(
  'an order-1 %s bell is the cookbook bell',
  (design) => {
    const bell = { frequencyHz: 4000, gainDb: -9, q: 1.7 };
    const cookbook = magnitudes(bell, AUDIBLE);
    magnitudes({ ...bell, design, order: 1 }, AUDIBLE).forEach((level, i) => expect(level).toBeCloseTo(cookbook[i], 7));
  },
);

describe('widths', () => {
  const omega = (2 * Math.PI * 200) / RATE;
  test('one octave puts the half-gain points an octave apart', () => {
    const bell = { frequencyHz: 200, gainDb: 10, q: octavesToQ(1, omega) };
    for (const level of magnitudes(bell, [200 / Math.SQRT2, 200 * Math.SQRT2])) expect(level).toBeCloseTo(5, 2);
    expect((qToBandwidth(bell.q, omega) * RATE) / (2 * Math.PI)).toBeCloseTo(200 * (Math.SQRT2 - Math.SQRT1_2), 1);
  });

  test('a slope of 1 is q = 1/√2, and each conversion has its inverse', () => {
    expect(slopeToQ(1, 17)).toBeCloseTo(Math.SQRT1_2, 12);
    expect(qToSlope(slopeToQ(0.4, -9), -9)).toBeCloseTo(0.4, 12);
    expect(qToOctaves(octavesToQ(2, 2.5), 2.5)).toBeCloseTo(2, 12);
    expect(bandwidthToQ(qToBandwidth(3, 2.5), 2.5)).toBeCloseTo(3, 12);
  });
});
