import { describe, expect, test } from 'vitest';
import { renderMono } from '../support/render.js';
import {
  decibels,
  differenceDb,
  noise,
  peak,
  peakDb,
  random,
  RATE,
  rmsDb,
  sine,
  STRUCTURES,
} from '../support/signals.js';

const START = 4800;
const ones = (length) => new Float32Array(length).fill(1);

describe('50 ms after a change the settings are within 1% of their target', () => {
  test.each([8000, 48000, 384000])('the gain, across its whole range, at %i Hz', async (sampleRate) => {
    const output = await renderMono({ preampDb: -60 }, ones(sampleRate / 10), {
      sampleRate,
      changes: [[100, { preampDb: 60 }]],
    });
    expect(output[99]).toBeCloseTo(0.001, 9);
    expect(Math.abs(output[100 + 0.05 * sampleRate] / 1000 - 1)).toBeLessThan(0.01);
  });

  test.each(STRUCTURES)('the frequency and q of a %s band', async (structure) => {
    const preset = (frequencyHz, q) => ({ structure, bands: [{ type: 'lowpass', frequencyHz, q }] });
    const input = sine(9600, 8000);
    const output = await renderMono(preset(20, 0.025), input, { changes: [[START, preset(8000, 1)]] });
    // At its corner, 1% of q moves a lowpass's output by 1%, and 1% of frequency by more.
    expect(
      differenceDb(output.subarray(START + 2400), (await renderMono(preset(8000, 1), input)).subarray(START + 2400)),
    ).toBeLessThan(peakDb(input) - 40);
  });

  test('even when it had to wait for a crossfade', async () => {
    const changes = [
      [START, { bands: [{ type: 'highpass' }] }, { rampSeconds: 10 }],
      [START + 1, { preampDb: 20 * Math.log10(2) }],
    ];
    expect((await renderMono({}, ones(9600), { changes }))[START + 2400]).toBeCloseTo(2, 6);
  });
});

describe('rampSeconds', () => {
  test('moves a gain evenly in dB, and on time', async () => {
    const output = await renderMono({ preampDb: -20 }, ones(3 * RATE), {
      changes: [[START, { preampDb: 20 }, { rampSeconds: 2 }]],
    });
    for (const share of [0.05, 0.25, 0.5, 0.75, 0.95])
      expect(decibels(output[START + share * 2 * RATE])).toBeCloseTo(-20 + 40 * share, 3);
    expect(decibels(peak(output))).toBeCloseTo(20, 5);
  });

  test.each(STRUCTURES)('moves a %s band evenly in octaves, even while another band changes', async (structure) => {
    const preset = (frequencyHz, gainDb) => ({
      structure,
      bands: [
        { type: 'notch', frequencyHz, q: 1 },
        { frequencyHz: 15000, gainDb },
      ],
    });
    const changes = [
      [0, preset(8000, 0), { rampSeconds: 2 }],
      [RATE / 4, preset(8000, 1)],
    ];
    const output = await renderMono(preset(500, 0), sine(2 * RATE, 2000), { changes });
    const levels = Array.from({ length: 1999 }, (_, ms) => rmsDb(output.subarray(48 * ms, 48 * ms + 48)));
    expect(Math.abs(levels.indexOf(Math.min(...levels)) - 1000)).toBeLessThanOrEqual(2);
  });

  test('stretches a crossfade', async () => {
    const output = await renderMono({}, ones(2 * RATE), {
      changes: [[RATE / 2, { bands: [{ type: 'highpass' }] }, { rampSeconds: 1 }]],
    });
    expect([0.5, 1, 1.5].map((seconds) => output[seconds * RATE])).toEqual(
      [1, 0.5, 0].map((level) => expect.closeTo(level, 5)),
    );
  });
});

