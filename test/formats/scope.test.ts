import fc from 'fast-check';
import { expect, test } from 'vitest';
import { curveOf, expectBands, linesNamed, read, worstDb } from './support.js';

const filesOf = (files) => Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]));

/** The preamp of the default reading, and then of each alternative. */
function preamps(text, options = {}) {
  const { preset, alternatives } = read(text, options);
  return [preset, ...alternatives.map((other) => read(text, { ...options, ...other.options }).preset)].map(
    ({ preampDb }) => preampDb,
  );
}

test.each([
  ['Preamp: -1|Device: Speakers|Preamp: -2|Device: Phones|Preamp: -4|Device: ALL|Preamp: -8', [-11, -13]],
  ['Device: Microphone USB|Preamp: 12|Device: Speakers|Preamp: -2', [-2, 12]],
  ['Preamp: -1|Device: Mikrofon|Preamp: 12', [-1, 11]],
  ['Preamp: -1|Device: Yeti|Preamp: 12', [11, -1]],
  ['Preamp: -1|Device: Yeti|Stage: capture|Preamp: 12', [-1, 11]],
  ['Device: CABLE Input|Preamp: -2|Device: Line In|Preamp: 5', [-2, 5]],
  ['Device: Realtek Speakers|Preamp: -1|Device: speak real|Preamp: -2|Device: Speakers USB|Preamp: -4', [-3, -2, -4]],
  ['Device: Mic; Phones|Preamp: -1|Device: x; all|Preamp: -2', [-3]],
  ['Stage: pre-mix|Preamp: -1|Stage: Capture|Preamp: 12|Stage: capture post-mix|Preamp: -2', [-3, 10]],
  ['Device: Microphone|Preamp: 12', [12]],
  ['Stage: capture|Preamp: 12', [12]],
])('%s', (lines, wanted) => {
  const text = lines.replaceAll('|', '\n');
  expect(preamps(text).slice(0, wanted.length)).toEqual(wanted);
  expect(linesNamed(read(text).warnings)).not.toEqual([]);
});

test('for any device, a line counts if a pattern of its block has all of its words in the name', () => {
  const words = fc.subarray(['Real', 'USB', 'dac', 'Phones'], { minLength: 1 });
  const blocks = fc.array(fc.array(words, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(blocks, words, (patterns, name) => {
      const text = patterns.map(
        (each, i) => `Device: ${each.map((all) => all.join(' ')).join('; ')}\nPreamp: ${2 ** i} dB`,
      );
      const { preset } = read(['Preamp: -20 dB', ...text].join('\n'), {
        device: name.toReversed().join('').toUpperCase(),
      });
      const gains = patterns.map((each, i) => each.some((all) => all.every((word) => name.includes(word))) * 2 ** i);
      expect(preset.preampDb).toBe(gains.reduce((sum, gain) => sum + gain, -20));
    }),
    { seed: 21, numRuns: 100 },
  );
});

test('a device with nothing that can be read is not the default', () => {
  expect(read('Device: TV\nDelay: 40 ms\nDevice: Phones\nPreamp: -2').preset.preampDb).toBe(-2);
});

test('an included file inherits the stage, and its own ends with it', () => {
  const includes = filesOf({
    a: 'Preamp: 10\nStage: post-mix\nPreamp: -1',
    b: 'Preamp: -2\nStage: capture\nPreamp: 10',
  });
  const text = 'Stage: capture\nInclude: a\nPreamp: 10\nStage: post-mix\nInclude: b\nPreamp: -4';
  expect(read(text, { includes }).preset.preampDb).toBe(-7);
});

test('a path is followed from the folder of the file that names it', () => {
  const includes = filesOf({
    'config/speakers/eq.txt': 'Preamp: -16',
    'config/eq.txt': 'Preamp: -4',
    'config/phones/eq.txt': 'Preamp: -2\nInclude: ..\\eq.txt',
    'config/phones/config.txt': 'Preamp: -1\nInclude: eq.txt',
  });
  const { preset, warnings } = read('Include: Phones\\config.txt\nInclude: car\\eq.txt', {
    fileName: 'config/config.txt',
    includes,
  });
  expect(preset.preampDb).toBe(-7);
  expect(warnings).toEqual([expect.stringMatching(/^Line 2: the included file “car\\eq.txt” was not given/)]);
});

test('a file without a folder stands for one path only', () => {
  const { preset, warnings } = read('Include: a\\eq.txt\nInclude: b\\eq.txt', {
    includes: filesOf({ 'eq.txt': 'Preamp: -1' }),
  });
  expect([preset.preampDb, linesNamed(warnings)]).toEqual([-1, [2]]);
});

test('mid and side can have names and gains of their own, but need a way back', () => {
  const there = 'Copy: M=L+R S=0.25*L+-0.25*R\nChannel: S\nFilter: ON PK Fc 900 Hz Gain 3 dB Q 1\n';
  const { preset, warnings } = read(`${there}Copy: R=0.5*M+-1*S L=0.5*M+S`);
  expect(warnings).toEqual([]);
  expect(worstDb(curveOf(preset, 'mid'), curveOf({}))).toBeLessThan(1e-6);
  const side = { preampDb: 20 * Math.log10(0.5), bands: [{ frequencyHz: 900, gainDb: 3, q: 1 }] };
  expect(worstDb(curveOf(preset, 'side'), curveOf(side))).toBeLessThan(1e-6);

  const unfinished = read(`Preamp: -1\n${there}`);
  expectBands(unfinished.preset, []);
  expect(linesNamed(unfinished.warnings)).toEqual([2, 4]);
});
