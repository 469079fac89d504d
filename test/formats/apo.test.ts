import { describe, expect, test } from 'vitest';
import { APO, curveOf, expectBands, HZ, linesNamed, read, sosCurve, worstDb } from './support.js';

test.each([
  ['PK Fc 100 Hz Gain 3 dB Q 2', { type: 'peaking', frequencyHz: 100, gainDb: 3, q: 2 }],
  ['PEQ Gain -3dB BW Oct 1 Fc 100Hz', { frequencyHz: 100, gainDb: -3, q: 1.414 }],
  ['Modal Fc 100H z Gain 3,0 dB Q 5,41 T60 target 100 ms', { frequencyHz: 100, q: 5.41 }],
  ['PK Fc 12\u00a0345,5 Hz Gain 3 dB Q 2 # Q 9', { frequencyHz: 12345.5, q: 2 }],
  ['LP Fc 800 Hz', { type: 'lowpass', q: 0.707 }],
  ['LPQ Fc 800 Hz Q 0,400', { type: 'lowpass', q: 0.4 }],
  ['HP Q Fc 800 Hz Gain 0 dB Q 3', { type: 'highpass', q: 3 }],
  ['BP Fc 800 Hz Q 0', { type: 'bandpass', q: 0.707 }],
  ['NO Fc 800 Hz', { type: 'notch', q: 30 }],
  // S = 0.9, so 1/Q² = (A + 1/A)/9 + 2.
  ['LS Fc 300 Hz Gain 6 dB', { type: 'lowshelf', frequencyHz: 300, q: 0.669 }],
  ['LS 12dB Fc 100 Hz Gain 6 dB', { frequencyHz: 118.85, q: 0.707 }],
  ['HS6dB Fc 1000 Hz Gain -6 dB', { type: 'highshelf', frequencyHz: 707.95, q: 0.493 }],
  ['HSC 12 dB Fc 1000 Hz Gain 6 dB', { frequencyHz: 1000, q: 0.707 }],
])('%s', (words, band) => {
  const { preset, warnings } = read(`Filter: ON ${words}`);
  expectBands(preset, [band]);
  expect(warnings).toEqual([]);
});

test.each([
  ['Filter: ON PK Fc 1,5 kHz Gain + 3 dB Q 2', { frequencyHz: 1500, gainDb: 3, q: 2 }],
  ['Filter: ON PK Fc 1 275 Hz Gain 3 dB Q 2', { frequencyHz: 1275 }],
  ['Filter: ON PK Fc 1,275.5 Hz Gain 3 dB Q 2', { frequencyHz: 1275.5 }],
  ['Filter: ON PK Fc 100 Hz Gain −3 dB Q 2', { gainDb: -3 }],
  ['Filter: ON PK Fc=100, Gain=3, Q=2', { frequencyHz: 100, gainDb: 3, q: 2 }],
  ['Filter: ON HP1 Fc 80 Hz', { type: 'highpass', design: 'butterworth', order: 1 }],
  ['Filter: ON LP Fc 80 Hz 18 dB/oct', { type: 'lowpass', design: 'butterworth', order: 3 }],
  ['Filter: ON HP48dB Fc 80 Hz', { type: 'highpass', design: 'butterworth', order: 8 }],
  ['Filter: ON Notch Q Fc 800 Hz Q 4', { type: 'notch', q: 4 }],
  ['Filter: ON All pass Fc 800 Hz Q 4', { type: 'allpass', q: 4 }],
  ['Filter: ON LS Q Fc 100 Hz Gain 6 dB Q 0.8', { frequencyHz: 100, q: 0.8 }],
  ['filter: on pk fc 100 hz gain 3 db q 2', { frequencyHz: 100, gainDb: 3, q: 2 }],
  ['Filter 2 ON PK Fc 100 Hz Gain 3 dB Q 2', { frequencyHz: 100 }],
  ['Filter 2: PK Fc 100 Hz Gain 3 dB Q 2', { enabled: true }],
  ['* **Filter #2:** ON PK Fc 100 Hz Gain 3 dB Q 2', { frequencyHz: 100 }],
  ['Band 1 LOW_SHELF 105 Hz 5,5 dB 0,71', { type: 'lowshelf', frequencyHz: 105, gainDb: 5.5, q: 0.71 }],
])('%s is read as it was meant, and Equalizer APO is said not to', (line, band) => {
  const { preset, warnings } = read(line);
  expectBands(preset, [band]);
  expect(warnings).toEqual([expect.stringMatching(/^Line 1: .*Equalizer APO would not/)]);
});

