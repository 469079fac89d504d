import fc from 'fast-check';
import { BAND_TYPES, DESIGNS } from '../../src/preset/preset.js';

/** Spread evenly over a logarithmic range, with both ends likely. */
const logarithmic = (min, max) =>
  fc.oneof(
    { weight: 1, arbitrary: fc.constantFrom(min, max) },
    {
      weight: 6,
      arbitrary: fc.noBias(fc.integer({ min: 1, max: 9999 })).map((step) => min * (max / min) ** (step / 10000)),
    },
  );

export const sampleRates = fc.constantFrom(8000, 11025, 16000, 22050, 32000, 44100, 48000, 96000, 192000, 384000);

const gains = fc.oneof(
  fc.constantFrom(0, 0.001, -0.001, 60, -60),
  fc.noBias(fc.integer({ min: -6000, max: 6000 })).map((step) => step / 100),
);

/** Bands over the whole range of every parameter. */
export const bands = (types = BAND_TYPES) =>
  fc
    .record({
      type: fc.constantFrom(...types),
      design: fc.constantFrom(...DESIGNS),
      frequencyHz: logarithmic(1, 192000),
      gainDb: gains,
      q: logarithmic(0.025, 100),
      order: fc.integer({ min: 1, max: 16 }),
      rippleDb: logarithmic(0.001, 1),
      attenuationDb: logarithmic(20, 120),
      curve: fc.constantFrom('a', 'c', 'itu468', 'itu468-arm'),
      gainsDb: fc
        .constantFrom(10, 31)
        .chain((length) => fc.array(fc.integer({ min: -24, max: 24 }), { minLength: length, maxLength: length })),
    })
    .map((band) => ({ ...band, order: band.design === 'elliptic' ? Math.min(band.order, 10) : band.order }));

/** The same cases on every run. */
export const seeded = (numRuns) => ({ seed: 20050, numRuns });
