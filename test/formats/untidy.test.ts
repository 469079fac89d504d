// Clean files, made untidy at random. Each must read as the clean one, or name a line that was changed.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exportPreset } from '../../src/entries/formats.js';
import { between, linesNamed, read, readCurve } from './support.js';

const RUNS = 200;

const TITLES = [
  'My headphones',
  'HD 650 (2019)',
  'Levelled at 1kHz, lightly smoothed',
  'Room frequency target',
  'Frequency response',
  'Phase, frequency',
  'Left channel',
  'Bass +3 dB below 100 Hz',
  'Preamp is for safety',
  'Filter settings',
  'Notch filters sound bad',
  'Number Enabled Control Type',
  '600 650 compared',
  '2024-03-05',
  '[draft]',
  'Source: https://example.org/eq?q=1',
  'Größe 2, Messung',
];
const note = fc
  .tuple(fc.constantFrom('', '', '# ', '* ', '// '), fc.constantFrom(...TITLES))
  .map((parts) => parts.join(''));

const SPELLINGS = [
  (line) => line.toUpperCase(),
  (line) => line.toLowerCase(),
  (line) => line.replace(':', ''),
  (line) => line.replaceAll('-', '−'),
  (line) => line.replaceAll(' ', '\u00a0'),
  (line) => line.replaceAll(' ', '\t'),
  (line) => line.replace(/(\d)\.(\d)/g, '$1,$2'),
  (line) => line.replace(/ (Hz|dB)/g, '$1'),
  (line) => line.replace(/ (Hz|dB)/g, ''),
  (line) =>
    line.replace(/(?<![\d.,])\d{4,5}(?![\d.])( Hz)?/, (hz, unit) => `${parseInt(hz) / 1000}${unit ? ' kHz' : 'k'}`),
  (line) => line.replace(/(?<![\d.,])(\d\d?)(\d{3})(?!\d)/, '$1,$2'),
  (line) => line.replace(/(?<![\d.,])(\d\d?)(\d{3})(?!\d)/, '$1 $2'),
  (line) => line.replace(/\bPK\b/, 'Peak').replace(/\bLSC\b/, 'Low shelf'),
  (line) => line.replace(/0(?=\D*$)/, 'O'),
  (line) => line.replace(/(?<=[ ,;\t=])0\./, '.'),
  (line) => `  ${line}  `,
  (line) => `"${line}"`,
  (line) => `> ${line}`,
];

/** Each turns lines into lines. A line that it touches is marked as changed. */
const change = (text) => ({ text, isChanged: true });
const at = (edit) =>
  fc.nat().map((n) => (lines) => lines.flatMap((line, i) => (i === n % lines.length ? edit(line) : line)));
const mess = fc.oneof(
  note.map((title) => (lines) => [change(title), ...lines]),
  note.chain((text) => at((line) => [line, change(text)])),
  fc
    .constantFrom(' # my note', ' (my favourite)', ' // was 3 dB')
    .chain((text) => at((line) => change(line.text + text))),
  fc
    .constantFrom('. ', ') ', '\t', ' ')
    .map((mark) => (lines) => lines.map(({ text }, i) => change(`${i + 1}${mark}${text}`))),
  fc.nat().chain((n) =>
    at(({ text }) => {
      const cut = 1 + (n % Math.max(text.length - 1, 1));
      return [change(text.slice(0, cut)), change(text.slice(cut))];
    }),
  ),
  fc
    .integer({ min: 20, max: 90 })
    .map(
      (width) => (lines) =>
        lines.flatMap((line) =>
          line.text.length > width
            ? line.text.match(new RegExp(`\\S.{0,${width}}(?= |$)|\\S+`, 'g')).map(change)
            : line,
        ),
    ),
  fc.nat().map((n) => (lines) => {
    const i = n % lines.length;
    // What is joined to a comment has become a comment.
    const isJoined = i + 1 < lines.length && !/#|\/\/|^\W*\*/.test(lines[i].text);
    return isJoined ? lines.toSpliced(i, 2, change(`${lines[i].text} ${lines[i + 1].text}`)) : lines;
  }),
  fc.constantFrom(...SPELLINGS).chain((spell) => at((line) => change(spell(line.text)))),
  fc.constantFrom(...SPELLINGS).map((spell) => (lines) => lines.map(({ text }) => change(spell(text)))),
);

