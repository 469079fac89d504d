import { describe, expect, test } from 'vitest';
import { createEngine } from '../../src/entries/core.js';
import { DESIGNS } from '../../src/preset/preset.js';
import { above1k, CHANGE_AT } from '../golden/clicks.mjs';
import { measureThrow, randomThrows } from '../golden/throws.mjs';
import { renderMono } from '../support/render.js';
import { decibels, differenceDb, noise, peak, peakDb, random, RATE, rmsDb, sine } from '../support/signals.js';

async function expectSilent(throws, limitDb = -120) {
  for (const one of throws) {
    const { clickDb, arrived } = await measureThrow(createEngine, one);
    expect({ ...one, arrived, isSilent: clickDb <= limitDb }).toEqual({ ...one, arrived: true, isSilent: true });
  }
}

test.each([20261221, 7, 4242, 987654321])('random jumps and drags, up and down, do not chirp: seed %i', (seed) =>
  expectSilent(randomThrows(seed, 36)),
);

test.each(['zolzer', 'regalia', 'chebyshev1', 'chebyshev2'])('nor do those of a %s band', (design) =>
  expectSilent(randomThrows(design.length + 1000, 12).map((one) => ({ ...one, band: { ...one.band, design } }))),
);

test.each(DESIGNS)('nor those of a broad %s bell near Nyquist', (design) => {
  const next = random(design.length);
  const throws = Array.from({ length: 12 }, (_, i) => {
    const q = 0.2 * 5 ** next();
    // A Regalia bell's width meets Nyquist long before its centre does.
    const edgeHz = i % 3 === 0 ? 24000 : 24000 * q;
    const ends = [edgeHz * (0.7 + 0.2 * next()), Math.min(edgeHz * (1 + 0.3 * next()), 23990)];
    const band = { design, order: 3, q, gainDb: 36 * next() - 18 };
    return { band, ends: next() < 0.5 ? ends : ends.reverse(), steps: i % 2 ? 1 : 18 };
  });
  return expectSilent(throws, -110);
});

test('nor does a dynamic band that is thrown off the tone that drove it', async () => {
  const next = random(9);
  for (const { band, ends } of randomThrows(99, 60).filter(({ band }) => band.type === 'peaking')) {
    const dynamic = { rangeDb: 24 * next() - 12, thresholdDb: -60 + 30 * next(), ratio: 1 + 4 * next() };
    const [from, to] = ends
      .toSorted((a, b) => a - b)
      .map((frequencyHz) => ({ bands: [{ ...band, dynamic, frequencyHz }] }));
    const input = sine(CHANGE_AT + RATE / 2, 100);
    const output = await renderMono(from, input, { changes: [[CHANGE_AT, to]] });
    expect(differenceDb(output, await renderMono(from, input))).toBeGreaterThan(-50);
    expect(decibels(peak(above1k(output).subarray(CHANGE_AT - 128)) / peak(output))).toBeLessThan(-110);
  }
});

describe('a sweep', () => {
  const chirpDb = async (structure, band, toHz, rampSeconds) => {
    const preset = (frequencyHz) => ({ structure, bands: [{ ...band, frequencyHz }] });
    const changes = [[CHANGE_AT, preset(toHz), { rampSeconds }]];
    const output = await renderMono(preset(100), sine(2 * RATE, 100), { changes });
    return decibels(peak(above1k(output).subarray(CHANGE_AT - 128)) / peak(output));
  };

  test.each([0.03, 0.1, 0.3])('of a ringing bell in %f s chirps no more than in either structure', async (seconds) => {
    const [auto, ...others] = await Promise.all(
      ['auto', 'transposed', 'lattice'].map((structure) => chirpDb(structure, { gainDb: 18, q: 4 }, 2000, seconds)),
    );
    expect(auto).toBeLessThanOrEqual(Math.max(Math.min(...others), -120));
  });

  test.each([
    [1500, 24000],
    [24000, 1500],
    [750, 48000],
  ])('from %i to %i Hz passes 6 kHz halfway, and ends where it should', async (fromHz, toHz) => {
    const preset = (frequencyHz) => ({ bands: [{ type: 'notch', frequencyHz, q: 1 }] });
    const input = sine(3 * RATE, 6000);
    const output = await renderMono(preset(fromHz), input, { changes: [[0, preset(toHz), { rampSeconds: 2 }]] });
    const levels = Array.from({ length: 1999 }, (_, ms) => rmsDb(output.subarray(48 * ms, 48 * ms + 48)));
    expect(Math.min(...levels)).toBeLessThan(-60);
    expect(Math.abs(levels.indexOf(Math.min(...levels)) - 1000)).toBeLessThanOrEqual(2);
    const settled = await renderMono(preset(toHz), input);
    expect(differenceDb(output.subarray(-999), settled.subarray(-999))).toBeLessThan(-120);
  });
});

describe('a three-second change goes its own way', () => {
  const next = random(3);
  const low = { id: 'low', frequencyHz: 200, gainDb: 12 };
  /** Far from the tone, so that it hardly changes its level. */
  const high = { id: 'high', frequencyHz: 15000, gainDb: 3, q: 40 };
  const input = sine(4 * RATE, 200);

  const LONG = {
    ramp: [[low], [{ ...low, gainDb: -12 }]],
    sweep: [[low], [{ ...low, frequencyHz: 800 }]],
    'fade in': [[], [low]],
    'fade to another type': [[low], [{ ...low, type: 'notch' }]],
  };
  const MEANWHILE = {
    'added after it': [(bands) => bands, (bands) => [...bands, high]],
    'added before it': [(bands) => bands, (bands) => [high, ...bands]],
    removed: [(bands) => [...bands, high], (bands) => bands],
    thrown: [(bands) => [high, ...bands], (bands) => [{ ...high, frequencyHz: 6000 }, ...bands]],
  };

  describe.each(Object.entries(LONG))('a %s', (_, [from, to]) => {
    test.each(Object.entries(MEANWHILE))('while another band is %s', async (_, [before, after]) => {
      const change = [1000, { bands: before(to) }, { rampSeconds: 3 }];
      const through = (...changes) => renderMono({ bands: before(from) }, input, { changes });
      const alone = await through(change);
      expect(differenceDb(alone, await through([1000, change[1]]))).toBeGreaterThan(peakDb(input) - 6);
      for (const frame of [1001, 1000 + Math.ceil(2 * RATE * next())])
        expect(differenceDb(await through(change, [frame, { bands: after(to) }]), alone)).toBeLessThan(-70);
    });
  });
});

test('a thousand engines each keep their own state', async () => {
  const input = noise(512);
  const preset = (i) => ({ bands: [{ frequencyHz: 100 + i, gainDb: 12 }] });
  const engines = await Promise.all(
    Array.from({ length: 1000 }, (_, i) => createEngine({ sampleRate: RATE, channels: 1, preset: preset(i) })),
  );
  const outputs = engines.map(() => new Float32Array(512));
  for (let n = 0; n < 512; n += 128)
    engines.forEach((engine, i) => engine.process([input.subarray(n, n + 128)], [outputs[i].subarray(n, n + 128)]));
  expect(differenceDb(outputs[0], outputs[1])).toBeGreaterThan(-80);
  for (let i = 0; i < 1000; i += 37) expect(outputs[i]).toEqual(await renderMono(preset(i), input));
});
