import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { linearPhaseError } from '../../src/design/linear-phase.js';
import { createEngine, frequencyResponse, parsePreset } from '../../src/entries/core.js';
import { CHANNELS, PHASES, SWITCHINGS } from '../../src/preset/preset.js';
import { CHANGE_AT, JUMPS, LENGTH } from '../golden/clicks.mjs';
import { bands as anyBands, seeded } from '../support/arbitraries.js';
import { clickOf } from '../support/clicks.js';
import { render, renderMono } from '../support/render.js';
import {
  differenceDb,
  impulse,
  logSpaced,
  noise,
  peak,
  peakDb,
  random,
  RATE,
  rmsDb,
  sameBits,
  sine,
  transform,
} from '../support/signals.js';

const linear = (bands, more) => ({ phase: 'linear', bands, ...more });
const latencyOf = async (preset, sampleRate = RATE) =>
  (await createEngine({ sampleRate, channels: 1, preset })).latencyFrames;

/** With the latency in its middle. */
const responseOf = async (preset, sampleRate = RATE) =>
  renderMono(preset, impulse(2 * (await latencyOf(preset, sampleRate)) + 1), { sampleRate });

function errorDb(response, bands, frequenciesHz, sampleRate = RATE) {
  const { magnitudeDb } = frequencyResponse({ bands }, sampleRate, frequenciesHz);
  return peak(frequenciesHz.map((hz, i) => transform(response, hz, sampleRate).magnitudeDb - magnitudeDb[i]));
}

const MIXED = [
  { type: 'highpass', frequencyHz: 30 },
  { frequencyHz: 300, gainDb: -6, q: 3 },
  { design: 'elliptic', order: 4, frequencyHz: 2000, gainDb: 5 },
  { type: 'allpass', frequencyHz: 700 },
  { type: 'highshelf', frequencyHz: 9000, gainDb: 4 },
];

test.each([
  ['low', 44100, 6144],
  ['medium', 48000, 18432],
  ['high', 48000, 34816],
  ['low', 88200, 12288],
  ['medium', 96000, 36864],
  ['low', 192000, 24576],
  ['low', 8000, 6144],
])('at %s resolution and %i Hz, the response is symmetric about frame %i', async (resolution, sampleRate, frames) => {
  const preset = linear(MIXED, { resolution, preampDb: -3 });
  const response = await responseOf(preset, sampleRate);
  expect(await latencyOf(preset, sampleRate)).toBe(frames);
  expect(response[frames]).toBeGreaterThan(0.5);
  expect(differenceDb(response, response.toReversed())).toBeLessThan(-150);
});

test.each([44100, 48000, 96000])(
  'at %i Hz, bells of ±12 dB up to q 4 are within 0.1 dB from 40 Hz up',
  async (sampleRate) => {
    for (const frequencyHz of [20, 30, 40, 47, 100, 1000, 18000]) {
      for (const [gainDb, q] of [
        [12, 4],
        [-12, 4],
        [-12, 0.3],
      ]) {
        const bands = [{ frequencyHz, gainDb, q }];
        const probesHz = [...logSpaced(40, 20000, 20), ...logSpaced(0.85 * frequencyHz, 1.15 * frequencyHz, 21)].filter(
          (hz) => hz >= 40,
        );
        const response = await responseOf(linear(bands), sampleRate);
        expect(errorDb(response, bands, probesHz, sampleRate), JSON.stringify(bands)).toBeLessThan(0.1);
      }
    }
  },
);

test('the error that is shown is the one measured, and falls with the resolution', async () => {
  const bands = [{ frequencyHz: 45, gainDb: 12, q: 8 }];
  const errors = [];
  for (const resolution of ['low', 'medium', 'high']) {
    const preset = parsePreset(linear(bands, { resolution }));
    errors.push(errorDb(await responseOf(preset), bands, logSpaced(35, 55, 200)));
    expect(linearPhaseError(preset, RATE).errorDb / errors.at(-1)).toBeGreaterThan(0.75);
    expect(linearPhaseError(preset, RATE).errorDb / errors.at(-1)).toBeLessThan(1.01);
  }
  expect(errors).toEqual(errors.toSorted((a, b) => b - a));
});

test('frequencyResponse gives the phase and the delay that are heard', async () => {
  const preset = linear([...MIXED, { frequencyHz: 5000, gainDb: 6, dynamic: { thresholdDb: 0, rangeDb: 0 } }]);
  const [response, probesHz] = [await responseOf(preset), logSpaced(100, 15000, 12)];
  const { magnitudeDb, phaseRad } = frequencyResponse(preset, RATE, probesHz);
  probesHz.forEach((hz, i) => {
    const heard = transform(response, hz);
    expect(heard.magnitudeDb).toBeCloseTo(magnitudeDb[i], 2);
    expect(Math.cos(heard.phaseRad - phaseRad[i])).toBeCloseTo(1, 7);
  });
  expect(frequencyResponse(linear(MIXED), RATE, [440]).groupDelaySeconds[0]).toBeCloseTo(18432 / RATE, 9);
});

