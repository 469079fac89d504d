import { expect, test } from 'vitest';
import { frequencyResponse } from '../../src/design/response.js';
import { parseCatalogue } from '../../src/fit/headphones/catalogue.js';
import { NO_TASTE, presetOfRecipe, recipeIn } from '../../src/fit/headphones/recipe.js';
import { ModelSearch } from '../../src/fit/headphones/search.js';
import { builtInTarget, looksLikeHeadphones } from '../../src/fit/targets.js';
import { levelsAt } from '../../src/fit/curve.js';
import { bell, catalogueText, correction, ENTRIES } from '../support/catalogue.js';
import { logSpaced, random } from '../support/signals.js';

const { models, corrections } = parseCatalogue(catalogueText());

test('a catalogue lists the models that have corrections, the most trusted first, and keeps no link that is code', () => {
  expect(models.map(({ name }) => name)).not.toContain('Fernhauser Unmeasured');
  expect(models[0]).toEqual({ id: 'fern::0', name: 'Fernhauser HD 600', form: 'Over-ear', correctionCount: 2 });
  expect(corrections.get('fern::0').map(({ author, link }) => [author, link])).toEqual([
    ['oratory1990', undefined],
    ['AutoEQ', undefined],
  ]);
  expect(parseCatalogue(catalogueText(ENTRIES.toReversed()).replaceAll('\n', '\r\n')).models).toHaveLength(
    models.length,
  );
});

test('a bad entry is passed over and counted, but a catalogue that is cut short or is something else is refused', () => {
  const bad = [
    correction('fern::0', 'X', 'Loud', [bell(1000, 900)]),
    correction('fern::0', 'X', 'Odd', [{ type: 'constructor', frequency: 1 }]),
    [1],
  ];
  expect(parseCatalogue(`{"type":\n${catalogueText([...ENTRIES, ...bad])}`)).toMatchObject({ models, skipped: 4 });
  expect(() => parseCatalogue(catalogueText().slice(0, -40))).toThrow('is cut short');
  for (const text of ['', '<!doctype html>\n<title>Sign in</title>', '{"message":"Not found"}'])
    expect(() => parseCatalogue(text)).toThrow('holds no headphone corrections');
});

test.each([
  ['fern 600', 'HD 600'],
  ['600 FERN', 'HD 600'],
  ['hd600', 'HD 600'],
  ['hd-600 worn', 'HD 600 (worn pads)'],
  ['fernhasuer 660', 'HD 660S'],
  ['fern600', 'HD 600'],
  ['xm4', 'WX-1000XM4'],
  ['qc35', 'QuietCloud 35 II'],
  ['quiet cloud', 'QuietCloud 35 II'],
  ['buds plus', 'Büds+'],
  ['hd 700', undefined],
  [' (', undefined],
])('“%s” finds %s', (query, name) => {
  expect(new ModelSearch(models).find(query)[0]?.name).toBe(name && `Fernhauser ${name}`);
});

const recipeOf = (bands, taste = {}) => {
  const [listed] = parseCatalogue(
    catalogueText([...ENTRIES.slice(0, 2), correction('fern::0', 'Us', '', bands)]),
  ).corrections.get('fern::0');
  return { ...NO_TASTE, ...taste, modelId: 'fern::0', modelName: 'A', correction: listed };
};
const gainsOf = (preset, hz, channel) => [
  ...frequencyResponse({ ...preset, preampDb: 0 }, 48000, hz, { channel }).magnitudeDb,
];

test('shelves are at their midpoint, a slope is Butterworth’s, and taste and crossfeed act where they should', () => {
  const near = (values) => values.map((value) => expect.closeTo(value, 1));
  const of = (...all) => presetOfRecipe(recipeOf(...all));
  expect(gainsOf(of([{ type: 'low_shelf', frequency: 100, gain_db: 6, q: 0.7 }]), [5, 100, 5000])).toEqual(
    near([6, 3, 0]),
  );
  expect(gainsOf(of([{ type: 'high_pass', frequency: 200, slope: 18 }]), [200, 50])).toEqual(near([-3.01, -36.12]));
  expect(gainsOf(of([], { bassDb: 5, trebleDb: -3 }), [10, 600, 20_000])).toEqual(near([5, 0, -3]));
  const crossed = of([], { hasCrossfeed: true });
  expect([...gainsOf(crossed, [20, 20_000], 'side'), ...gainsOf(crossed, [20], 'mid')]).toEqual(near([-6, 0, 0]));
});

test('whatever the bands and the taste, the preamp keeps every frequency at or below 0 dB, and the recipe can be stored', () => {
  const next = random(17);
  for (let i = 0; i < 40; i++) {
    const bands = Array.from({ length: 10 }, () => bell(9 * 2200 ** next(), 24 * next() - 12, 0.15 * 80 ** next()));
    const recipe = recipeOf(bands, { bassDb: 18 * next() - 9, trebleDb: 18 * next() - 9 });
    const preset = presetOfRecipe(recipeIn(JSON.parse(JSON.stringify(recipe))));
    const peaks = [44100, 48000].map((rate) =>
      Math.max(...frequencyResponse(preset, rate, logSpaced(2, 22000, 3000)).magnitudeDb),
    );
    expect(Math.max(...peaks)).toBeLessThan(0.01);
    expect(Math.max(...peaks)).toBeGreaterThan(-3);
  }
  expect(recipeIn({ modelId: 1 })).toBeUndefined();
});

// The published curves at 20 Hz, 200 Hz, 1 kHz, 3 kHz and 8 kHz.
test.each([
  ['harmanOverEar', [3.86, -1.96, 0.02, 8.33, 2.33], true],
  ['harmanInEar', [7.61, -0.99, 0.03, 9.32, 3.45], true],
  ['diffuseField', [-3.85, -3.82, 0.04, 11.24, 5.61], true],
  ['diffuseField5128', [-4.25, -3.46, 0.05, 12.39, 8.37], true],
  ['xCurve', [0, 0, 0, -1.75, -6], false],
  ['house', [6.82, 1.44, 0, -0.79, -1.5], false],
])('the target %s', (id, levels, isAtEar) => {
  const target = builtInTarget(id);
  [20, 200, 1000, 3000, 8000].forEach((hz, i) =>
    expect(Math.abs(levelsAt(target, [hz])[0] - levels[i])).toBeLessThan(0.4),
  );
  expect(looksLikeHeadphones(target)).toBe(isAtEar);
});
