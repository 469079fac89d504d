import { describe, expect, test } from 'vitest';
import { CHANGE_AT } from '../golden/clicks.mjs';
import { clickOf } from '../support/clicks.js';
import { render, renderMono } from '../support/render.js';
import {
  decibels,
  differenceDb,
  noise,
  peakDb,
  random,
  RATE,
  rmsDb,
  sameBits,
  sine,
  transform,
} from '../support/signals.js';

const amplitude = (db) => 10 ** (db / 20);

/** The gain in dB at each frame. A sine on the left and a cosine on the right have an envelope with no ripple. */
async function gainsOf(band, hz, levelAt, length, sampleRate = RATE) {
  const inputs = [Math.sin, Math.cos].map((wave) =>
    Float32Array.from({ length }, (_, n) => amplitude(levelAt(n)) * wave((2 * Math.PI * hz * n) / sampleRate)),
  );
  const [left, right] = await render({ bands: [band] }, inputs, { sampleRate });
  return Float64Array.from(left, (x, n) => decibels(Math.hypot(x, right[n])) - levelAt(n));
}

/** Each band, and a tone where it has its whole gain. */
const BANDS = [
  ['bell', { frequencyHz: 1000 }, 1000],
  ['bass bell', { frequencyHz: 60, q: 1 }, 60],
  ['treble bell', { frequencyHz: 12000, q: 3 }, 12000],
  ['elliptic bell', { design: 'elliptic', order: 5, frequencyHz: 1000 }, 1000],
  ['Butterworth bell', { design: 'butterworth', order: 4, frequencyHz: 3000, q: 2 }, 3000],
  ['Zölzer bell', { design: 'zolzer', frequencyHz: 1000 }, 1000],
  ['low shelf', { type: 'lowshelf', frequencyHz: 2000 }, 200],
  ['high shelf', { type: 'highshelf', frequencyHz: 1000 }, 12000],
  ['Chebyshev shelf', { type: 'highshelf', design: 'chebyshev1', order: 6, frequencyHz: 2000 }, 9000],
];

describe.each(BANDS)('a dynamic %s', (_, shape, hz) => {
  test.each([
    [-9, 4],
    [6, 2],
  ])('with a range of %i dB and a ratio of %i follows the gain law', async (rangeDb, ratio) => {
    const band = { ...shape, gainDb: 2, dynamic: { rangeDb, thresholdDb: -30, ratio } };
    for (const levelDb of [-40, -30, -27, -22, -6]) {
      const movedDb = Math.sign(rangeDb) * Math.min(Math.max(levelDb + 30, 0) * (1 - 1 / ratio), Math.abs(rangeDb));
      const gainDb = (await gainsOf(band, hz, () => levelDb, 36000)).at(-1);
      expect(Math.abs(gainDb - 2 - movedDb), `at ${levelDb} dB`).toBeLessThan(0.1);
    }
  });

  test('nulls against the static band below the threshold', async () => {
    const input = noise(24000, 3, 0.01);
    const still = await renderMono({ bands: [{ ...shape, gainDb: 5 }] }, input);
    const moving = await renderMono({ bands: [{ ...shape, gainDb: 5, dynamic: { thresholdDb: -20 } }] }, input);
    expect(differenceDb(moving, still)).toBeLessThan(peakDb(still) - 130);
    expect(differenceDb(moving, input)).toBeGreaterThan(-70);
  });
});

describe.each(BANDS)('a dynamic %s', (_, shape, hz) => {
  // A level takes a few cycles to tell, so the bass has no short times.
  const short = [
    [0.01, 0.1, RATE],
    [0.005, 0.03, 96000],
  ];
  test.each([[0.03, 0.15, 44100], [0.1, 0.2, RATE], ...(hz < 1000 ? [] : short)])(
    'takes %f s to attack and %f s to release, at %i Hz',
    async (attackSeconds, releaseSeconds, rate) => {
      const band = { ...shape, dynamic: { rangeDb: -12, thresholdDb: -30, ratio: 2, attackSeconds, releaseSeconds } };
      // From 2 dB of reduction to 8 and back.
      const gains = await gainsOf(band, hz, (n) => (n >= rate && n < 2 * rate ? -14 : -26), 3 * rate, rate);
      const lastBefore = (from, isShort) => gains.subarray(from, from + rate).findLastIndex(isShort) / rate;
      const attack = lastBefore(rate, (gainDb) => gainDb > -8 + 6 / Math.E);
      const release = lastBefore(2 * rate, (gainDb) => gainDb < -2 - 6 / Math.E);
      expect(Math.abs(attack / attackSeconds - 1)).toBeLessThan(0.1);
      expect(Math.abs(release / releaseSeconds - 1)).toBeLessThan(0.1);
    },
  );
});

