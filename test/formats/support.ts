import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect } from 'vitest';
import { frequencyResponse } from '../../src/entries/core.js';
import { importCurve, importPreset } from '../../src/entries/formats.js';
import { logSpaced } from '../support/signals.js';

export const HZ = logSpaced(20, 20000, 240);
export const read = (text, options) => importPreset(typeof text === 'string' ? Buffer.from(text) : text, options);
export const readCurve = (text) => importCurve(Buffer.from(text));
export const fixture = (name) => readFileSync(new URL(`../fixtures/text/${name}`, import.meta.url));
export const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min * (max / min) ** (n / 1e6));

/** The numbers of the lines that messages name. */
export const linesNamed = (messages) =>
  [...messages.join(' ').matchAll(/line (\d+)(?: to line (\d+))?/gi)].flatMap(([, from, to = from]) =>
    Array.from({ length: to - from + 1 }, (_, i) => Number(from) + i),
  );

export const curveOf = (preset, channel = 'left', rate = 48000) =>
  frequencyResponse(preset, rate, HZ, { channel }).magnitudeDb;

/** Where either is above −40 dB. */
export const worstDb = (one, other) =>
  Math.max(...Array.from(one, (level, i) => Math.abs(Math.max(level, -40) - Math.max(other[i], -40))));

export function expectBands(preset, bands) {
  const near = (band) =>
    Object.fromEntries(
      Object.entries(band).map(([key, value]) => [key, typeof value === 'number' ? expect.closeTo(value, 2) : value]),
    );
  expect(preset.bands).toMatchObject(bands.map(near));
}

/** The level of rows of b0, b1, b2, a0, a1, a2, evaluated directly in z. */
export function sosCurve(rows, rate = 48000) {
  const size = ([c0, c1, c2], w) =>
    Math.hypot(c0 + c1 * Math.cos(w) + c2 * Math.cos(2 * w), c1 * Math.sin(w) + c2 * Math.sin(2 * w));
  return HZ.map((hz) =>
    rows.reduce(
      (sum, row) =>
        sum + 20 * Math.log10(size(row, (2 * Math.PI * hz) / rate) / size(row.slice(3), (2 * Math.PI * hz) / rate)),
      0,
    ),
  );
}

export const APO = `Preamp: -6.5 dB
Filter 1: ON LSC Fc 105.5 Hz Gain 4.5 dB Q 0.7
Filter 2: OFF PK Fc 1275 Hz Gain -3.25 dB Q 1.41
Filter 3: ON HPQ Fc 22 Hz Q 0.5
`;

export const CAMILLA = `devices: { samplerate: 44100 }
filters:
  trim: { type: Gain, parameters: { gain: -4 } }
  bell: &bell
    type: Biquad
    parameters: { type: Peaking, freq: 900, gain: 3, q: 2 }
  again: *bell
  late:
    type: Delay
  unused: { type: Biquad, parameters: { type: Notch, freq: 50, q: 9 } }
pipeline:
  - { type: Filter, channel: 0, names: [trim, bell] }
  - { type: Filter, channels: [1, 2], names: [trim, again, late] }
  - { type: Filter, channels: null, bypassed: true, names: [unused] }
`;

export const easyEffects = (bands, more = {}) =>
  JSON.stringify(
    {
      output: {
        plugins_order: ['limiter#0', 'equalizer#0'],
        'limiter#0': {},
        'equalizer#0': {
          'num-bands': bands.length,
          left: Object.fromEntries(bands.map((band, i) => [`band${i}`, band])),
          ...more,
        },
      },
    },
    undefined,
    1,
  );