test('the convolver agrees with the plain sum, on every channel', async () => {
  const preset = linear(MIXED, { resolution: 'low' });
  const response = await responseOf(preset);
  const inputs = [1, 2, 3, 4, 5].map((seed) => noise(40000, seed));
  const outputs = await render(preset, inputs);
  inputs.forEach((input, channel) => {
    for (let n = 6200; n < 40000; n += 331) {
      const sum = response.reduce((total, tap, k) => total + tap * (input[n - k] ?? 0), 0);
      expect(Math.abs(outputs[channel][n] - sum)).toBeLessThan(3e-7);
    }
  });
});

test('left, right, mid and side bands act in their order, and leave further channels alone', async () => {
  const on = (channel, gain) => ({ channel, frequencyHz: 1000, gainDb: 20 * Math.log10(gain) });
  const bands = [on('left', 2), on('side', 0.5), on('all', 1.5), on('right', 3), on('mid', 0.25)];
  const outputs = await render(
    linear(bands, { resolution: 'low' }),
    [0.1, 0.04, 0.1].map((level) => sine(24000, 1000, level)),
  );
  // Left and right: (0.2, 0.04), (0.16, 0.08), (0.24, 0.12), (0.24, 0.36), and then the mid of 0.3 loses 0.225.
  [0.015, 0.135, 0.15].forEach((level, channel) => {
    expect(differenceDb(outputs[channel].subarray(-4800), sine(4800, 1000, level))).toBeLessThan(-100);
  });
});

test('a dynamic band works after the FIR', async () => {
  const bands = [
    { frequencyHz: 1000, dynamic: { rangeDb: -12 } },
    { frequencyHz: 1000, gainDb: 6 },
  ];
  const output = await renderMono(linear(bands), sine(RATE, 1000, 0.1));
  // −14 dB is 16 over the threshold.
  expect(rmsDb(output.subarray(-4800)) + 3.01).toBeCloseTo(-22, 1);
});

test('neither the cutting of the input, nor a reset, nor a bad sample changes what follows', async () => {
  const [first, second] = [MIXED, [{ gainDb: 6, channel: 'side' }]].map((bands) =>
    linear(bands, { resolution: 'low' }),
  );
  const inputs = [1, 2].map((seed) => noise(30000, seed).fill(0, 500, 501));
  const [next, changes] = [
    random(3),
    [
      [1001, first],
      [12345, second],
    ],
  ];
  const whole = await render({}, inputs, { changes });
  const spoilt = inputs.map((samples) => samples.slice().fill(NaN, 500, 501));
  const cut = await render({}, spoilt, { changes, blockFrames: () => 1 + Math.floor(3000 * next()) });
  expect(whole.map((samples, i) => sameBits(samples, cut[i]))).toEqual([true, true]);
  expect(peakDb(whole[0].subarray(-100))).toBeGreaterThan(-20);

  const engine = await createEngine({ sampleRate: RATE, channels: 1, preset: first });
  const [before, after] = [0, 1].map(() => {
    const output = new Float32Array(30000);
    engine.process([inputs[0]], [output]);
    engine.reset();
    return output;
  });
  expect(sameBits(before, after)).toBe(true);
});

describe('no click', () => {
  test.each(Object.keys(JUMPS))('%s', async (name) => {
    const [from, change] = JUMPS[name];
    expect(await clickOf(linear([from]), [[CHANGE_AT, linear([{ ...from, ...change }])]])).toBeLessThanOrEqual(-100);
  });

  const bands = [{ frequencyHz: 120, gainDb: 12 }];
  test.each([
    ['into linear phase', { bands }, linear(bands)],
    ['out of it', linear(bands), { bands }],
    ['to a higher resolution', linear(bands, { resolution: 'low' }), linear(bands, { resolution: 'high' })],
    ['to a lower one', linear(bands), linear(bands, { resolution: 'low' })],
    ['to bypass', linear(bands, { preampDb: -6 }), linear([], { switching: 'crossfade' })],
    ['under instant switching', linear(bands, { switching: 'instant' }), linear([], { switching: 'instant' })],
    ['to a dynamic band', linear(bands), linear([{ ...bands[0], dynamic: {} }])],
  ])('%s', async (_, from, to) => {
    expect(await clickOf(from, [[CHANGE_AT, to]], LENGTH + RATE)).toBeLessThanOrEqual(-100);
  });

  test('in a drag, or back and forth between the phases', async () => {
    const stream = (presetAt) => Array.from({ length: 12 }, (_, i) => [CHANGE_AT + 700 * i, presetAt(i)]);
    const dragged = (i) => linear([{ frequencyHz: 60 * 1.1 ** i, gainDb: 12 }], { resolution: 'low' });
    expect(await clickOf(dragged(0), stream(dragged))).toBeLessThanOrEqual(-100);
    expect(
      await clickOf(
        dragged(0),
        stream((i) => (i % 3 ? dragged(i) : { bands })),
      ),
    ).toBeLessThanOrEqual(-100);
  });
});

