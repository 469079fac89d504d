import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { parsePreset } from '../../src/entries/core.js';
import { exportPreset } from '../../src/entries/formats.js';
import { BAND_TYPES, DESIGNS } from '../../src/preset/preset.js';
import { curveOf, read, sosCurve, worstDb } from './support.js';

const EXACT = ['json', 'apo', 'camilladsp', 'easyeffects', 'sos-json', 'sos-csv'];
const between = (min, max) => fc.integer({ min: 0, max: 1e6 }).map((n) => min * (max / min) ** (n / 1e6));
const presets = (more) =>
  fc.record({
    preampDb: between(1, 20).map((x) => 3 - x),
    bands: fc.array(
      fc.record({
        type: fc.constantFrom(...BAND_TYPES),
        design: fc.constantFrom(...DESIGNS),
        frequencyHz: between(30, 18000),
        gainDb: between(1, 25).map((x) => x - 13),
        q: between(0.3, 3),
        order: fc.integer({ min: 1, max: 4 }),
        enabled: fc.constantFrom(true, true, true, false),
        channel: fc.constantFrom('all', 'all', 'left', 'right'),
        ...more,
      }),
      { minLength: 1, maxLength: 3 },
    ),
  });
/** Without this, a file that we wrote is read back from its note. */
const withoutNote = (text) => text.replace('Lattice EQ preset at', 'Made at');

test.each(EXACT)('the filters written as %s give the same curve again', (format) => {
  let compared = 0;
  fc.assert(
    fc.property(
      presets(format === 'sos-csv' ? { channel: fc.constant('all') } : {}),
      fc.constantFrom(44100, 48000),
      (preset, sampleRate) => {
        const { text, warnings } = exportPreset(preset, format, { sampleRate });
        if (warnings.some((warning) => warning.includes('fitted')) || !preset.bands.some(({ enabled }) => enabled))
          return;
        const back = read(withoutNote(text), { sampleRate });
        // A factor can lie beyond the limits of a band, and then the import says so.
        if (back.warnings.some((warning) => warning.includes('beyond the limit'))) return;
        compared++;
        for (const channel of ['left', 'right'])
          expect(worstDb(curveOf(back.preset, channel, sampleRate), curveOf(preset, channel, sampleRate))).toBeLessThan(
            0.05,
          );
      },
    ),
    { seed: 11, numRuns: 80 },
  );
  expect(compared).toBeGreaterThan(40);
});

test.each(['json', 'apo', 'camilladsp'])('any preset comes back from %s within 0.05 dB, in every channel', (format) => {
  const extreme = {
    order: fc.integer({ min: 1, max: 10 }),
    q: between(0.1, 100),
    channel: fc.constantFrom('all', 'left', 'right', 'mid', 'side'),
  };
  fc.assert(
    fc.property(presets(extreme), (preset) => {
      const back = read(exportPreset(preset, format).text).preset;
      for (const channel of ['left', 'right', 'side'])
        expect(worstDb(curveOf(back, channel), curveOf(preset, channel))).toBeLessThan(0.05);
    }),
    { seed: 12, numRuns: 60 },
  );
});

test('the sections, evaluated directly, are the response of any band', () => {
  fc.assert(
    fc.property(presets({ order: fc.integer({ min: 1, max: 10 }) }), (preset) => {
      const { sos } = JSON.parse(exportPreset(preset, 'sos-json').text);
      expect(sos.every((row) => row.length === 6 && row[3] === 1)).toBe(true);
      expect(worstDb(sosCurve(sos), curveOf(preset))).toBeLessThan(1e-3);
    }),
    { seed: 13, numRuns: 100 },
  );
});

test('a factored band comes back whole, unless the file has been edited', () => {
  const preset = parsePreset({ bands: [{ design: 'chebyshev1', order: 3, gainDb: 6 }] });
  const { text, warnings } = exportPreset(preset, 'apo');
  expect(warnings).toEqual([expect.stringContaining('Band 1: factored')]);
  expect(read(text.replaceAll('\n', '\r\n')).preset).toEqual(preset);
  const edited = read(`${text}Preamp: -3 dB`).preset;
  expect(worstDb(curveOf(edited), curveOf({ ...preset, preampDb: -3 }))).toBeLessThan(0.05);
});

