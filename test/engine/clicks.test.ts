import { describe, expect, test } from 'vitest';
import { createEngine } from '../../src/entries/core.js';
import { CHANGE_AT, JUMPS, measure, renderWith } from '../golden/clicks.mjs';
import { clickOf } from '../support/clicks.js';
import { renderMono } from '../support/render.js';
import { random, STRUCTURES } from '../support/signals.js';

const withSwitching = (switching, structure) => (from, to, input) => {
  const preset = (band) => ({ structure, switching, bands: [band] });
  return renderMono(preset(from), input, { changes: to ? [[CHANGE_AT, preset(to)]] : [] });
};

describe.each([...STRUCTURES, 'auto'])('%s', (structure) => {
  test.each(Object.keys(JUMPS))('ramp: %s', async (name) => {
    const { clickDb, overshootDb, arrived } = await measure(renderWith(createEngine, structure), JUMPS[name]);
    expect(arrived).toBe(true);
    expect(clickDb).toBeLessThanOrEqual(-120);
    expect(overshootDb).toBeLessThanOrEqual(5);
  });

  test('instant switching fails the measure', async () => {
    const { clickDb, arrived } = await measure(withSwitching('instant', structure), JUMPS['bell swept down']);
    expect(arrived).toBe(true);
    expect(clickDb).toBeGreaterThan(-60);
  });
});

describe.each(STRUCTURES)('%s', (structure) => {
  test.each(Object.keys(JUMPS))('crossfade: %s', async (name) => {
    const { clickDb, overshootDb, arrived } = await measure(withSwitching('crossfade', structure), JUMPS[name]);
    expect(arrived).toBe(true);
    expect(clickDb).toBeLessThanOrEqual(-100);
    expect(overshootDb).toBeLessThanOrEqual(5);
  });
});

const low = { id: 'low', frequencyHz: 120, gainDb: 12, q: 1 };
const cut = { id: 'cut', type: 'highpass', frequencyHz: 150 };

describe.each(['ramp', 'instant'])('what cannot ramp crossfades, under %s', (switching) => {
  test.each([
    ['type', { bands: [{ ...low, type: 'notch' }, cut] }],
    ['design', { bands: [{ ...low, design: 'elliptic' }, cut] }],
    ['order', { bands: [low, { ...cut, design: 'butterworth', order: 8 }] }],
    ['channel', { bands: [{ ...low, channel: 'side' }, cut] }],
    ['structure', { structure: 'lattice', bands: [low, cut] }],
    ['adding', { bands: [low, { frequencyHz: 90, gainDb: -12 }, cut] }],
    ['removing', { bands: [cut] }],
    ['reordering', { bands: [cut, low] }],
    ['disabling', { bands: [{ ...low, enabled: false }, cut] }],
    ['bypass', { bands: [] }],
    ['another preset', { preampDb: -6, bands: [{ ...low, id: 'new', gainDb: -12 }, cut] }],
    ['passing Nyquist', { bands: [{ ...low, frequencyHz: 30000 }, cut] }],
  ])('%s', async (_, next) => {
    expect(await clickOf({ switching, bands: [low, cut] }, [[CHANGE_AT, { switching, ...next }]])).toBeLessThanOrEqual(
      -100,
    );
  });
});

describe.each(
  [...STRUCTURES, 'auto'].flatMap((structure) => ['ramp', 'crossfade'].map((switching) => ({ structure, switching }))),
)('$structure, $switching', (settings) => {
  const preset = (...bands) => ({ ...settings, bands });
  const stream = (count, spacing, presetAt) =>
    Array.from({ length: count }, (_, i) => [CHANGE_AT + i * spacing, presetAt(i)]);

  test.each(['cookbook', 'zolzer', 'regalia', 'matched', 'butterworth', 'chebyshev1', 'elliptic'])(
    'a %s bell dragged at 60 Hz is silent',
    async (design) => {
      const at = (i) =>
        preset({ design, order: 4, q: 1, frequencyHz: 60 * 1.12 ** i, gainDb: 10 + 8 * Math.sin(i / 3) });
      expect(await clickOf(at(0), stream(15, 800, at))).toBeLessThanOrEqual(-100);
    },
  );

  test('1,000 changes a second neither click nor queue up', async () => {
    const next = random(7);
    const anywhere = () => ({ frequencyHz: 50 * 40 ** next(), gainDb: 24 * next() - 12, q: 0.5 + 2 * next() });
    const types = ['peaking', 'lowshelf', 'highpass'];
    expect(
      await clickOf(
        preset(low),
        stream(250, 48, () => preset({ ...low, ...anywhere() })),
      ),
    ).toBeLessThanOrEqual(-100);
    expect(
      await clickOf(
        preset(low),
        stream(250, 48, (i) => preset({ ...anywhere(), type: types[i % 3] })),
      ),
    ).toBeLessThanOrEqual(-100);
  });

  test('a long change can be cut short', async () => {
    const changes = [
      [CHANGE_AT, preset({ ...low, gainDb: -12 }), { rampSeconds: 0.5 }],
      [CHANGE_AT + 9001, preset(low, cut)],
      [CHANGE_AT + 9500, preset(cut)],
    ];
    expect(await clickOf(preset(low), changes)).toBeLessThanOrEqual(-100);
  });

  test.each([
    ['the preamp', { preampDb: -30 }, { preampDb: 12 }],
    [
      'a graphic band',
      { bands: [{ type: 'graphic' }] },
      { bands: [{ type: 'graphic', gainsDb: [0, 12, -12, 12, 0, 0, 0, 0, 0, 3] }] },
    ],
    ['a tilt', { bands: [{ type: 'tilt', gainDb: -12 }] }, { bands: [{ type: 'tilt', gainDb: 12 }] }],
    ...['zolzer', 'regalia', 'matched'].flatMap((design) =>
      ['peaking', 'lowshelf'].map((type) => [
        `a ${design} ${type} through 0 dB`,
        ...[-12, 12].map((gainDb) => ({ bands: [{ ...low, type, design, gainDb }] })),
      ]),
    ),
    ['a band thrown at Nyquist', ...[300, 23990].map((frequencyHz) => ({ bands: [{ type: 'lowpass', frequencyHz }] }))],
  ])('%s moves silently', async (_, from, to) => {
    expect(await clickOf({ ...settings, ...from }, [[CHANGE_AT, { ...settings, ...to }]])).toBeLessThanOrEqual(-100);
  });
});
