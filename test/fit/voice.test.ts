import { describe, expect, test } from 'vitest';
import { suggestPreset } from '../../src/fit/voice/index.js';
import { renderMono } from '../support/render.js';
import { noise, random, rmsDb, sine } from '../support/signals.js';
import { atLevel, droned, humLine, mixed, spoken } from '../support/speech.js';

const RATE = 16000;
const through = (bands, samples, sampleRate = RATE) =>
  renderMono({ bands }, samples, { sampleRate, blockFrames: () => 8192 });
const inRoom = (samples, seed = 1) => mixed(samples, atLevel(noise(samples.length, seed), -72));
const kindsOf = ({ findings }) => findings.map(({ kind }) => kind);

/** How far the engine turns it down, once the filters have settled. */
async function fallDb({ bands }, samples, rate = RATE) {
  return rmsDb(samples.subarray(rate)) - rmsDb((await through(bands, samples, rate)).subarray(rate));
}

describe('hum', () => {
  const SERIES = [[1], [1, 2, 3, 4, 5], [1, 3, 5], [2, 4]];

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('falls by 20 dB in every line, and the voice stays: seed %i', async (seed) => {
    const next = random(seed);
    const rate = [8000, 16000, 11025][seed % 3];
    const speech = inRoom((seed % 4 === 0 ? droned : spoken)({ seed, rate, seconds: 4, pitchHz: 100 + 120 * next() }));
    const hum = { hz: [49, 59, 51, 61][seed - 1] ?? 49 + 10 * (seed % 2) + 2 * next(), wanderHz: 0.08 * next() };
    const harmonics = SERIES[seed % 4];
    const lines = harmonics.map((harmonic) =>
      humLine(speech.length, rate, { ...hum, harmonic, db: -38 - 2 * harmonic }),
    );
    const suggestion = suggestPreset([mixed(speech, ...lines)], rate);
    expect(kindsOf(suggestion)).toEqual(['hum']);
    expect(suggestion.preset.bands.map(({ frequencyHz }) => Math.round(frequencyHz / hum.hz))).toEqual(harmonics);
    for (const line of lines) expect(await fallDb(suggestion.preset, line, rate)).toBeGreaterThan(20);
    expect(Math.abs(await fallDb(suggestion.preset, speech, rate))).toBeLessThan(1);
  });

  test('is found where it cancels between the channels, and under a monotone on its harmonic', async () => {
    const speech = inRoom(spoken({ rate: 8000, seconds: 4, pitchHz: 120, melody: 0 }));
    const hum = humLine(speech.length, 8000, { hz: 60, db: -45 });
    const { preset } = suggestPreset([mixed(speech, hum), speech.map((x, n) => x - hum[n])], 8000);
    expect(preset.bands.filter(({ type }) => type === 'notch')).toHaveLength(1);
    expect(await fallDb(preset, hum, 8000)).toBeGreaterThan(20);
  });
});

test.each([
  [spoken, 100, 0],
  [spoken, 120, 0.005],
  [spoken, 210, 0.2],
  [droned, 100, 0.003],
  [droned, 120, 0],
])('clean speech gets nothing: %o at %i Hz, with a melody of %f', (maker, pitchHz, melody) => {
  const speech = maker({ seed: pitchHz, seconds: 4, pitchHz, melody });
  expect(suggestPreset([pitchHz === 100 ? speech : inRoom(speech)], RATE).findings).toEqual([]);
});

describe('through the engine', () => {
  const speech = inRoom(spoken({ seconds: 7, pitchHz: 150 }));
  const only = (kind, samples) => {
    const suggestion = suggestPreset([samples], RATE);
    expect(kindsOf(suggestion)).toEqual([kind]);
    return suggestion.preset;
  };

  test('rumble falls, and the voice does not', async () => {
    const lowpass = { type: 'lowpass', design: 'butterworth', order: 4, frequencyHz: 40 };
    const rumble = atLevel(await through([lowpass], noise(speech.length, 5)), -36);
    const preset = only('rumble', mixed(speech, rumble));
    expect(await fallDb(preset, rumble)).toBeGreaterThan(20);
    expect(await fallDb(preset, speech)).toBeLessThan(0.3);
  });

  test('a resonance and a whistle are turned down', async () => {
    const tone = sine(speech.length, 1130, 0.005, RATE);
    const ringing = await through([{ frequencyHz: 1130, q: 12, gainDb: 14 }], speech);
    expect(await fallDb(only('ringing', ringing), tone)).toBeGreaterThan(7);
    expect(await fallDb(only('ringing', mixed(speech, tone)), tone)).toBeGreaterThan(15);
  });

  test.each([0, -20])('boom is turned down when loud, and left when soft, at a level of %i dB', async (db) => {
    const boomy = atLevel(
      await through([{ type: 'lowshelf', frequencyHz: 260, gainDb: 14 }], spoken({ pitchHz: 110 })),
      db - 20,
    );
    const preset = only('boom', boomy);
    expect(await fallDb(preset, boomy)).toBeGreaterThan(3);
    expect(await fallDb(preset, atLevel(boomy, db - 40))).toBeLessThan(0.1);
  });

  test('sharp s sounds fall, and the vowels do not', async () => {
    const sharp = inRoom(spoken({ essDb: 3 }));
    const preset = only('sibilance', sharp);
    const mended = await through(preset.bands, sharp);
    const lossIn = async (type) => {
      const side = [{ type, design: 'butterworth', order: 8, frequencyHz: 3500 }];
      return rmsDb(await through(side, sharp)) - rmsDb(await through(side, mended));
    };
    expect(await lossIn('highpass')).toBeGreaterThan(5);
    expect(Math.abs(await lossIn('lowpass'))).toBeLessThan(0.2);
  });
});

test('bad arguments are named, and silence has no findings', () => {
  const second = new Float32Array(RATE);
  expect(() => suggestPreset(second, RATE)).toThrow('channels must be an array');
  expect(() => suggestPreset([], RATE)).toThrow('at least one channel');
  expect(() => suggestPreset([[0]], RATE)).toThrow('channels[0] must be a Float32Array');
  expect(() => suggestPreset([second, second.subarray(1)], RATE)).toThrow('channels[1] must be as long');
  expect(() => suggestPreset([second.with(9, NaN)], RATE)).toThrow('channels[0][9] must be a finite number');
  expect(() => suggestPreset([second.subarray(1)], RATE)).toThrow('at least 1 second');
  expect(() => suggestPreset([second], 0)).toThrow('sampleRate');
  expect(suggestPreset([second], RATE)).toMatchObject({ findings: [], preset: { bands: [] } });
});
