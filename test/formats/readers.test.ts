import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parsePreset } from '../../src/entries/core.js';
import { exportPreset } from '../../src/entries/formats.js';
import { readCurves } from '../../src/formats/measurement.js';
import { APO, CAMILLA, curveOf, easyEffects, expectBands, HZ, read, sosCurve, worstDb } from './support.js';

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
  ['{"bands": [{"q": 0}]}', {}, 'bands[0].q must be between'],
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
    ...['json', 'sos-json', 'sos-csv', 'apo'].map((format) => exportPreset(own, format).text),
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

describe('measurements', () => {
  test.each([
    'frequency,raw\n20.5,-1.5\n1000,3\n',
    '* REW\n* Freq(Hz), SPL(dB), Phase(degrees)\n0, 9, 9\n20.5, -1.5, 170\n1000, 3, 4',
    '20,5, -1,5, 170,0\n1000,0, 3,0, 4,0',
    '\nFrequency\tdB\tUnweighted\n20.5\t-1.5 \n1000\t3 ',
    '2024 headphones\n\nHz;dB\n20,5;−1,5\n;\n1.000,0;3\nEnd',
    '"f","level"\n"20,5","-1,5"\n"1000","3"',
    '1000 3\n20,5 -1,5',
    'raw,frequency\n-1.5,20.5\n,50\n3,1e3',
    'GraphicEQ: 20.5 -1.5; 1000 3',
  ])('%j', (text) => {
    expect(readCurves(text)).toMatchObject([{ frequenciesHz: [20.5, 1000], gainsDb: [-1.5, 3] }]);
  });

  test.each([
    ['20 1\n30 oops\n40 1', 'line 2 has “oops”'],
    ['800;1\n900;1\n1.000;1', 'line 3 is out of order'],
    ['frequency,raw\n20,5,1,5\n30,5,1,5', 'both as decimal marks and between columns'],
    ['Only words', 'no rows'],
  ])('%j is refused', (text, cause) => expect(() => readCurves(text)).toThrow(cause));
});
