import { describe, expect, test } from 'vitest';
import { frequencyResponse } from '../../src/design/response.js';
import { GRID_HZ } from '../../src/fit/correction.js';
import { correctRoom, outcomeOf } from '../../src/fit/room/correct-room.js';
import { findSweepLevel } from '../../src/fit/room/level-check.js';
import { measuringSweep } from '../../src/fit/room/sweep.js';
import { judgeTake } from '../../src/fit/room/take.js';
import { EMPTY_SURVEY, namedLevels, parseSurvey } from '../../src/hosts/web/views/room/survey.js';
import { logSpaced, noise, peakDb, RATE } from '../support/signals.js';
import { gainDbOf, randomRoom } from './room-support.js';

const FLAT = GRID_HZ.map(() => 0);
const levelsOf = (filters) => GRID_HZ.map((hz) => gainDbOf(filters, hz, RATE));
const correctionFor = (seats, more = {}) => correctRoom({ seats, target: FLAT, ...more }, 500, RATE);
const gainsAt = ({ bands }, hz, channel = 'all') => frequencyResponse({ bands }, RATE, hz, { channel }).magnitudeDb;
const mode = (hz) => levelsOf([{ hz, q: 4, gainDb: 10 }]);

describe('a correction', () => {
  test.each([11, 22, 33, 44, 55, 66])('keeps to the rules in a random room (seed %i)', (seed) => {
    const { filters, speaker, dip } = randomRoom(seed);
    const room = { seats: [[levelsOf(filters)]], target: FLAT };
    const preset = correctRoom(room, seed % 2 ? 500 : 16_000, RATE);
    const mostFrom = (lowHz, highHz) => Math.max(...gainsAt(preset, logSpaced(lowHz, highHz, 1000)));
    expect(mostFrom(5, 22_000)).toBeLessThan(Math.min(6, 0.01 - preset.preampDb));
    expect(mostFrom(5, 0.8 * speaker.hz)).toBeLessThan(1);
    expect(gainsAt(preset, [dip.hz])[0]).toBeLessThan(3);
    expect(preset.bands.filter(({ q, gainDb, frequencyHz }) => q > 2.5 && (gainDb > 0 || frequencyHz > 200))).toEqual(
      [],
    );
    const { measured, predicted } = outcomeOf(room, preset, RATE);
    expect(predicted.errorDb).toBeLessThan(measured.errorDb / 2);
  });

  test('fills a broad hollow by no more than 6 dB, and leaves the treble alone unless asked', () => {
    const preset = correctionFor([
      [
        levelsOf([
          { hz: 110, q: 1.2, gainDb: -14 },
          { hz: 5000, q: 1, gainDb: 8 },
        ]),
      ],
    ]);
    const [hollow, treble] = gainsAt(preset, [110, 5000]);
    expect(hollow).toBeGreaterThan(5);
    expect(hollow).toBeLessThan(6);
    expect(Math.abs(treble)).toBeLessThan(0.3);
  });

  test('gives each speaker its own bands', () => {
    const preset = correctionFor([[mode(60), mode(150)]]);
    const cuts = (channel) => [...gainsAt(preset, [60, 150], channel)].map((gainDb) => Math.round(-gainDb / 10) + 0);
    expect([cuts('left'), cuts('right')]).toEqual([
      [1, 0],
      [0, 1],
    ]);
  });

  test('averages seats in power, whatever their levels', () => {
    const preset = correctionFor([[mode(80)], [FLAT.map(() => 20)]]);
    expect(Math.abs(gainsAt(preset, [80])[0] + 10 * Math.log10((10 + 1) / 2))).toBeLessThan(0.7);
  });

  test('leaves out what the microphone adds, and what the target wants', () => {
    expect(correctionFor([[mode(80)]], { calibration: mode(80) }).bands).toEqual([]);
    const target = levelsOf([{ hz: 60, q: 0.7, gainDb: 4 }]);
    expect(correctionFor([[target]], { target }).bands).toEqual([]);
  });

  test('has its seats stored with it, and survives a damaged copy of them', () => {
    const survey = { ...EMPTY_SURVEY, seats: [namedLevels('sofa.wav', [mode(80)])] };
    expect(parseSurvey(JSON.parse(JSON.stringify(survey)))).toEqual(survey);
    expect(parseSurvey({ ...survey, seats: [{ name: '', curves: [[1, 2]] }] })).toBeUndefined();
  });
});

describe('a sweep', () => {
  const sampleRate = 8000;
  const takeAt = (levelDb, microphone, seconds = 0.6) => {
    const played = measuringSweep(seconds, levelDb, sampleRate);
    const recorded = noise((seconds + 0.4) * sampleRate, 7, 1).map((random, n) =>
      microphone(played[n - 800] ?? 0, random, levelDb),
    );
    return judgeTake({ played, recorded, sampleRate }, 'microphone');
  };

  test.each([
    ['stops rising once it is clear of the noise', (x, random) => x + 1e-4 * random, -32],
    ['rises in a noisier room', (x, random) => x + 2e-2 * random, -12],
    ['stops before a sensitive microphone clips', (x, random) => 40 * x + 1e-2 * random, -42],
    ['finds clipping', (x) => Math.max(Math.min(200 * x, 1), -1), 'clipping'],
    ['finds a silent microphone', () => 0, 'silence'],
    ['finds that nothing is heard', (_, random) => 1e-2 * random, 'unheard'],
    ['finds too much noise', (x, random) => 0.03 * x + 3e-2 * random, 'noise'],
    ['finds automatic gain', (x, random, levelDb) => 0.05 * x * 10 ** (-levelDb / 20) + 1e-4 * random, 'processing'],
  ])('that checks the level %s', async (_, microphone, expected) => {
    expect(await findSweepLevel(async (levelDb) => takeAt(levelDb, microphone))).toBe(expected);
  });

  test('has the level that is asked for', () => {
    expect(peakDb(measuringSweep(0.6, -42, RATE))).toBeCloseTo(-42, 2);
  });

  test('under rumble is too noisy, although its middle is clear', () => {
    let low = 0;
    const rumble = (random) => (low += 0.04 * (random - low));
    let lower = 0;
    const take = takeAt(-30, (x, random) => x + 0.5 * (lower += 0.04 * (rumble(random) - lower)), 2.5);
    expect(take.clearanceDb).toBeGreaterThan(15);
    expect(take.isNoisy).toBe(true);
    expect(takeAt(-30, (x, random) => x + 1e-3 * random, 2.5).isNoisy).toBe(false);
  });

  test('may be an impulse response, which speech is not', () => {
    const judged = (envelope) => {
      const recorded = noise(3 * sampleRate).map((x, n) => x * envelope(n / sampleRate));
      return judgeTake({ played: Float32Array.of(1), recorded, sampleRate }, 'impulse');
    };
    expect(judged((t) => Math.exp(-20 * t)).isNoisy).toBe(false);
    expect(judged((t) => Math.exp(-20 * (t % 1)))).toBe('unheard');
  });

  test('in a file may reach full scale, but not stay there', () => {
    const played = measuringSweep(0.6, 0, sampleRate);
    const judged = (shape) => judgeTake({ played, recorded: played.map(shape), sampleRate }, 'recording');
    expect(judged((x, n) => (x * n) / played.length / 0.99).gainDb).toBeLessThan(0);
    expect(judged((x) => Math.max(Math.min(1.2 * x, 1), -1))).toBe('clipping');
  });
});
