// test/golden/bands.json holds magnitudes from the closed forms, which share no code with the designs.
import { expect, test } from 'vitest';
import { frequencyResponse } from '../../src/entries/core.js';
import cases from '../golden/bands.json';
import { impulseResponse } from '../support/render.js';
import { STRUCTURES, transform } from '../support/signals.js';

function expectAgreement({ band, magnitudeDb }, actualDb) {
  const errors = magnitudeDb.flatMap((expected, i) => (expected > -50 ? [Math.abs(actualDb[i] - expected)] : []));
  expect(errors.length).toBeGreaterThan(0);
  expect(Math.max(...errors), JSON.stringify(band)).toBeLessThan(0.001);
}

test('frequencyResponse gives all 240 cases within 0.001 dB', () => {
  expect(cases).toHaveLength(240);
  for (const golden of cases) {
    expectAgreement(
      golden,
      frequencyResponse({ bands: [golden.band] }, golden.sampleRate, golden.frequenciesHz).magnitudeDb,
    );
  }
});

test.each(STRUCTURES)('so do the impulse responses of the %s structure', async (structure) => {
  for (const golden of cases) {
    const response = await impulseResponse({ structure, bands: [golden.band] }, golden.sampleRate);
    expectAgreement(
      golden,
      golden.frequenciesHz.map((hz) => transform(response, hz, golden.sampleRate).magnitudeDb),
    );
  }
});
