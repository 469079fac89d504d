import { describe, expect, test } from 'vitest';
import { importCurve } from '../../src/entries/formats.js';
import { APO, expectBands, fixture, linesNamed, read, readCurve } from './support.js';

describe('curves', () => {
  const CURVE = { frequenciesHz: [20.5, 1000], gainsDb: [-1.5, 3] };

  test.each([
    'frequency,raw\n20.5,-1.5\n1000,3\n',
    '* REW\n* Freq(Hz), SPL(dB), Phase(degrees)\n0, 9, 9\n20.5, -1.5, 170\n1000, 3, 4',
    '* Freq(Hz) SPL(dB) Phase(degrees)\n20.5\t-1.5\t170\n1000\t3\t4',
    '20,5, -1,5, 170,0\n1000,0, 3,0, 4,0',
    '\nFrequency\tdB\tUnweighted\n20.5\t-1.5 \n1000\t3 \noverall dB\t0.0 dB\npeak\t0.0Hz',
    '2024 headphones\n\nHz;dB\n20,5;−1,5\n;\n1.000,0;3\nEnd',
    '"f","level"\n"20,5","-1,5"\n"1000","3"',
    '1000 3\n20,5 -1,5',
    'No.,Frequency (Hz),Level\n,Hz,-\n1,20.5,(1.5)\n2,"1,000",3',
    'raw,frequency\n-1.5,20.5\n3,1e3',
    'Frequency (kHz),Phase,Level\n0.0205,9,-1.5\n1,9,3',
    'Frequency,Level\nkHz,dB\n0.0205,-1.5\n1,3',
    '| Hz | dB |\n|---|---|\n| 20.5 Hz | -1.5 dB |\n| 1 kHz | +3 dB |',
    '20.5 Hz -1.5 dB\n1 kHz 3 dB',
    'Speaker A, phase inverted\n20.5,-1.5\n1000,3',
    'Hz,dB\n1,20.5,-1.5\n2,1000,3',
    '1. 20.5,-1.5\n2. 1000,3',
    '20.5 ,-1.5 # start\n1000 ,3',
    'GraphicEQ: 20.5 -1.5; 1k 3',
    '<?xml version="1.0"?>\n<equalizationeffect>\n<curve name="x">\n<point f="20.5" d="-1.5"/>\n<point f="1000" d="3"/>\n</curve>',
  ])('%j', (text) => expect(readCurve(text)).toEqual({ ...CURVE, warnings: [] }));

  test.each([
    ['0.0205 -1.5\n1 3', 2, 'read as kHz'],
    ['kHz dB\n20.5 -1.5\n1000 3', 3, 'though their heading says kHz'],
    ['Hz;dB\n20.5;-1.5\n50;\n1000;3', 3, 'no row'],
    ['Hz,left,right\n20.5,-1.5,0\n1000,3,0', 2, 'not “right”'],
    ['Hz,Z (ohm),SPL\n20.5,32,-1.5\n1000,33,3', 1, 'no levels in dB'],
    ['1,20.5,-1.5\n2,1000,3\nTotal,1020.5,1.5', 3, 'no row'],
    ['2O 7\n20.5 -1.5\n1000 3', 1, 'no row'],
    ['20.5 -1.5\n1000 3 5000 1', 2, 'beyond the columns'],
    ['20.5 -1.5\n1000 2\n1000 4', 1, 'averaged'],
    ['Preamp: -3 dB\nGraphicEQ: 20.5 -1.5; 1000 3', 1, 'no part of a curve'],
    ['FilterCurve:f0="20.5" f1="1000" f2="9" v0="-1.5" v1="3"', 1, 'point 2 lacks'],
  ])('%j is read, with a word on line %i', (text, line, words) => {
    expect(readCurve(text)).toEqual({ ...CURVE, warnings: [expect.stringMatching(`^Line ${line}: .*${words}`)] });
  });

  test('frequencies that start over begin another curve, and a stray one is sorted in', () => {
    const twice = readCurve('20 1\n200 2\n2000 3\nRight\n20 4\n200 5\n2000 6');
    expect(twice).toMatchObject({
      gainsDb: [1, 2, 3],
      warnings: [expect.stringContaining('not “column 2 from line 5”')],
    });
    const stray = readCurve('20 1\n200 2\n30 3\n400 4\n2000 5');
    expect([stray.gainsDb, linesNamed(stray.warnings)]).toEqual([
      [1, 3, 2, 4, 5],
      [2, 3],
    ]);
  });

  test('a mark groups thousands where only that keeps the order', () => {
    const { frequenciesHz, warnings } = readCurve('800;1\n900;1\n1.000;1\n12.500;1');
    expect([frequenciesHz, linesNamed(warnings)]).toEqual([
      [800, 900, 1000, 12500],
      [3, 4],
    ]);
    expect(readCurve('20.141 1\n100.341 1\n900.000 1').frequenciesHz).toEqual([20.141, 100.341, 900]);
  });

  test.each([
    ['20 1\n30 oops\n40 1', 'line 2 has “oops”'],
    ['frequency,raw\n20,5,1,5\n30,5,1,5', 'both as decimal marks and between columns'],
    ['20,1\n30,1,5\n40,1', 'line 2 has more commas'],
    ['Only words', 'no rows'],
    [APO, 'a preset’s filters'],
    [fixture('autoeq-results-table.txt'), 'a preset’s filters'],
  ])('refusal %#', (text, cause) => {
    expect(() => importCurve(Buffer.from(text), { fileName: 'a.txt' })).toThrow(
      new RegExp(`^“a.txt” could not be read as a curve: .*${cause}`),
    );
  });

  test('a measurement is not taken for a preset because its heading names a device', () => {
    expect(() => read('Device: UMIK-1\nChannel: L\n20 1\n30 2\npeak 0.0Hz')).toThrow(
      'a frequency response, not a preset',
    );
  });
});

