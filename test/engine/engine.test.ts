import { describe, expect, test } from 'vitest';
import { createEngine } from '../../src/entries/core.js';
import { BAND_TYPES, DESIGNS } from '../../src/preset/preset.js';
import { render, renderMono } from '../support/render.js';
import { differenceDb, noise, peakDb, random, RATE, rmsDb, sameBits, sine, STRUCTURES } from '../support/signals.js';

const bell = { frequencyHz: 1000, gainDb: 9, q: 2 };
const mixed = [
  bell,
  { type: 'highpass', frequencyHz: 80, design: 'chebyshev1', order: 5 },
  { frequencyHz: 300, gainDb: -6, design: 'elliptic', order: 5, channel: 'mid' },
];

describe.each([...STRUCTURES, 'auto'])('%s', (structure) => {
  const awkward = noise(4000).map((x, n) => [x, 0, -0, 1e-42, x * 1e-20][n % 5]);
  const flatBands = DESIGNS.flatMap((design) =>
    ['peaking', 'lowshelf', 'tilt'].map((type) => ({ type, design, order: 3, channel: 'side' })),
  );

  test.each([
    ['no bands', []],
    ['bands at 0 dB', flatBands],
    ['disabled bands', BAND_TYPES.map((type) => ({ ...bell, type, enabled: false }))],
  ])('with %s the input returns bit for bit', async (_, bands) => {
    const [left, right] = await render({ structure, bands }, [awkward, noise(4000, 2)]);
    expect(sameBits(left, awkward) && sameBits(right, noise(4000, 2))).toBe(true);
  });

  test.each([
    ['bypassing', []],
    ['ramping to 0 dB', [{ ...bell, gainDb: 0 }]],
  ])('%s comes to return the input bit for bit', async (_, bands) => {
    const input = noise(RATE / 2).map((x, n) => (n % 3 ? x : 0));
    const output = await renderMono({ structure, bands: [bell] }, input, { changes: [[1000, { structure, bands }]] });
    expect(differenceDb(output.subarray(0, 1000), input)).toBeGreaterThan(-30);
    expect(sameBits(output.subarray(RATE / 4), input.subarray(RATE / 4))).toBe(true);
  });

  test('the output does not depend on how the input is cut, to the bit', async () => {
    const moved = mixed.map((band) => ({ ...band, frequencyHz: 3 * band.frequencyHz, gainDb: 0 }));
    const changes = [
      [1001, { structure, preampDb: -4, bands: moved }],
      [1333, { structure, bands: mixed }, { rampSeconds: 0.2 }],
      [17000, { structure, bands: moved.slice(1) }, { rampSeconds: 1 }],
      [17777, { structure, bands: moved }],
      [30011, { structure, switching: 'instant', bands: mixed }],
    ];
    const inputs = [1, 2, 3].map((seed) => noise(40000, seed).fill(0, 20000, 29000));
    const next = random(5);
    const [reference, ...others] = await Promise.all(
      [() => 128, () => 1, () => 40000, () => 1 + Math.floor(700 * next() ** 3)].map((blockFrames) =>
        render({ structure, bands: mixed }, inputs, { changes, blockFrames }),
      ),
    );
    expect(rmsDb(reference[0])).toBeGreaterThan(-25);
    for (const outputs of others)
      expect(outputs.every((output, channel) => sameBits(output, reference[channel]))).toBe(true);
  });

  test.each([NaN, Infinity, -Infinity])(
    'after %f in the input, the output is finite and the sound is back within four quanta',
    async (bad) => {
      const preset = {
        structure,
        bands: [bell, { type: 'highshelf', frequencyHz: 5000, gainDb: 3, design: 'butterworth', order: 4 }],
      };
      const clean = sine(4096, 1000);
      const [output, neighbour] = await render(preset, [clean.with(1030, bad), clean]);
      expect(output.every(Number.isFinite)).toBe(true);
      expect(differenceDb(output.subarray(1030 + 512), neighbour.subarray(1030 + 512))).toBeLessThan(
        peakDb(neighbour) - 60,
      );
    },
  );

  test('silence after a loud passage ends in exact zeros, so no denormal is ever computed on', async () => {
    const output = await renderMono({ structure, bands: mixed.slice(0, 2) }, noise(4 * RATE, 1, 1).fill(0, 4800));
    expect(peakDb(output.subarray(4800, 5000))).toBeGreaterThan(-30);
    const smallest = output.reduce((least, x) => (x === 0 ? least : Math.min(least, Math.abs(x))), 1);
    expect(smallest).toBeGreaterThan(1e-38);
    expect(peakDb(output.subarray(3 * RATE))).toBe(-Infinity);
  });
});

test('the preamp is a plain gain', async () => {
  const input = noise(1000);
  expect(
    differenceDb(
      await renderMono({ preampDb: -20 }, input),
      input.map((x) => x / 10),
    ),
  ).toBeLessThan(-160);
});