test('bypass in linear phase is the input, delayed by as much', async () => {
  const input = noise(RATE);
  const output = await renderMono(linear(MIXED), input, { changes: [[24000, linear([])]] });
  expect(differenceDb(output.subarray(30000), input.subarray(30000 - 18432))).toBeLessThan(-140);
  expect(differenceDb(output.subarray(20000, 24000), input.subarray(20000 - 18432))).toBeGreaterThan(-20);
});

test('after any changes between the phases, with any dynamic bands, the last preset is what is heard', async () => {
  const band = fc
    .tuple(anyBands(['peaking', 'lowshelf', 'highshelf', 'lowpass']), fc.constantFrom(...CHANNELS), fc.boolean())
    .map(([fields, channel, isDynamic]) => ({
      ...fields,
      channel,
      dynamic: isDynamic
        ? { rangeDb: fields.gainDb / 2, thresholdDb: -70, ratio: 100, attackSeconds: 0.001, releaseSeconds: 0.005 }
        : undefined,
    }));
  const preset = fc.record({
    phase: fc.constantFrom(...PHASES),
    switching: fc.constantFrom(...SWITCHINGS),
    resolution: fc.constant('low'),
    bands: fc.array(band, { maxLength: 3 }),
  });
  const last = linear(
    [
      { frequencyHz: 900, gainDb: 4, channel: 'mid' },
      { frequencyHz: 3000, dynamic: { thresholdDb: -100, releaseSeconds: 0.005 } },
    ],
    { resolution: 'low' },
  );
  const inputs = [1, 2].map((seed) => noise(32000, seed));
  const [settled] = await render(last, inputs);
  expect(peakDb(settled.subarray(-999))).toBeGreaterThan(-20);
  await fc.assert(
    fc.asyncProperty(
      fc.array(preset, { minLength: 5, maxLength: 5 }),
      fc.integer({ min: 1, max: 2500 }),
      async (presets, gap) => {
        const changes = [...presets.slice(1), last].map((each, i) => [gap * (i + 1), each]);
        const [output] = await render(presets[0], inputs, { changes });
        expect(differenceDb(output.subarray(-999), settled.subarray(-999))).toBeLessThan(-120);
      },
    ),
    seeded(25),
  );
});

test('frequencyResponse puts a dynamic band after the FIR, where their order matters', async () => {
  const resting = { thresholdDb: 0, rangeDb: 0 };
  const bands = [
    { channel: 'side', gainDb: -12, dynamic: resting },
    { channel: 'left', gainDb: 9 },
    { channel: 'mid', gainDb: 6 },
  ];
  const preset = linear(bands, { resolution: 'low' });
  const [left] = await render(preset, [impulse(16000), new Float32Array(16000)]);
  const [levelDb] = frequencyResponse(preset, RATE, [1000], { channel: 'left' }).magnitudeDb;
  expect(transform(left, 1000).magnitudeDb).toBeCloseTo(levelDb, 2);
});

test.each(['all', 'left', 'side'])('the realized response is the one that plays, with a %s notch', async (channel) => {
  const next = random(channel.length);
  const bands = [
    { type: 'notch', frequencyHz: 50, q: 30, channel },
    { frequencyHz: 30 * 10 ** next(), gainDb: 12, q: 8, channel: channel === 'all' ? 'all' : 'right' },
    { frequencyHz: 2000, gainDb: -5 },
  ];
  const preset = { phase: 'linear', resolution: 'low', preampDb: -2, bands };
  const click = impulse(16384);
  const inputs = { all: [click, click], left: [click, click.map(() => 0)], side: [click, click.map((x) => -x)] };
  const [left, right] = await render(preset, inputs[channel]);
  const heard = channel === 'side' ? left.map((x, n) => (x - right[n]) / 2) : left;
  const frequencies = [50, ...Array.from({ length: 12 }, () => 20 * 1000 ** (next() ** 2))];
  const levels = (realized) => frequencyResponse(preset, RATE, frequencies, { channel, realized }).magnitudeDb;
  levels(true).forEach((level, i) => expect(level).toBeCloseTo(transform(heard, frequencies[i]).magnitudeDb, 2));
  expect(levels(true)[0] - levels(false)[0]).toBeGreaterThan(12);
});
