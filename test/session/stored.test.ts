// The literals here are what version 1 stores. They must open whole in every later version.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FACTORY_PRESETS } from '../../src/session/factory-presets.js';
import { parseSession } from '../../src/session/stored-session.js';
import { fromFragment, toFragment } from '../../src/session/share-link.js';
import { frequencyResponse, parsePreset } from '../../src/entries/core.js';
import { bands, seeded } from '../support/arbitraries.js';
import { logSpaced } from '../support/signals.js';

test('a version 1 share link opens, also with a full stop after it', () => {
  const link =
    '#preset=eyJ2ZXJzaW9uIjoxLCJuYW1lIjoiWsO2bHplciDima8iLCJwcmVhbXBEYiI6LTMsImJhbmRzIjpbeyJ0eXBlIjoibG93c2hlbGYiLCJkZXNpZ24iOiJ6b2x6ZXIiLCJmcmVxdWVuY3lIeiI6OTAsImdhaW5EYiI6NH1dfQ';
  const expected = parsePreset({
    name: 'Zölzer ♯',
    preampDb: -3,
    bands: [{ type: 'lowshelf', design: 'zolzer', frequencyHz: 90, gainDb: 4 }],
  });
  expect(fromFragment(link)).toEqual(expected);
  expect(fromFragment(`${link}.`)).toEqual(expected);
});

test('a version 1 session opens', () => {
  const view = {
    rangeDb: 6,
    phase: true,
    groupDelay: true,
    widthUnit: 'hz',
    analyzer: 'octave',
    before: false,
    tiltDbPerOctave: 3,
    speed: 'fast',
    peakHold: true,
  };
  const stored = {
    version: 1,
    slots: [
      { version: 1, bands: [{ id: 'x', gainDb: 2 }] },
      { version: 1, name: 'B' },
    ],
    activeSlot: 1,
    bypassed: true,
    autoGain: true,
    theme: 'light',
    view,
  };
  expect(parseSession(stored)).toMatchObject(stored);
});

test('any preset survives a share link', () => {
  fc.assert(
    fc.property(fc.fullUnicodeString({ maxLength: 50 }), fc.array(bands(), { maxLength: 8 }), (name, list) => {
      const preset = parsePreset({ name, bands: list });
      expect(fromFragment(toFragment(preset))).toEqual(preset);
    }),
    seeded(100),
  );
});

test('a bad link says why, and another fragment is no link', () => {
  const link = toFragment(parsePreset({ bands: [{ gainDb: 3 }] }));
  expect(() => fromFragment(link.slice(0, -9))).toThrow('cut short or damaged');
  expect(() => fromFragment(`#preset=${btoa('{"version":2}')}`)).toThrow('version must be 1');
  expect(() => fromFragment(link + 'A'.repeat(1e6))).toThrow('too long');
  expect(fromFragment('#top')).toBeUndefined();
});

test.each(FACTORY_PRESETS)('the factory preset $name leaves headroom for its boosts', (preset) => {
  expect(Math.max(...frequencyResponse(preset, 48000, logSpaced(20, 20000, 300)).magnitudeDb)).toBeLessThan(1);
});