describe.each(STRUCTURES)('a %s crossfade', (structure) => {
  test('warms the new filter up, so that it is settled when the fade ends', async () => {
    const next = { structure, bands: [{ frequencyHz: 50, gainDb: 12, q: 2 }] };
    const input = noise(RATE);
    const after = 30001 + 0.025 * RATE;
    const output = await renderMono({}, input, { changes: [[30001, next]] });
    expect(differenceDb(output.subarray(after), (await renderMono(next, input)).subarray(after))).toBeLessThan(-140);
  });

  test('does not let hum through a narrow notch when a band is added before it', async () => {
    const notch = { type: 'notch', frequencyHz: 50, q: 60 };
    const changes = [[5 * RATE, { structure, bands: [{ frequencyHz: 9000, gainDb: 3, q: 4 }, notch] }]];
    const output = await renderMono({ structure, bands: [notch] }, sine(6 * RATE, 50, 1), { changes });
    expect(peakDb(output.subarray(0, 4800))).toBeGreaterThan(-1);
    expect(peakDb(output.subarray(5 * RATE))).toBeLessThan(-60);
  });
});

describe.each(['auto', 'lattice'])(
  'with %s, a band thrown about never peaks 12 dB above its largest boost',
  (structure) => {
    const inputs = [noise(RATE), sine(RATE, 20), sine(RATE, 100), sine(RATE, 1000)];
    const kinds = [
      { design: 'cookbook' },
      { design: 'matched' },
      { design: 'zolzer' },
      { design: 'regalia' },
      { design: 'butterworth', order: 4 },
      { design: 'chebyshev1', order: 8 },
      { design: 'chebyshev2', order: 5 },
      { design: 'elliptic', order: 5 },
      { design: 'butterworth', order: 4, type: 'lowshelf' },
      { design: 'elliptic', order: 6, type: 'highshelf' },
    ];
    test.each(kinds)('%j', async (kind) => {
      const next = random(11);
      const either = (low, high) => (next() < 0.5 ? low : high);
      const throws = [
        () => ({ frequencyHz: either(20, 20000), gainDb: either(-18, 18), q: either(0.1, 40) }),
        () => ({ frequencyHz: 20 * 1000 ** next(), gainDb: 36 * next() - 18, q: 0.1 * 400 ** next() }),
        (i) => ({ frequencyHz: i % 2 ? 20 : 20000, gainDb: i % 2 ? -18 : 18, q: i % 2 ? 40 : 0.1 }),
        (i) => ({ frequencyHz: i % 2 ? 20 : 20000, gainDb: 18, q: i % 2 ? 0.1 : 40 }),
      ];
      for (const quanta of [1, 7, 30]) {
        for (const [to, input] of throws.flatMap((to) => inputs.map((input) => [to, input]))) {
          const changes = Array.from({ length: Math.floor(375 / quanta) }, (_, i) => [
            128 * quanta * i,
            { structure, bands: [{ ...kind, ...to(i) }] },
          ]);
          const gainDb = peakDb(await renderMono(changes[0][1], input, { changes })) - peakDb(input);
          expect(gainDb).toBeGreaterThan(-18);
          expect(gainDb).toBeLessThanOrEqual(18 + 12);
        }
      }
    });
  },
);

test.each([{ type: 'peaking' }, { type: 'lowshelf', design: 'regalia' }])(
  'under auto, %j turns into a lattice and back without a trace',
  async (kind) => {
    const input = noise(RATE);
    const through = (structure) => {
      const preset = (frequencyHz, gainDb) => ({ structure, bands: [{ ...kind, frequencyHz, gainDb, q: 4 }] });
      return renderMono(preset(60, 9), input, {
        changes: [
          [5000, preset(60, 3)],
          [20000, preset(60, 15)],
        ],
      });
    };
    const [auto, lattice, transposed] = await Promise.all(['auto', 'lattice', 'transposed'].map(through));
    expect(differenceDb(auto, lattice)).toBeLessThan(-140);
    expect(differenceDb(auto, transposed)).toBeGreaterThan(-90);
  },
);

test('a change too large to ramp in real time crossfades', async () => {
  const input = noise(9600);
  const preset = (gainDb, switching) => ({
    switching,
    bands: new Array(16).fill({ design: 'elliptic', order: 10, gainDb }),
  });
  const [ramped, faded] = await Promise.all(
    ['ramp', 'crossfade'].map((switching) =>
      renderMono(preset(1, switching), input, { changes: [[START, preset(-1, switching)]] }),
    ),
  );
  expect(differenceDb(ramped, input)).toBeGreaterThan(-20);
  expect(differenceDb(ramped, faded)).toBe(-Infinity);
});