test.each([
  ['bell', { frequencyHz: 1000 }],
  ['bell beside the tone', { frequencyHz: 1300 }],
  ['elliptic bell', { design: 'elliptic', order: 5, frequencyHz: 1000 }],
  ['low shelf', { type: 'lowshelf', frequencyHz: 1500 }],
  ['high shelf', { type: 'highshelf', frequencyHz: 700 }],
])('the %s at work adds nothing above −100 dB to a steady tone', async (_, shape) => {
  const input = sine(2 * RATE, 1000, 0.1);
  const output = (await renderMono({ bands: [{ ...shape, dynamic: { rangeDb: -12 } }] }, input)).subarray(-4800);
  const { magnitudeDb, phaseRad } = transform(output, 1000);
  const size = amplitude(magnitudeDb) / 2400;
  const rest = output.map((x, n) => x - size * Math.cos((2 * Math.PI * n) / 48 + phaseRad));
  expect(decibels(size / 0.1)).toBeLessThan(-2);
  expect(rmsDb(rest) - rmsDb(output)).toBeLessThan(-100);
});

test('sound outside the band’s region does not move it', async () => {
  const input = sine(24000, 200, 0.5);
  const band = { frequencyHz: 7000, gainDb: 3, q: 2 };
  const [still, moving] = [band, { ...band, dynamic: {} }].map((only) => renderMono({ bands: [only] }, input));
  expect(differenceDb(await moving, await still)).toBeLessThan(-130);
  expect(peakDb(await moving)).toBeCloseTo(-6, 0);
});

test('the louder channel moves both, and a band on one channel listens to that one', async () => {
  const inputs = [sine(24000, 1000, 0.5), sine(24000, 1000, 0.001)];
  const gainsDb = async (channel) =>
    (await render({ bands: [{ frequencyHz: 1000, channel, dynamic: {} }] }, inputs)).map(
      (samples, i) => Math.round(10 * (rmsDb(samples.subarray(-4800)) - rmsDb(inputs[i]))) / 10 + 0,
    );
  expect(await gainsDb('all')).toEqual([-6, -6]);
  expect(await gainsDb('left')).toEqual([-6, 0]);
  expect(await gainsDb('right')).toEqual([0, 0]);
});

test('the output does not depend on how the input is cut', async () => {
  const preset = (frequencyHz) => ({
    bands: [
      { frequencyHz, dynamic: {} },
      { type: 'lowshelf', channel: 'mid', dynamic: { rangeDb: 4, thresholdDb: -40 } },
    ],
  });
  const inputs = [1, 2].map((seed) => noise(20000, seed).map((x, n) => x * Math.sin(n / 900)));
  const [next, changes] = [random(5), [[7001, preset(3000)]]];
  const whole = await render(preset(1000), inputs, { changes });
  const cut = await render(preset(1000), inputs, { changes, blockFrames: () => 1 + Math.floor(300 * next()) });
  expect(whole.map((samples, i) => sameBits(samples, cut[i]))).toEqual([true, true]);
  expect(differenceDb(whole[0], inputs[0])).toBeGreaterThan(-30);
});

const working = {
  id: 'a',
  frequencyHz: 110,
  gainDb: 3,
  dynamic: { rangeDb: -12, thresholdDb: -32, releaseSeconds: 0.03 },
};

test.each([
  ['frequency', { frequencyHz: 400 }],
  ['gain', { gainDb: -9 }],
  ['threshold', { dynamic: { ...working.dynamic, thresholdDb: -50 } }],
  ['range', { dynamic: { ...working.dynamic, rangeDb: 6 } }],
  ['timing', { dynamic: { ...working.dynamic, attackSeconds: 0.1 } }],
  ['dynamics to none', { dynamic: undefined }],
])('a change of %s does not click', async (_, change) => {
  expect(
    await clickOf({ bands: [working] }, [[CHANGE_AT, { bands: [{ ...working, ...change }] }]]),
  ).toBeLessThanOrEqual(-100);
});

test('a band keeps the gain that it has reached when another is added', async () => {
  const band = { id: 'slow', frequencyHz: 1000, dynamic: { releaseSeconds: 5 } };
  const input = sine(RATE, 1000, 0.5).map((x, n) => (n < 12000 ? x : x / 500));
  const changes = [[36000, { bands: [{ frequencyHz: 50, gainDb: 0.01 }, band] }]];
  const [alone, joined] = [[], changes].map((list) => renderMono({ bands: [band] }, input, { changes: list }));
  expect(peakDb((await alone).subarray(-480))).toBeLessThan(-65);
  expect(peakDb((await joined).subarray(-480))).toBeCloseTo(peakDb((await alone).subarray(-480)), 1);
});

test.each([0, 1, 2, 3, 4, 5, 6])('channel %i of seven moves them all', async (loud) => {
  const inputs = Array.from({ length: 7 }, (_, i) => sine(9600, 1000, i === loud ? 0.5 : 0.001));
  const outputs = await render({ bands: [{ frequencyHz: 1000, dynamic: {} }] }, inputs);
  outputs.forEach((samples, i) => expect(rmsDb(samples.subarray(-480)) - rmsDb(inputs[i])).toBeCloseTo(-6, 1));
});
