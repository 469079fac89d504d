import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { frequencyResponse, parsePreset } from '../../src/entries/core.js';
import { exportPreset } from '../../src/entries/formats.js';
import { APO, CAMILLA, curveOf, easyEffects, expectBands, fixture, HZ, read, sosCurve, worstDb } from './support.js';

describe('CamillaDSP', () => {
  test('only the pipeline acts, and the two channels are joined where they agree', () => {
    const { preset, warnings } = read(CAMILLA);
    expect(preset.preampDb).toBe(-4);
    expectBands(preset, [
      { frequencyHz: 900, channel: 'all' },
      { type: 'notch', enabled: false },
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/^Line 13: the step for channel 2/),
      expect.stringMatching(/^Line 8: “late”, of type “Delay”/),
    ]);
  });

  const one = (parameters) =>
    curveOf(
      read(
        JSON.stringify({
          filters: { f: { type: 'Biquad', parameters } },
          pipeline: [{ type: 'Filter', names: ['f'] }],
        }),
      ).preset,
    );
  const warped = (hz) => Math.tan((Math.PI * hz) / 48000);
  const resonance = (hz, f, q) => Math.hypot(f * f - hz * hz, (f * hz) / q);

  test.each([
    [{ type: 'LinkwitzRileyLowpass', freq: 500, order: 6 }, (hz) => 1 / (1 + (warped(hz) / warped(500)) ** 6)],
    [{ type: 'ButterworthHighpass', freq: 500, order: 3 }, (hz) => (1 + (warped(500) / warped(hz)) ** 6) ** -0.5],
    [{ type: 'LowpassFO', freq: 500 }, (hz) => 1 / Math.hypot(1, warped(hz) / warped(500))],
    [
      { type: 'LowshelfFO', freq: 500, gain: 20 },
      (hz) => Math.hypot(10 ** 0.5, warped(hz) / warped(500)) / Math.hypot(10 ** -0.5, warped(hz) / warped(500)),
    ],
    [
      { type: 'LinkwitzTransform', freq_act: 80, q_act: 1.2, freq_target: 25, q_target: 0.7 },
      (hz) => resonance(hz, 80, 1.2) / resonance(hz, 25, 0.7),
    ],
    [
      { type: 'GeneralNotch', freq_z: 900, freq_p: 500, q_p: 2 },
      (hz) => resonance(warped(hz), warped(900), Infinity) / resonance(warped(hz), warped(500), 2),
    ],
  ])('%j has its closed form', (parameters, gain) => {
    expect(
      worstDb(
        one(parameters),
        HZ.map((hz) => 20 * Math.log10(gain(hz))),
      ),
    ).toBeLessThan(0.005);
  });

  test('free coefficients are read at the file’s rate', () => {
    const text =
      'devices:\n  samplerate: 96000\nfilters:\n  f:\n    type: Biquad\n    parameters: {type: Free, b0: 1.01, b1: -1.9, b2: 0.9, a1: -1.91, a2: 0.92}';
    const { preset, warnings } = read(text);
    expect(worstDb(curveOf(preset, 'left', 96000), sosCurve([[1.01, -1.9, 0.9, 1, -1.91, 0.92]], 96000))).toBeLessThan(
      1e-6,
    );
    expect(warnings[0]).toContain('no pipeline');
  });

  test('$samplerate$ and $channels$ in a name are filled in', () => {
    const gain = (name, db) => `  ${name}: {type: Gain, parameters: {gain: ${db}}}\n`;
    const filters = `filters:\n${gain('a_44100', -1)}${gain('a_96000', -2)}${gain('b2', -4)}`;
    const text = `devices: {samplerate: 96000}\n${filters}pipeline: [{type: Filter, names: [a_$samplerate$, b$channels$]}]`;
    expect(read(text)).toMatchObject({ preset: { preampDb: -6 }, warnings: [] });
  });

  test('YAML in braces is not taken for bad JSON', () => {
    expect(read('{filters: {a: {type: Gain, parameters: {gain: -3}}}}').preset.preampDb).toBe(-3);
  });

  test('a field that is misspelled or given twice is reported, and one that is merged in is used', () => {
    const { preset, warnings } = read(
      'base: &base {type: Highpass, freq: 50, q: 1}\nfilters:\n  a:\n    type: Biquad\n    parameters:\n      <<: *base\n      q: 3\n      q: 2\n      gian: 3\npipeline:\n- names: [a]\n  chanel: 1',
    );
    expectBands(preset, [{ type: 'highpass', frequencyHz: 50, q: 2 }]);
    expect(warnings.map((warning) => /\d+: .*?”/.exec(warning)[0])).toEqual([
      '7: “q”',
      '12: the field “chanel”',
      '9: the field “gian”',
    ]);
  });

  test('filters between a mixer that splits the channels and one that joins them are left out', () => {
    const pipeline =
      'pipeline:\n- {type: Mixer, name: a}\n- {type: Filter, channel: 0, names: [trim]}\n- {type: Mixer, name: b}\n- {type: Filter, names: [bell]}';
    const { preset, warnings } = read(
      `${CAMILLA.split('pipeline')[0]}mixers: {a: {channels: {out: 4}}, b: {channels: {out: 2}}}\n${pipeline}`,
    );
    expect([preset.preampDb, preset.bands.length, warnings.length]).toEqual([0, 1, 3]);
  });
});

