import { describe, expect, test } from 'vitest';
import { APO, curveOf, expectBands, HZ, read, sosCurve, worstDb } from './support.js';

test.each([
  ['PK Fc 100 Hz Gain 3 dB Q 2', { type: 'peaking', frequencyHz: 100, gainDb: 3, q: 2 }],
  ['PEQ Gain -3dB BW Oct 1 Fc 100Hz', { frequencyHz: 100, gainDb: -3, q: 1.414 }],
  ['Modal Fc 100H z Gain 3,0 dB Q 5,41 T60 target 100 ms', { frequencyHz: 100, q: 5.41 }],
  ['PK Fc 1,5 kHz Gain + 3 dB Q 2 # Q 9', { frequencyHz: 1500, gainDb: 3, q: 2 }],
  ['PK Fc 12\u00a0345,5 Hz Gain 3 dB Q 2', { frequencyHz: 12345.5 }],
  ['LP Fc 800 Hz', { type: 'lowpass', q: 0.707 }],
  ['LPQ Fc 800 Hz Q 0,400', { type: 'lowpass', q: 0.4 }],
  ['HP Q Fc 800 Hz Gain 9 dB Q 3', { type: 'highpass', q: 3, gainDb: 0 }],
  ['HP1 Fc 80 Hz', { type: 'highpass', design: 'butterworth', order: 1 }],
  ['BP Fc 800 Hz Q 0', { type: 'bandpass', q: 0.707 }],
  ['NO Fc 800 Hz', { type: 'notch', q: 30 }],
  ['Notch Q Fc 800 Hz Q 4', { type: 'notch', q: 4 }],
  ['All pass Fc 800 Hz Q 4', { type: 'allpass', q: 4 }],
  // S = 0.9, so 1/Q² = (A + 1/A)/9 + 2.
  ['LS Fc 300 Hz Gain 6 dB', { type: 'lowshelf', frequencyHz: 300, q: 0.669 }],
  ['LS 12dB Fc 100 Hz Gain 6 dB', { frequencyHz: 118.85, q: 0.707 }],
  ['HS6dB Fc 1000 Hz Gain -6 dB', { type: 'highshelf', frequencyHz: 707.95, q: 0.493 }],
  ['HSC 12 dB Fc 1000 Hz Gain 6 dB Q 5', { frequencyHz: 1000, q: 0.707 }],
  ['LS Q Fc 100 Hz Gain 6 dB Q 0.8', { frequencyHz: 100, q: 0.8 }],
])('%s', (words, band) => {
  const { preset, warnings } = read(`Filter: ON ${words}`);
  expectBands(preset, [band]);
  expect(warnings).toEqual([]);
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
  expect(read(file)).toEqual(read(APO));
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

  test('devices are never summed', () => {
    const text = 'Preamp: -1\nDevice: Speakers\nPreamp: -2\nDevice: Phones\nPreamp: -4\nDevice: all\nPreamp: -8';
    const { preset, warnings, alternatives } = read(text);
    expect([preset.preampDb, read(text, alternatives[0].options).preset.preampDb]).toEqual([-11, -13]);
    expect(warnings[0]).toContain('“Phones”');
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
    'Filter 2 ON PK Fc 9',
    'Preamp: loud',
    'If: x',
  ];
  const { preset, warnings } = read(
    ['Preamp: -1', ...lines, 'Preamp: -9', 'EndIf:', '# Preamp: -9', 'Channel: SL', 'Preamp: -9'].join('\n'),
  );
  expect(preset).toMatchObject({ preampDb: -1, bands: [] });
  expect(warnings.map((warning) => parseInt(warning.slice(5)))).toEqual([2, 3, 4, 5, 6, 7, 8, 9, 10, 15]);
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
