import { describe, expect, test } from 'vitest';
import { curveOf, expectBands, fixture, HZ, linesNamed, read, worstDb } from './support.js';

describe('Peace', () => {
  const slider = (code, quality) =>
    `[Frequencies]\nFrequency1=200\n[Gains]\nGain1=6\n[Qualities]\nQuality1=${quality}\n[Filters]\nFilter1=${code}`;

  test.each([
    [0, 2, 'PK Gain 6 dB Q 2'],
    [1, 2, 'LPQ Q 2'],
    [2, 2, 'HPQ Q 2'],
    [3, 2, 'BP Q 2'],
    [4, 2, 'LS Gain 6 dB'],
    [5, 2, 'HS Gain 6 dB'],
    [6, 2, 'NO Q 2'],
    [7, 2, 'AP Q 2'],
    [8, 9, 'LSC 9 dB Gain 6 dB'],
    [9, 9, 'HSC 9 dB Gain 6 dB'],
    [10, 4, 'LP 24 dB'],
    [11, 6, 'HP 36 dB'],
    [14, 2, 'LSC Gain 6 dB Q 2'],
    [15, 2, 'HSC Gain 6 dB Q 2'],
    [16, 0.6, 'LS Gain 6 dB Q 0.6'],
    [17, 0.6, 'HS Gain 6 dB Q 0.6'],
  ])('type %i with a quality of %d is %s', (code, quality, words) => {
    expect(read(slider(code, quality))).toEqual({
      preset: read(`Filter: ON ${words} Fc 200 Hz`).preset,
      warnings: [],
      alternatives: [],
    });
  });

  test('a crossover is two Butterworth filters', () => {
    expectBands(
      read(slider(13, 4)).preset,
      [0, 1].map(() => ({ type: 'highpass', design: 'butterworth', order: 2 })),
    );
  });

  test('each speaker has a bank, of which only what has been moved counts', () => {
    const bank = (n, gain) =>
      `[Frequencies${n}]\nFrequency1=${n}00\n[Qualities${n}]\nQuality1=1\n[Gains${n}]\nGain1=${gain}\n`;
    const rest =
      '[Disabled2]\nDisabled1=1\n[General]\nPreAmp=-2\nBass Gain=3\nUpmix=0\nDescription=5 dB less\n[Speakers]\nSpeakerTargets3=C';
    const { preset, warnings } = read(bank(1, 1) + bank(2, 2) + bank(3, 3) + bank(4, 0) + rest);
    expectBands(preset, [
      { channel: 'left', frequencyHz: 100 },
      { channel: 'right', enabled: false },
    ]);
    expect([preset.preampDb, linesNamed(warnings)]).toEqual([-2, [29, 14]]);
  });

  test('in its graphic mode the sliders are a curve', () => {
    const { preset } = read(`${fixture('peace-preset.peace')}GraphicEQ=1`);
    expect(worstDb(curveOf(preset), curveOf(read('Preamp: -4\nGraphicEQ: 100 4; 3000 -2.5').preset))).toBe(0);
  });
});

describe('Poweramp', () => {
  const band = (type, frequency, gain, more) => ({ type, channels: 0, frequency, q: 0.9, gain, color: 0, ...more });
  const file = (...presets) =>
    JSON.stringify(
      presets.map((each) => ({ preamp: 0, parametric: true, ...each })),
      undefined,
      1,
    );

  test('the tone controls at rest are nothing, and the types that are known need no word', () => {
    const bands = [
      band(0, 90, 0),
      band(1, 10000, 0),
      band(4, 80, 3, { channels: 1 }),
      band(5, 8000, -2, { channels: 2 }),
    ];
    const { preset, warnings } = read(file({ name: 'Car', bands }));
    expectBands(preset, [
      { type: 'lowshelf', channel: 'left', q: 0.9 },
      { type: 'highshelf', channel: 'right' },
    ]);
    expect([preset.name, warnings]).toEqual(['Car', []]);
  });

  test('sliders are a guess and say so, and a second preset is offered', () => {
    const sliders = [250, 500, 1000].map((hz) => band(2, hz, hz === 500 ? 4 : 0, { q: 0 }));
    const text = file(
      { name: 'A', parametric: false, bands: [...sliders, band(9, 50, 1)] },
      { name: 'B', preamp: -2, bands: [] },
    );
    const { preset, warnings, alternatives } = read(text);
    expectBands(preset, [{ frequencyHz: 500, gainDb: 4, q: Math.SQRT2 }]);
    expect(warnings.join()).toMatch(/“B” is left out.*a guess.*unknown type/);
    expect(read(text, alternatives[0].options).preset).toMatchObject({ name: 'B', preampDb: -2 });
  });
});

describe('miniDSP', () => {
  const text = String(fixture('minidsp-biquads.txt'));

  test('the rate is in doubt, and the other is offered', () => {
    const { preset, warnings, alternatives } = read(text.replaceAll('\n', ' ').replaceAll('.', ','));
    expectBands(preset, [{ frequencyHz: 1000, gainDb: -5 }]);
    expect(warnings).toEqual([expect.stringContaining('read at 48000 Hz')]);
    expectBands(read(text, alternatives[0].options).preset, [{ frequencyHz: 2000, gainDb: -5 }]);
  });

  test('a biquad that is cut short, or has the usual signs, is reported', () => {
    const turned = text.replace('a1=', 'a1=-').replace('a2=-', 'a2=');
    const { preset, warnings } = read(`${text}${turned}biquad3,\nb0=1,\nb1=zero`);
    expect([preset.bands.length, linesNamed(warnings).sort((a, b) => a - b)]).toEqual([1, [7, 13, 15]]);
  });
});

test('Audacity’s curve is an equalizer, so as a preset it is fitted', () => {
  const line = (hz, from, to) => Math.min(Math.max(Math.log(hz / from) / Math.log(to / from), 0), 1);
  const wanted = HZ.map((hz) => 5 - 5 * line(hz, 50, 1000) - 3 * line(hz, 1000, 10000));
  expect(worstDb(curveOf(read(fixture('audacity-curve.txt')).preset), wanted)).toBeLessThan(0.3);
});
