import { expect, test } from 'vitest';
import { frequencyResponse } from '../../src/entries/core.js';
import { importCurve } from '../../src/entries/formats.js';
import { expectBands, fixture, read } from './support.js';

const FITTED = ['apo-graphiceq-wrapped.txt'];

test.each(JSON.parse(fixture('expected.json')))('$file', ({ file, includes = [], curve, responseDb, bands }) => {
  if (curve) return expect(importCurve(fixture(file), { fileName: file })).toMatchObject(curve);
  const given = Object.fromEntries([file, ...includes].map((name) => [name, fixture(name)]));
  const { preset } = read(fixture(file), { fileName: file, includes: given });
  if (bands) return expectBands(preset, bands);
  const { magnitudeDb } = frequencyResponse(preset, 48000, Object.keys(responseDb).map(Number));
  const errors = Object.values(responseDb).map((level, i) => Math.abs(level - magnitudeDb[i]));
  expect(Math.max(...errors)).toBeLessThan(FITTED.includes(file) ? 0.3 : 0.05);
});