function check(cleanFiles, readFile, seed) {
  let equal = 0;
  fc.assert(
    fc.property(cleanFiles, fc.array(mess, { minLength: 1, maxLength: 2 }), (clean, messes) => {
      const lines = messes.reduce(
        (each, apply) => apply(each),
        clean
          .trimEnd()
          .split('\n')
          .map((text) => ({ text })),
      );
      const text = lines.map((line) => line.text).join('\n');
      const [wanted, cleanWarnings] = readFile(clean);
      let result, messages;
      try {
        [result, messages] = readFile(text);
      } catch (error) {
        return void expect(linesNamed([error.message]), `${text}\n\n${error.message}`).not.toEqual([]);
      }
      if (JSON.stringify(result) === JSON.stringify(wanted)) return void equal++;
      const named = linesNamed(messages.filter((message) => !cleanWarnings.includes(message)));
      // A filter that takes several lines is named by its first.
      const isNamed = named.some((number) =>
        lines.slice(number - 1, number + (/=|": |^filters/.test(clean) ? 7 : 0)).some(({ isChanged }) => isChanged),
      );
      // A heading that is spoiled costs the lines below it, and then those are named.
      const lost = linesNamed(messages.filter((message) => message.endsWith('is left out.')));
      expect(
        isNamed || lost.some((number) => number > 1 + lines.findIndex(({ isChanged }) => isChanged)),
        `${text}\n\n${JSON.stringify(result)}\n${messages.join('\n')}`,
      ).toBe(true);
    }),
    { seed, numRuns: RUNS, endOnFailure: true },
  );
  return equal / RUNS;
}

const presets = fc.record({
  preampDb: fc.integer({ min: -120, max: -1 }).map((n) => n / 10),
  bands: fc.array(
    fc.record({
      type: fc.constantFrom('peaking', 'peaking', 'lowshelf', 'highshelf'),
      frequencyHz: between(20, 20000).map(Math.round),
      gainDb: fc.integer({ min: -60, max: 59 }).map((n) => (2 * n + 1) / 10),
      q: between(0.2, 10).map((q) => Number(q.toFixed(2))),
    }),
    { minLength: 1, maxLength: 5 },
  ),
});
const TOKENS = { peaking: 'PK', lowshelf: 'LSC', highshelf: 'HSC' };
const table =
  (separator, edge = '') =>
  ({ preampDb, bands }) =>
    [
      `Preamp: ${preampDb} dB`,
      ...[
        ['Type', 'Fc (Hz)', 'Gain (dB)', 'Q'],
        ...bands.map(({ type, frequencyHz, gainDb, q }) => [TOKENS[type], frequencyHz, gainDb, q]),
      ].map((row) => edge + row.join(separator) + edge),
    ].join('\n');
const section = (name, key, values) => [`[${name}]`, ...values.map((value, i) => `${key}${i + 1}=${value}`)];
const WRITERS = {
  ...Object.fromEntries(
    ['apo', 'camilladsp', 'poweramp', 'minidsp'].map((format) => [
      format,
      (preset) => exportPreset(preset, format).text,
    ]),
  ),
  markdown: table(' | ', '|'),
  csv: table(','),
  spaces: table(' '),
  peace: ({ preampDb, bands }) =>
    [
      `[General]\nPreAmp=${preampDb}`,
      ...section(
        'Frequencies',
        'Frequency',
        bands.map(({ frequencyHz }) => frequencyHz),
      ),
      ...section(
        'Gains',
        'Gain',
        bands.map(({ gainDb }) => gainDb),
      ),
      ...section(
        'Qualities',
        'Quality',
        bands.map(({ q }) => q),
      ),
    ].join('\n'),
};

test.each(Object.keys(WRITERS))('an untidy preset, as %s', (kind) => {
  const readFile = (text) => {
    const { preset, warnings } = read(text);
    return [[preset.preampDb, preset.bands], warnings];
  };
  // Refusing everything would pass otherwise.
  expect(check(presets.map(WRITERS[kind]), readFile, 31)).toBeGreaterThan(
    /camilladsp|poweramp/.test(kind) ? 0.15 : 0.45,
  );
});

const points = fc
  .uniqueArray(
    between(20, 20000).map((hz) => Number(hz.toPrecision(3))),
    { minLength: 4, maxLength: 12 },
  )
  .chain((hz) =>
    fc
      .tuple(fc.constantFrom(0, 80), fc.array(fc.integer({ min: -99, max: 99 }), { minLength: hz.length + 1 }))
      .map(([base, levels]) =>
        [...new Set([...hz, 1000])].sort((a, b) => a - b).map((each, i) => [each, (10 * base + levels[i]) / 10]),
      ),
  );
const measurements = fc
  .tuple(
    points,
    fc.constantFrom(',', ', ', ';', '\t', ' '),
    fc.constantFrom([], [['Frequency (Hz)', 'Level (dB)']], [['frequency', 'raw']]),
  )
  .map(([rows, separator, heading]) => [...heading, ...rows].map((row) => row.join(separator)).join('\n'));

test.each([
  ['table', measurements],
  ['GraphicEQ line', points.map((rows) => `GraphicEQ: ${rows.map((row) => row.join(' ')).join('; ')}`)],
  [
    'curve of Audacity’s',
    points.map((rows) => `FilterCurve:${rows.map(([hz, db], i) => `f${i}="${hz}" v${i}="${db}"`).join(' ')}`),
  ],
])('an untidy %s', (_, files) => {
  const readFile = (text) => {
    const { warnings, ...curve } = readCurve(text);
    return [curve, warnings];
  };
  expect(check(files, readFile, 32)).toBeGreaterThan(0.45);
});
