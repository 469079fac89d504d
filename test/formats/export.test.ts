import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { parsePreset } from '../../src/entries/core.js';
import { exportPreset } from '../../src/entries/formats.js';
import { BAND_TYPES, DESIGNS } from '../../src/preset/preset.js';
import { between, curveOf, fixture, read, sosCurve, worstDb } from './support.js';

const EXACT = ['json', 'apo', 'camilladsp', 'easyeffects', 'sos-json', 'sos-csv'];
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

test.each([
  '<img onerror=alert(1)>',
  '=1+1',
  'a\nPreamp: -30 dB\r`x`\u2028Include: y',
  'x,=1+1',
  'Number Enabled Control Type',
  'filters: {type: a} b0=1 a1=1 f0="1" <point f="1"',
  'Filter 1: ON PK Fc 9 Hz Gain 9 dB Q 1',
])('the name %j stays text', (name) => {
  const preset = parsePreset({ name, bands: [{ gainDb: 3, q: 1 }] });
  for (const format of [...EXACT, 'pipewire', 'graphiceq', 'poweramp', 'minidsp']) {
    const { text } = exportPreset(preset, format);
    const back = read(withoutNote(text));
    expect(worstDb(curveOf(back.preset), curveOf(preset)), format).toBeLessThan(0.3);
    expect(text, format).not.toMatch(
      /(^|[,;\t])"?=/m.test(name) && !/^(json|poweramp)$/.test(format) ? /(^|[,;\t])"?=/m : /^Preamp: -30/m,
    );
    if (['json', 'apo', 'camilladsp', 'poweramp'].includes(format)) expect(back.preset.name).toBe(name);
  }
});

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

test.each(['apo', 'camilladsp'])('mid and side come back from %s without the note, in their order', (format) => {
  const band = fc.record({
    type: fc.constantFrom('peaking', 'lowshelf'),
    frequencyHz: fc.constantFrom(100, 3000, 192000),
    gainDb: fc.constantFrom(-6, 4),
    q: fc.constant(1),
    channel: fc.constantFrom('all', 'left', 'right', 'mid', 'side'),
  });
  fc.assert(
    fc.property(fc.array(band, { minLength: 1, maxLength: 8 }), (bands) => {
      const back = read(withoutNote(exportPreset({ preampDb: -1, bands }, format).text));
      expect(back.warnings).toEqual([]);
      for (const channel of ['left', 'right', 'mid', 'side'])
        expect(worstDb(curveOf(back.preset, channel), curveOf({ preampDb: -1, bands }, channel))).toBeLessThan(1e-6);
    }),
    { seed: 14, numRuns: 100 },
  );
});

const LOADS = {
  pipewire: (text) => expect(text.trimEnd().split('\n').length).toBeLessThanOrEqual(64),
  graphiceq: (text) => expect(text).toMatch(/^GraphicEQ: (\d+ -?[\d.]+; ){126}19871 -?[\d.]+$/),
  minidsp: (text) => expect(`${text.trimEnd()},\n`).toMatch(/^(biquad\d+,\n([ab][012]=-?\d+\.\d+,\n){5}){10}$/),
  poweramp(text) {
    const [{ bands }] = JSON.parse(text);
    expect(bands.length).toBeLessThanOrEqual(64);
    for (const { frequency, q, gain } of bands)
      expect([Number.isInteger(frequency), frequency >= 20, q >= 0.1 && q <= 12, Math.abs(gain) <= 15]).not.toContain(
        false,
      );
  },
};

test.each(Object.keys(LOADS))('%s gets no more than it loads, and the error that is reported is true', (format) => {
  const channel = fc.constantFrom('all', ...(/graphiceq|poweramp/.test(format) ? ['left'] : []));
  const band = fc.record({
    type: fc.constantFrom('peaking', 'peaking', 'lowshelf', 'highshelf'),
    design: fc.constantFrom('cookbook', 'cookbook', 'butterworth'),
    frequencyHz: between(30, 16000),
    gainDb: between(1, 9).map((x) => x - 4),
    q: between(0.4, 2),
    enabled: fc.constantFrom(true, true, true, true, false),
    channel,
  });
  const counts = [3, 12, 40, 64];
  for (const [seed, count] of counts.entries()) {
    const preset = { name: 'Mine', preampDb: -3, bands: fc.sample(band, { seed, numRuns: count }) };
    const { text, warnings } = exportPreset(preset, format);
    LOADS[format](text);
    const back = read(withoutNote(text));
    const reported = [...[...warnings, ...back.warnings].join().matchAll(/(?:at most|up to) ([\d.]+) dB/g)];
    const allowed = reported.reduce((sum, [, errorDb]) => sum + Number(errorDb), 0.06);
    for (const side of ['left', 'right'])
      expect(worstDb(curveOf(back.preset, side), curveOf(preset, side))).toBeLessThan(allowed);
  }
});

test('four bells of order 8 are fitted down for PipeWire, and their longer file from before still opens whole', () => {
  const preset = parsePreset(JSON.parse(fixture('pipewire-butter8x4.json')));
  const { text, warnings } = exportPreset(preset, 'pipewire');
  LOADS.pipewire(text);
  expect(warnings.join()).toMatch(/holds only 63 filters.*at most 0\.[01]\d dB/);
  expect(worstDb(curveOf(read(text).preset), curveOf(preset))).toBeLessThan(0.2);
  expect(exportPreset(preset, 'apo').warnings.join()).toContain('no more than 64 lines');
  expect(read(fixture('pipewire-butter8x4-0.1.0.txt')).preset).toEqual(preset);
});

test('ten biquads for miniDSP are exact, with the sign of the feedback turned', () => {
  const bands = [
    { type: 'highpass', design: 'butterworth', order: 5, frequencyHz: 40 },
    ...[1, 2, 3, 4, 5, 6, 7].map((n) => ({ frequencyHz: 300 * n, gainDb: n - 3.5 })),
  ];
  const { text, warnings } = exportPreset({ preampDb: -2, bands }, 'minidsp', { sampleRate: 96000 });
  const rows = text
    .split('biquad')
    .slice(1)
    .map((block) => block.match(/(?<==)[^,\n]+/g).map(Number));
  const played = sosCurve(
    rows.map(([b0, b1, b2, a1, a2]) => [b0, b1, b2, 1, -a1, -a2]),
    96000,
  );
  expect(worstDb(played, curveOf({ preampDb: -2, bands }, 'left', 96000))).toBeLessThan(1e-5);
  expect(warnings).toEqual([]);
});
