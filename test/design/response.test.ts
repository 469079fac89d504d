import { expect, test } from 'vitest';
import { frequencyResponse } from '../../src/entries/core.js';
import { BAND_TYPES } from '../../src/preset/preset.js';
import { impulseResponse, render } from '../support/render.js';
import { impulse, logSpaced, RATE, STRUCTURES, transform } from '../support/signals.js';

const FREQUENCIES = logSpaced(25, 21000, 23);
const turn = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));

/** A 32-bit impulse response is good to about 1e-7 of its peak, so to 0.001 dB down to −50 dB. */
function expectDrawn(samples, drawn) {
  const audible = [...FREQUENCIES.keys()].filter((i) => drawn.magnitudeDb[i] > -50);
  expect(audible.length).toBeGreaterThan(2);
  for (const i of audible) {
    const measured = transform(samples, FREQUENCIES[i]);
    expect(Math.abs(measured.magnitudeDb - drawn.magnitudeDb[i])).toBeLessThan(0.001);
    expect(Math.abs(turn(measured.phaseRad - drawn.phaseRad[i]))).toBeLessThan(1e-4);
  }
}

const everyKind = BAND_TYPES.flatMap((type) =>
  ['cookbook', 'zolzer', 'regalia', 'matched', 'chebyshev2', 'elliptic'].map((design) => ({
    type,
    design,
    frequencyHz: 2500,
    gainDb: -7,
    q: 0.9,
    order: 3,
    curve: 'itu468',
    gainsDb: [3, -2, 6, 0, 0, -9, 4, 4, 1, -3],
  })),
);

test.each(STRUCTURES)('the curve is the %s impulse response, in magnitude and phase', async (structure) => {
  for (const band of everyKind) {
    const preset = { structure, preampDb: -2, bands: [band] };
    expectDrawn(await impulseResponse(preset), frequencyResponse(preset, RATE, FREQUENCIES));
  }
});

const routed = {
  bands: [
    { frequencyHz: 300, gainDb: 6, channel: 'left' },
    { frequencyHz: 900, gainDb: -9, channel: 'side', design: 'butterworth', order: 3 },
    { type: 'highshelf', frequencyHz: 5000, gainDb: 4 },
    { type: 'lowshelf', frequencyHz: 700, gainDb: 5, channel: 'right' },
    { type: 'highpass', frequencyHz: 200, channel: 'mid' },
    { frequencyHz: 2000, gainDb: 20, enabled: false },
  ],
};

test.each([
  ['left', 1, 0],
  ['right', 0, 1],
  ['mid', 1, 1],
  ['side', 1, -1],
])('the %s curve holds when routings are mixed', async (channel, l, r) => {
  const [left, right] = await render(
    routed,
    [l, r].map((weight) => impulse(16384).map((x) => x * weight)),
  );
  const output = left.map((x, n) => (l * x + r * right[n]) / (l * l + r * r));
  expectDrawn(output, frequencyResponse(routed, RATE, FREQUENCIES, { channel }));
});

test('the group delay is the slope of the phase', () => {
  for (const [preset, channel] of [
    ...everyKind.map((band) => [{ bands: [band] }, 'all']),
    [routed, 'left'],
    [routed, 'side'],
  ]) {
    const [below, at, above] = [-1e-3, 0, 1e-3].map((hz) =>
      frequencyResponse(
        preset,
        RATE,
        FREQUENCIES.map((f) => f + hz),
        { channel },
      ),
    );
    at.groupDelaySeconds.forEach((delay, i) =>
      expect(delay).toBeCloseTo(-turn(above.phaseRad[i] - below.phaseRad[i]) / (2 * Math.PI * 2e-3), 8),
    );
  }
});

test('bad arguments are named', () => {
  expect(() => frequencyResponse({}, 100, [1])).toThrow('sampleRate must be between 8000 and 384000');
  expect(() => frequencyResponse({}, RATE, 1000)).toThrow('frequenciesHz must be an array');
  expect(() => frequencyResponse({}, RATE, [1, -1])).toThrow('frequenciesHz[1] must be at least 0');
  expect(() => frequencyResponse({}, RATE, [1], { channel: 'rear' })).toThrow('channel must be one of');
});