describe('EasyEffects', () => {
  test('APO (DR) is the cookbook, and RLC (BT) is converted', () => {
    const band = { frequency: 500, gain: 12, q: 2 };
    const { preset, warnings } = read(
      easyEffects(
        [
          { ...band, type: 'Bell', mode: 'APO (DR)', slope: 'x4' },
          { ...band, type: 'Bell', mode: 'RLC (BT)', slope: 'x2' },
          { ...band, type: 'Hi-pass', q: '0', mute: 'true' },
          { type: 'Off' },
          { ...band, type: 'Ladder-pass' },
        ],
        { 'input-gain': '-2', 'output-gain': -1 },
      ),
    );
    expect(preset.preampDb).toBe(-3);
    expectBands(preset, [
      { gainDb: 12, q: 2 },
      { gainDb: 6, q: 0.949 },
      { gainDb: 6, q: 0.949 },
      { type: 'highpass', q: 0.5, enabled: false },
    ]);
    expect(warnings).toEqual([
      expect.stringMatching(/^Line 7: the plug-in “limiter#0”/),
      expect.stringMatching(/^Line \d\d: .*ladder-pass/),
    ]);
  });

  // Each level was measured from the impulse response of LSP's plug-in, version 1.2.5, at 48 kHz. It computes in 32 bits.
  test('every type, mode and slope is what LSP plays', () => {
    const played = JSON.parse(fixture('lsp-levels.json'));
    expect(played.length).toBeGreaterThan(140);
    for (const { band, levelsDb } of played) {
      const { preset, warnings } = read(easyEffects([band]));
      // With a high q, its steepest shelves tilt by more than a preamp can make up for.
      if (warnings.some((warning) => /^Preamp: .* beyond the limit/.test(warning))) continue;
      const levels = frequencyResponse(preset, 48000, Object.keys(levelsDb).map(Number)).magnitudeDb;
      const reported = Number(/at most ([\d.]+) dB/.exec(warnings.join())?.[1] ?? 0);
      expect(worstDb(levels, Object.values(levelsDb)), JSON.stringify(band)).toBeLessThan(0.15 + reported);
    }
  });

  test('an LRX pass is Linkwitz-Riley, and a mode that is not IIR is owned up to', () => {
    const ratio = (hz) => Math.tan((Math.PI * 1000) / 48000) / Math.tan((Math.PI * hz) / 48000);
    const wanted = HZ.map((hz) => -20 * Math.log10(1 + ratio(hz) ** 4));
    expect(worstDb(curveOf(read(fixture('easyeffects-lrx-hipass.json')).preset), wanted)).toBeLessThan(1e-6);
    expect(read(fixture('easyeffects-fir-mode.json')).warnings).toEqual([
      expect.stringMatching(/^Line \d+: the mode “FIR”/),
    ]);
  });

  test('steep bells that would take more than 64 bands are fitted, and the error is true', () => {
    const bands = [100, 400, 1600, 6400].map((frequency, i) => ({
      type: 'Bell',
      mode: 'LRX (BT)',
      slope: 'x3',
      frequency,
      gain: 2 * i - 5,
      q: 0,
    }));
    const { preset, warnings } = read(easyEffects(bands));
    const exact = bands.map((band) => curveOf(read(easyEffects([band])).preset));
    const reported = Number(/at most ([\d.]+) dB/.exec(warnings.join())[1]);
    expect(reported).toBeLessThan(0.7);
    expect(
      worstDb(
        curveOf(preset),
        HZ.map((_, i) => exact.reduce((sum, levels) => sum + levels[i], 0)),
      ),
    ).toBeLessThan(reported + 0.02);
  });

  test('the bands of 2018 are GStreamer’s, with a width in hertz', () => {
    const band = { type: 'high-shelf', frequency: '12000', width: '12000', gain: '-3' };
    const { preset, warnings } = read(JSON.stringify({ output: { equalizer: { state: 'true', band0: band } } }));
    // sin ω / (2 tan(Δω/2)), with both at a quarter of the rate.
    expectBands(preset, [{ type: 'highshelf', frequencyHz: 12000, gainDb: -3, q: 0.5 }]);
    expect(warnings).toEqual([]);
  });

  test('the right channel counts only when the channels are split', () => {
    const band = (frequency) => ({ type: 'Bell', mode: 'APO (DR)', frequency, gain: 1, q: 1 });
    const file = (split) =>
      read(easyEffects([band(100)], { right: { band0: band(200) }, 'split-channels': split })).preset;
    expectBands(file(false), [{ frequencyHz: 100, channel: 'all' }]);
    expectBands(file(true), [
      { frequencyHz: 100, channel: 'left' },
      { frequencyHz: 200, channel: 'right' },
    ]);
  });
});

const chain = Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`${i}`, Buffer.from(`Include: ${i + 1}`)]));
const doubling = Object.fromEntries(
  Array.from({ length: 15 }, (_, i) => [`${i}`, Buffer.from(`Include: ${i + 1}\n`.repeat(9))]),
);
const laughs = Array.from({ length: 12 }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`).join('\n');

test.each([
  ['', {}, 'it is empty'],
  [Buffer.from([0, 1, 2, 3, 4, 5, 0, 0]), {}, 'it is not a text file'],
  ['Dear diary', {}, 'it holds no filters of'],
  ['# Preamp: -3 dB', {}, 'commented out'],
  ['Preamp: 0 dB\nDelay: 4 ms', {}, 'no filter that can be used.\nLine 2: Delay'],
  ['Filter 1: ON None', {}, 'no filter that can be used'],
  ['20 1.5\n30 2.5\n', {}, 'a frequency response, not a preset'],
  ['{"bands": [', {}, 'not valid JSON'],
  ['{"preampDb": 1,\n"bands": [{},\n{"q": 0}]}', {}, 'imported: bands[1].q must be between 0.025 and 100 (line 3)'],
  ['Title\n{\n"bands": [],\n}', {}, 'line 4 is not valid JSON'],
  ['{"bands": []}\n}', {}, 'line 2 is not valid JSON'],
  ['{\nbands: []}', {}, 'line 2 is not valid JSON'],
  ['{"name": "x", "version": "1.0.0"}', {}, 'valid JSON, but of no program'],
  ['{"bands": [{"freq": 100}]}', {}, 'valid JSON, but of no program'],
  ['{"output": {"folder": "dist"}}', {}, 'valid JSON, but of no program'],
  ['[20, 100]', {}, 'valid JSON, but of no program'],
  [`{"filters":\n${'['.repeat(100_000)}`, {}, 'line 2 is nested deeper than the limit of 64'],
  [`filters:\n  type: ${'['.repeat(100_000)}`, {}, 'line 2 is nested deeper than the limit of 64'],
  [`filters:\n  type:\n  ${'- '.repeat(100_000)}`, {}, 'line 3 is nested deeper than the limit of 64'],
  ['filters:\n  type: *gone', {}, 'line 2 is not valid YAML'],
  ['Include: eq/../a.txt', {}, 'in a circle'],
  ['filters:\n\ta:\n type: [', {}, 'line 2 is not valid YAML'],
  [Buffer.alloc(10_000_001, 32), {}, 'limit of 10 MB'],
  ['Filter: ON NO Fc 50 Hz\n'.repeat(65), {}, 'limit of 64 bands'],
  ['Include: b.txt', { includes: { 'b.txt': Buffer.from('Include: A.txt') } }, 'in a circle'],
  ['Include: 0', { includes: chain }, 'limit of 16 files'],
  ['Include: 0', { includes: doubling }, 'limit of 1000 Include lines'],
  [`a0: &a0 [x]\n${laughs}\n${CAMILLA}`, {}, 'aliases expand beyond the limit'],
])('refusal %#', (file, options, cause) => {
  expect(() => read(file, { fileName: 'a.txt', ...options })).toThrow(/^“a.txt” could not be imported: /);
  expect(() => read(file, { fileName: 'a.txt', ...options })).toThrow(cause);
});

test('a mutated file gives a valid preset, or an error of ours', () => {
  const own = { bands: [{ design: 'elliptic', gainDb: 3 }] };
  const files = [
    APO,
    CAMILLA,
    easyEffects([{ type: 'Bell', frequency: 99, gain: 2, q: 1 }]),
    ...[
      'peace-preset.peace',
      'autoeq-results-table.txt',
      'pulseeffects-2018.json',
      'easyeffects-bwc-bell.json',
      'own-mid-side-export.txt',
      'apo-device-list.txt',
    ].map((name) => String(fixture(name))),
    ...['json', 'sos-json', 'sos-csv', 'apo', 'poweramp', 'minidsp'].map((format) => exportPreset(own, format).text),
  ];
  const insertion = fc.constantFrom(
    '',
    '\n',
    '-',
    '0',
    '1e999',
    '9'.repeat(400),
    'null',
    '[]',
    '{}',
    '"',
    ':',
    ',',
    '*',
    '__proto__',
    'constructor',
    '\0',
    'NaN',
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(8), insertion), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(fc.constantFrom(...files), edits, (original, changes) => {
      const text = changes.reduce(
        (each, [at, cut, added]) => each.slice(0, at % each.length) + added + each.slice((at % each.length) + cut),
        original,
      );
      let preset;
      try {
        ({ preset } = read(text));
      } catch (error) {
        return void expect(error.message).toMatch(
          /^The preset could not be imported: (it|its|line|bands|version|sampleRate|.* is not a \w+ field)/s,
        );
      }
      expect(parsePreset(preset)).toEqual(preset);
    }),
    { seed: 7, numRuns: 1500 },
  );
});