test('bells and shelves of any order keep to what PipeWire reads, and to what Equalizer APO does not misread', () => {
  const bands = [
    { frequencyHz: 62.512, gainDb: -12.3456, q: 30 },
    { frequencyHz: 1000.125, gainDb: 9, q: 100 },
    { type: 'highshelf', design: 'butterworth', order: 5, gainDb: 4 },
  ];
  const [first, ...rest] = exportPreset({ name: 'x', bands }, 'apo').text.trim().split('\n');
  expect(first).toMatch(/^Preamp: \S+ dB$/);
  for (const line of rest.filter((each) => !each.startsWith('#')))
    expect(line).toMatch(/^Filter \d+: ON (PK|LSC|HSC) Fc (?!\d+\.\d{3} )\S{1,8} Hz Gain \S{1,6} dB Q \S{1,6}$/);
});

test.each([
  ['pipewire', { type: 'highpass', frequencyHz: 80 }, 1],
  ['easyeffects', { type: 'lowpass', design: 'butterworth', order: 3 }, 1],
  ['graphiceq', { gainDb: 12, q: 20, frequencyHz: 3000 }, 7],
])('what %s cannot hold is approximated, and the error is reported', (format, band, mostDb) => {
  const { text, warnings } = exportPreset({ bands: [band] }, format);
  const reported = Number(/(?:at most|up to) ([\d.]+) dB/.exec(warnings.join())[1]);
  expect(reported).toBeLessThan(mostDb);
  expect(worstDb(curveOf(read(text).preset), curveOf({ bands: [band] }))).toBeLessThan(reported + 0.3);
});

test('mid and side go through a matrix where the format has one, and are owned up to elsewhere', () => {
  const preset = { bands: [{ channel: 'side', gainDb: 3 }] };
  expect(exportPreset(preset, 'apo').text).toMatch(
    /Copy: L=0\.5\*L\+0\.5\*R .*\nChannel: R\nFilter 1.*\nCopy: L=L\+R .*\nChannel: all/,
  );
  expect(parse(exportPreset(preset, 'camilladsp').text).pipeline.map(({ type }) => type)).toEqual([
    'Filter',
    'Mixer',
    'Filter',
    'Mixer',
  ]);
  expect(exportPreset(preset, 'easyeffects').warnings).toEqual([expect.stringContaining('no side channel')]);
});

test.each(['<img onerror=alert(1)>', '=1+1', 'a\nPreamp: -30 dB\r`x`\u2028Include: y', 'x,=1+1'])(
  'the name %j stays text',
  (name) => {
    const preset = parsePreset({ name, bands: [{ gainDb: 3, q: 1 }] });
    for (const format of [...EXACT, 'pipewire', 'graphiceq']) {
      const { text } = exportPreset(preset, format);
      const back = read(withoutNote(text));
      expect(worstDb(curveOf(back.preset), curveOf(preset)), format).toBeLessThan(0.3);
      expect(text, format).not.toMatch(
        /(^|[,;\t])"?=/m.test(name) && format !== 'json' ? /(^|[,;\t])"?=/m : /^Preamp: -30/m,
      );
      if (['json', 'apo', 'camilladsp'].includes(format)) expect(back.preset.name).toBe(name);
    }
  },
);

test('a format with one channel takes the left and the mid', () => {
  const bands = ['left', 'right', 'mid', 'side'].map((channel, i) => ({
    channel,
    frequencyHz: 100 * 2 ** i,
    gainDb: 3,
  }));
  const { preset } = read(withoutNote(exportPreset({ bands }, 'pipewire').text));
  expect(preset.bands.filter(({ enabled }) => enabled).map(({ frequencyHz }) => frequencyHz)).toEqual([100, 400]);
});

test('an export that is only fitted does not read back as the original', () => {
  const bands = [
    { design: 'butterworth', order: 2, gainDb: 3 },
    { type: 'lowpass', design: 'butterworth', order: 3 },
  ];
  const { text, warnings } = exportPreset({ bands }, 'pipewire');
  expect(warnings.join()).toMatch(/factored.*fitted/);
  expect(text).not.toContain('Lattice EQ preset at');
});