test.each([1, 2, 3, 4, 5, 6, 7, 8])('each of %i channels is filtered by itself', async (channels) => {
  const preset = { bands: mixed.slice(0, 2) };
  const inputs = Array.from({ length: channels }, (_, channel) => noise(1000, channel + 1));
  const outputs = await render(preset, inputs);
  for (const [channel, input] of inputs.entries()) {
    expect(differenceDb(outputs[channel], input)).toBeGreaterThan(-30);
    expect(sameBits(outputs[channel], await renderMono(preset, input))).toBe(true);
  }
});

test('left, right, mid and side leave other channels alone, and mono is left and mid', async () => {
  const inputs = [1, 2, 3].map((seed) => noise(1000, seed));
  const filtered = await renderMono({ bands: [bell] }, inputs[0]);
  const only = (channel) => ({ bands: [{ ...bell, channel }] });
  const [left, right] = await render(only('left'), inputs);
  expect(differenceDb(left, filtered)).toBeLessThan(-140);
  expect(sameBits(right, inputs[1])).toBe(true);
  for (const channel of ['left', 'right', 'mid', 'side']) {
    expect(sameBits((await render(only(channel), inputs))[2], inputs[2])).toBe(true);
    expect(
      sameBits(
        await renderMono(only(channel), inputs[0]),
        channel === 'left' || channel === 'mid' ? filtered : inputs[0],
      ),
    ).toBe(true);
  }
});

test('the largest preset runs: 64 third-octave bands on 8 channels', async () => {
  const bands = Array.from({ length: 64 }, () => ({ type: 'graphic', gainsDb: new Array(31).fill(0.1) }));
  const inputs = Array.from({ length: 8 }, () => sine(4800, 5000, 0.1, 96000));
  const outputs = await render({ bands }, inputs, {
    sampleRate: 96000,
    changes: [[128, { structure: 'lattice', bands }]],
  });
  expect(rmsDb(outputs[7].subarray(3840)) - rmsDb(inputs[7].subarray(3840))).toBeCloseTo(6.4, 0);
});

test('it works in place, and reset forgets the past and settles on the last preset', async () => {
  const engine = await createEngine({ sampleRate: RATE, channels: 1, preset: { bands: mixed } });
  engine.process([noise(500)], [new Float32Array(500)]);
  engine.setPreset({ bands: [bell] });
  engine.reset();
  const samples = noise(1000, 2);
  engine.process([samples], [samples]);
  expect(sameBits(samples, await renderMono({ bands: [bell] }, noise(1000, 2)))).toBe(true);
  expect(engine.latencyFrames).toBe(0);
});

test('bad arguments are named, and the sound carries on unchanged', async () => {
  await expect(createEngine({ sampleRate: 400000, channels: 2 })).rejects.toThrow(
    'sampleRate must be between 8000 and 384000',
  );
  await expect(createEngine({ sampleRate: RATE, channels: 9 })).rejects.toThrow('channels must be between 1 and 8');
  const engine = await createEngine({ sampleRate: RATE, channels: 1, preset: { bands: [bell] } });
  const output = new Float32Array(1000);
  expect(() => engine.setPreset({ bands: [{ q: 0 }] })).toThrow('bands[0].q must be between');
  expect(() => engine.setPreset({}, { rampSeconds: -1 })).toThrow('rampSeconds must be between');
  expect(() => engine.process([], [output])).toThrow('inputs must hold one Float32Array for each');
  expect(() => engine.process([[1]], [output])).toThrow('inputs[0] must be a Float32Array');
  expect(() => engine.process([noise(10)], [output])).toThrow('outputs[0] must be as long as inputs[0]');
  engine.process([noise(1000)], [output]);
  expect(sameBits(output, await renderMono({ bands: [bell] }, noise(1000)))).toBe(true);
});

test('long mixed chains sound the same at rest in every structure, also after one band has moved', async () => {
  const next = random(9);
  const pick = (...choices) => choices[Math.floor(next() * choices.length)];
  const inputs = [noise(24000, 1), noise(24000, 2)];
  for (let round = 0; round < 12; round++) {
    const bands = Array.from({ length: 40 }, () => ({
      type: pick('peaking', 'peaking', 'lowshelf', 'highshelf', 'allpass', 'graphic'),
      design: pick('cookbook', 'cookbook', 'regalia', 'butterworth'),
      order: pick(2, 3, 4),
      frequencyHz: 200 * 90 ** next(),
      gainDb: pick(0, 30 * next() - 15, 6 * next() - 3),
      gainsDb: Array.from({ length: 10 }, () => next() - 0.5),
      channel: pick('all', 'all', 'all', 'left', 'side'),
    }));
    const [reference, ...others] = await Promise.all(
      ['lattice', 'auto', 'transposed'].map((structure) =>
        render({ structure, preampDb: -3, bands }, inputs, { changes: [[3000, { structure, preampDb: 2, bands }]] }),
      ),
    );
    expect(differenceDb(reference[1], inputs[1])).toBeGreaterThan(-20);
    for (const outputs of others)
      expect(differenceDb(outputs[1], reference[1])).toBeLessThan(peakDb(reference[1]) - 130);
  }
});
