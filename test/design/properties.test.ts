import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { bandFilters, designed } from '../../src/design/band-filters.js';
import { frequencyResponse, parsePreset } from '../../src/entries/core.js';
import { DESIGNS } from '../../src/preset/preset.js';
import { bands, sampleRates, seeded } from '../support/arbitraries.js';
import { impulseResponse, renderMono } from '../support/render.js';
import { differenceDb, logSpaced, noise, peak, peakDb, STRUCTURES, transform } from '../support/signals.js';

const GAIN_TYPES = ['peaking', 'lowshelf', 'highshelf', 'tilt'];
const structures = fc.constantFrom(...STRUCTURES);
const sectionsOf = (band, rate) =>
  bandFilters(parsePreset({ bands: [band] }).bands[0], rate).flatMap((filter) => designed(filter).sections);
const magnitudes = (band, rate, hz) => frequencyResponse({ bands: [band] }, rate, hz).magnitudeDb;

/** Up to second order, the roots are in the left half-plane exactly when every coefficient is positive. */
function expectLeftHalfPlane(coefficients, { a1, a2 }) {
  const order = a2 !== 0 ? 2 : a1 !== 0 ? 1 : 0;
  for (const coefficient of coefficients.slice(0, order + 1)) expect(coefficient).toBeGreaterThan(0);
}

describe('over the whole range of parameters and rates', () => {
  test('every design is finite and stable', () => {
    fc.assert(
      fc.property(bands(), sampleRates, (band, rate) => {
        for (const section of sectionsOf(band, rate)) {
          expect(Object.values(section).every(Number.isFinite)).toBe(true);
          expectLeftHalfPlane([section.a0, section.a1, section.a2], section);
        }
        const response = frequencyResponse({ bands: [band] }, rate, [0, 1, band.frequencyHz, rate / 4, rate / 2]);
        expect(Object.values(response).every((values) => values.every(Number.isFinite))).toBe(true);
      }),
      seeded(4000),
    );
  });

  test('bells and shelves are minimum phase', () => {
    fc.assert(
      fc.property(bands([...GAIN_TYPES, 'graphic']), sampleRates, (band, rate) => {
        for (const section of sectionsOf(band, rate))
          expectLeftHalfPlane([section.b0, section.b1, section.b2], section);
      }),
      seeded(3000),
    );
  });

  test('a boost followed by the equal cut nulls below −120 dB', async () => {
    const input = noise(8192, 1, 1);
    await fc.assert(
      fc.asyncProperty(bands(GAIN_TYPES), sampleRates, structures, async (band, sampleRate, structure) => {
        const both = [Math.abs(band.gainDb), -Math.abs(band.gainDb)].map((gainDb) => ({ ...band, gainDb }));
        expect(differenceDb(await renderMono({ structure, bands: both }, input, { sampleRate }), input)).toBeLessThan(
          -120,
        );
      }),
      seeded(600),
    );
  });

  test('the two structures give the same sound', async () => {
    const input = noise(8192);
    await fc.assert(
      fc.asyncProperty(bands(), sampleRates, async (band, sampleRate) => {
        const [transposed, lattice] = await Promise.all(
          STRUCTURES.map((structure) => renderMono({ structure, bands: [band] }, input, { sampleRate })),
        );
        expect(differenceDb(transposed, lattice)).toBeLessThan(Math.max(peakDb(lattice), peakDb(input)) - 110);
      }),
      seeded(400),
    );
  });

  test('high-order bands match the closed form (10) at their edges, whatever the family and order', () => {
    const types = ['peaking', 'lowshelf', 'highshelf', 'lowpass', 'highpass', 'bandpass', 'notch'];
    fc.assert(
      fc.property(bands(types), sampleRates, (band, rate) => {
        fc.pre(DESIGNS.indexOf(band.design) >= DESIGNS.indexOf('butterworth') && band.frequencyHz < 0.49 * rate);
        const omega = (2 * Math.PI * band.frequencyHz) / rate;
        const stretch = Math.exp(Math.asinh(1 / (2 * band.q)));
        const warped = /shelf|^(low|high)pass/.test(band.type) ? [1] : [stretch, 1 / stretch];
        const edgesHz = warped.map((factor) => (Math.atan(factor * Math.tan(omega / 2)) * rate) / Math.PI);
        const edgeDb = GAIN_TYPES.includes(band.type) ? band.gainDb / 2 : 10 * Math.log10(0.5);
        for (const level of magnitudes(band, rate, edgesHz)) expect(Math.abs(level - edgeDb)).toBeLessThan(0.001);
      }),
      seeded(3000),
    );
  });
});

describe.each(DESIGNS.filter((design) => design !== 'matched'))('a %s band above Nyquist is its limit', (design) => {
  test.each([
    ['peaking', 0],
    ['highshelf', 0],
    ['lowpass', 0],
    ['notch', 0],
    ['lowshelf', 6],
    ['tilt', -3],
    ['highpass', -600],
  ])('%s', async (type, limitDb) => {
    const band = { type, design, frequencyHz: 9600, gainDb: 6, order: 4 };
    for (const level of magnitudes(band, 16000, [20, 1000, 7900])) expect(level).toBeCloseTo(limitDb, 9);
    const input = noise(2048);
    const output = await renderMono({ bands: [band] }, input, { sampleRate: 16000 });
    expect(
      differenceDb(
        output,
        input.map((x) => x * 10 ** (limitDb / 20)),
      ),
    ).toBeLessThan(-140);
  });
});

test.each(STRUCTURES)('a 20 Hz elliptic bell of order 10 at 192 kHz rings out as drawn: %s', async (structure) => {
  const band = { design: 'elliptic', order: 10, frequencyHz: 20, gainDb: 12, q: 1 };
  const response = await impulseResponse({ structure, bands: [band] }, 192000);
  const frequencies = logSpaced(5, 80, 9);
  const drawn = magnitudes(band, 192000, frequencies);
  expect(peak(drawn)).toBeCloseTo(12, 1);
  frequencies.forEach((hz, i) =>
    expect(Math.abs(transform(response, hz, 192000).magnitudeDb - drawn[i])).toBeLessThan(0.001),
  );
});