describe('bands', () => {
  const BANDS = [
    { type: 'lowshelf', frequencyHz: 105, gainDb: 4.5, q: 0.7 },
    { type: 'peaking', frequencyHz: 2500, gainDb: -3, q: 2 },
  ];

  test.each([
    'Type,Frequency,Gain,Q\nLS,105,4.5,0.7\nPK,2500,-3,2',
    'Q;Gain (dB);Freq (kHz);Filter type\n0,7;4,5;0,105;Low shelf\n2;-3;2,5;Bell',
    '| Type | Fc | Q | Gain |\n|--:|--:|--:|--:|\n| LowShelf | 105 Hz | 0.7 | 4.5 dB |\n| **Peaking** | 2.5 kHz | 2 | -3 dB |',
    'Band Filter Type Frequency Gain Q-Factor BW\nBand 1 LOW_SHELF 105 Hz 4,5 dB 0,7\nBand 2 PEAK 2500 Hz -3,0 dB 2,0 0,71',
    'Type\tFc\tGain\tQ\n1\tLSC\t105\t4.5\t0.7\n2\tPK\t2,500\t-3\t2',
    'Type,Hz,dB,Q\nLS,105,4.5,0.7\nPK,"2,500",3-,2',
    '#,Filter,Hz,dB,Q\n1,Low Shelf,105,4.5,0.7\n2,Peak,2k5,-3,2',
  ])('%j', (text) => {
    const { preset, warnings } = read(`My EQ\nPreamp: -4.5 dB\n${text}\nEnjoy`);
    expectBands(preset, BANDS);
    expect([preset.preampDb, warnings]).toEqual([-4.5, []]);
  });

  test('a number before one row alone is no row number', () => {
    expect(linesNamed(read('Type Fc Gain Q\nPK 728 5.5 1.8\n2 HSC 576 -8.1 1.4').warnings)).toEqual([3]);
  });

  test('without a heading, bare numbers are refused', () => {
    expect(() => read('PK,100,3,1\nPK,900,-2,1')).toThrow('line 1 is a band, but no heading');
  });

  test('of AutoEq’s two tables one is read, with the preamp from its sentence', () => {
    const table = (hz) => `| Type | Fc | Q | Gain |\n|---|---|---|---|\n| Peaking | ${hz} Hz | 1 | 2 dB |`;
    const text = `# Phones\nApply preamp of -1.5 dB or -2.5 dB, respectively.\n${table(100)}\nOr apply preamp of **-4 dB**.\n${table(200)}`;
    const { preset, warnings, alternatives } = read(text);
    expect(preset).toMatchObject({ preampDb: -2.5, bands: [{ frequencyHz: 100 }] });
    expect(linesNamed(warnings)).toEqual([7, 2]);
    expect(read(text, alternatives[0].options).preset).toMatchObject({ preampDb: -4, bands: [{ frequencyHz: 200 }] });
  });

  test('channels, switches and slopes are read, and what is not is reported', () => {
    const { preset, warnings } = read(
      'Type,Fc,Gain,Q,Slope,Channel,Enabled,Drive\nHP,30,,,24,L,yes\nPK,99,1,1,,R,no\nPK,99,x,1\nWah,99,1,1\nPK,99,1,1,,C',
    );
    expectBands(preset, [
      { type: 'highpass', order: 4, channel: 'left' },
      { channel: 'right', enabled: false },
    ]);
    expect(linesNamed(warnings)).toEqual([1, 4, 5, 6]);
  });
});