test.each([
  ['Filter: ON HP Fc 800 Hz Gain 9 dB', 'the gain does not apply'],
  ['Filter: ON HSC 12 dB Fc 1000 Hz Gain 6 dB Q 5', 'the Q does not apply'],
  ['Filter: ON HP 20 dB Fc 100 Hz', 'the slope does not apply'],
  ['Filter: ON PK Fc 100 Hz Gain 3 dB Q 2 Q 4 left only', '“Q 4 left only” is not understood'],
  ['Filter: ON HP Fc 100 Hz Q 1O', '“Q 1O” is not understood'],
  ['Preamp: 6 dB cut', '“cut” is not understood'],
  ['Chanel: L', 'is not understood'],
  ['No 50 Hz', 'is not understood'],
  ['Right channel', 'is not understood'],
  ['Old Preamp: -3 dB', 'is not understood'],
  ['* Filter: ON HP Fc 100 Hz', 'is not understood'],
  ['GraphicEQ: 20 0; 100; 200 0', '“100” is not understood'],
])('no word of %s is dropped silently', (line, words) => {
  expect(read(`Filter: ON NO Fc 50 Hz\n${line}`).warnings).toContainEqual(expect.stringMatching(`^Line 2: .*${words}`));
});

test.each([
  ['UTF-8 with a BOM', `\ufeff${APO}`],
  ['UTF-16 with a BOM', Buffer.from(`\ufeff${APO}`, 'utf16le')],
  ['UTF-16, big-endian, without one', Buffer.from(APO, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(`Notes: café\n${APO.replaceAll('-', '\x96').replace('1275', '1\xa0275')}`, 'latin1')],
  ['CRLF and tabs', APO.replaceAll('\n', '\r\n').replaceAll(' ', '\t')],
  ['CR alone', APO.replaceAll('\n', '\r')],
  ['upper case', APO.toUpperCase()],
  ['lower case', APO.toLowerCase()],
  ['decimal commas', APO.replaceAll('.', ',')],
  ['a web page', `My headphones: the best EQ\n\n\n${APO.replaceAll('-', '−').replaceAll(' ', '\u00a0')}`],
])('as saved in %s', (_, file) => {
  expect(read(file).preset).toEqual(read(APO).preset);
  expect(read(file).warnings.filter((warning) => !warning.includes('read as it was meant'))).toEqual([]);
  expectBands(read(file).preset, [{ frequencyHz: 105.5 }, { enabled: false, gainDb: -3.25 }, { type: 'highpass' }]);
  expect(read(file).preset.preampDb).toBe(-6.5);
});

describe('what is ambiguous follows Equalizer APO, and offers the other reading', () => {
  test.each([
    ['LS Fc 100 Hz Gain 6 dB Q 0.70711', 118.85, 100],
    ['PK Fc 62.500 Hz Gain 6 dB Q 1', 62500, 62.5],
  ])('%s', (words, apoHz, otherHz) => {
    const text = `\nFilter 1: ON ${words}`;
    const { preset, warnings, alternatives } = read(text);
    expectBands(preset, [{ frequencyHz: apoHz }]);
    expect(warnings).toEqual([expect.stringMatching(/^Line 2: .*Equalizer APO/)]);
    expectBands(read(text, alternatives[0].options).preset, [{ frequencyHz: otherHz }]);
  });

  test('but REW’s thousands are not', () => {
    expect(read('Equaliser: Generic\nFilter 1: ON LP Fc 8.000 Hz')).toMatchObject({
      preset: { bands: [{ frequencyHz: 8000 }] },
      warnings: [],
    });
  });

  const shelf = 'Filter 1: ON LS Fc 105 Hz Gain 6.0 dB Q 0.70';
  const bells = (q) => [2, 3].map((n) => `Filter ${n}: ON PK Fc ${n}00 Hz Gain -1.5 dB Q ${q}`).join('\n');
  test.each([
    ['its name', shelf, 'Phones ParametricEQ.txt'],
    ['squig.link’s name', shelf, 'Phones Filters.txt'],
    ['AutoEq’s form', `Preamp: -6.1 dB\n${shelf}\n${bells('1.41')}`, 'a.txt'],
    ['squig.link’s form', `My EQ\r\nPreamp: -6.1 dB\r\n${shelf}0\r\n${bells('2.000')}`, 'a.txt'],
  ])('unless a file is known for AutoEq’s by %s', (_, text, fileName) => {
    const { preset, warnings, alternatives } = read(text, { fileName });
    expect(preset.bands[0].frequencyHz).toBe(105);
    expect(warnings).toEqual([expect.stringContaining('looks like a file from AutoEq')]);
    expect(read(text, { fileName, ...alternatives[0].options }).preset.bands[0].frequencyHz).toBeGreaterThan(120);
  });

  test('otherwise the question is where it is from', () => {
    const { warnings, alternatives } = read(`Channel: all\nPreamp: -6.1 dB\n${shelf}\n${bells('1.41')}`);
    expect([warnings[0], alternatives[0].label]).toEqual([
      expect.stringMatching(/is this from AutoEq/),
      'It is from AutoEq or squig.link',
    ]);
  });
});

test('preamps add up by channel, and an Include inherits the channel and gives it back', () => {
  const includes = {
    'other/Part One.txt': Buffer.from('Preamp: -40'),
    'eq/part one.TXT': Buffer.from('Preamp: -5 dB\nChannel: R\nDelay: 1 ms'),
  };
  const { preset, warnings } = read(
    'Preamp: -6 dB\nChannel: L\nInclude: EQ\\Part One.txt\nPreamp: -1\nChannel: 2 C\nPreamp: 2',
    { includes },
  );
  expect([...curveOf(preset, 'left')]).toEqual(HZ.map(() => expect.closeTo(-12, 9)));
  expect([...curveOf(preset, 'right')]).toEqual(HZ.map(() => expect.closeTo(-4, 9)));
  expect(warnings).toEqual([
    expect.stringMatching(/^Line 3 of “eq\/part one.TXT”: Delay/),
    expect.stringMatching(/^Line 5: channel “C”/),
  ]);
});

test('everything that is left out is listed with its line', () => {
  const lines = [
    'Copy: L=R',
    'Convolution: room.wav',
    'Include: gone.txt',
    'Filter: ON PK Fc `f` Hz',
    'Filter: ON PK Fc 9 Hz Gain 1 dB',
    'Filter: ON XX Fc 9 Hz',
    'Fliter 2 ON PK Fc 9',
    'Preamp: loud',
    'If: x',
  ];
  const { preset, warnings } = read(
    ['Preamp: -1', ...lines, 'Preamp: -9', 'EndIf:', '# Preamp: -9', 'Channel: SL', 'Preamp: -9'].join('\n'),
  );
  expect(preset).toMatchObject({ preampDb: -1, bands: [] });
  expect(linesNamed(warnings)).toEqual([2, 3, 4, 5, 6, 7, 8, 9, 10, 15]);
});

test.each([
  [[1.02, -1.9, 0.89, 1, -1.93, 0.94]],
  [[1, 0, 0, 1, -0.5, 0]],
  [[0.2, 0.2, 0, 2, -1.6, 0]],
  [[1, -0.5, -0.5, 1, -0.3, 0.4]],
  [[1, -2.5, 1.2, 1, -1, 0.5]],
  [[0.5, -1, 1, 1, -1, 0.5]],
])('IIR %j becomes bands with the same magnitude', (row) => {
  expect(
    worstDb(curveOf(read(`Filter: ON IIR Order 2 Coefficients ${row.join(' ')}`).preset), sosCurve([row])),
  ).toBeLessThan(1e-6);
});

test('a GraphicEQ line is fitted, and the error that it reports is true', () => {
  const { preset, warnings } = read('Preamp: -1\nGraphicEQ: 1000 -9,5; 100 -3,5; 10000 -3,5');
  const wanted = HZ.map((hz) => -4.5 - 6 * Math.max(1 - Math.abs(Math.log10(hz / 1000)), 0));
  const reported = Number(/at most ([\d.]+) dB/.exec(warnings[0])[1]);
  expect(reported).toBeLessThan(0.3);
  expect(Math.abs(worstDb(curveOf(preset), wanted) - reported)).toBeLessThan(0.05);
});

test.each([' ', '\t', ';'])('REW’s table, with %j between columns', (separator) => {
  const rows = [
    'Number Enabled Control Type Frequency(Hz) Gain(dB) Q Bandwidth(Hz)',
    '1 True Auto PK 546,0 -18,10 4,318 126,4',
    '2 False Manual LS_Q 44.125 2 0.7',
    '3 True Auto None',
    '4 True Manual HP_Q 30 0.6',
  ];
  const { preset, warnings } = read(`Notes:\nGeneric\n${rows.join('\n').replaceAll(' ', separator)}`);
  expectBands(preset, [
    { frequencyHz: 546, gainDb: -18.1, q: 4.318 },
    { type: 'lowshelf', frequencyHz: 44.125, enabled: false },
    { type: 'highpass', q: 0.6 },
  ]);
  expect(warnings).toEqual([]);
});

test.each([
  ['C:\\eq\\Studio 2.1.txt', 'Studio 2.1'],
  ['Phones X ParametricEQ.txt', 'Phones X'],
])('a preset from %s is named %s', (fileName, name) => {
  expect(read('Filter: ON PK Fc 100 Hz Gain 3 dB Q 2', { fileName }).preset.name).toBe(name);
});
