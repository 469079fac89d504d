import { describe, expect, test } from 'vitest';
import {
  bandEdges,
  bandwidthAt,
  designAnalogEqualizer,
  designEqualizer,
  minimumOrder,
  octaveBandwidth,
  remapBandwidth,
} from '../../src/entries/design.js';
import { logSpaced } from '../support/signals.js';

const sampleRate = 40000;
const FAMILIES = ['butterworth', 'chebyshev1', 'chebyshev2', 'elliptic'];

/** The level of a cascade of polynomial ratios at the complex point [re, im]. */
function levelDb(sections, [re, im]) {
  const size = (p) => Math.hypot(...p.reduceRight(([x, y], c) => [x * re - y * im + c, x * im + y * re], [0, 0]));
  return sections.reduce((sum, { b, a }) => sum + 20 * Math.log10(size(b) / size(a)), 0);
}
const onCircle = (angle) => [Math.cos(angle), -Math.sin(angle)];
const digitalDb = (spec, hz) => levelDb(designEqualizer(spec).sections, onCircle((2 * Math.PI * hz) / sampleRate));
const analogDb = (spec, hz) => levelDb(designAnalogEqualizer(spec).sections, [0, 2 * Math.PI * hz]);
const innerEdges = (spec) => bandEdges(spec).filter((hz) => hz > 1e-6 && hz < sampleRate / 2 - 1e-6);

/** Section 9, (83) to (87): a low shelf, a boost, a cut and a high shelf. */
const examples = (family, order) =>
  [
    [0, 1000, 9],
    [4000, 2000, 12],
    [9000, 2000, -6],
    [20000, 4000, 6],
  ].map(([frequencyHz, bandwidthHz, gainDb]) => {
    const sign = Math.sign(gainDb);
    const bandwidthGainDb = { butterworth: gainDb - 3 * sign, chebyshev2: 0.01 * sign }[family] ?? gainDb - 0.01 * sign;
    return {
      family,
      order,
      sampleRate,
      frequencyHz,
      bandwidthHz,
      gainDb,
      bandwidthGainDb,
      stopbandGainDb: 0.01 * sign,
    };
  });

describe.each(FAMILIES)('%s', (family) => {
  test.each([4, 5])('Figs. 10 to 13 meet their gains at order %i', (order) => {
    for (const spec of examples(family, order)) {
      expect(innerEdges(spec)).toHaveLength(spec.frequencyHz % 20000 === 0 ? 1 : 2);
      for (const hz of innerEdges(spec)) expect(digitalDb(spec, hz)).toBeCloseTo(spec.bandwidthGainDb, 6);
      const startsInRipple = order % 2 === 0 && (family === 'chebyshev1' || family === 'elliptic'); // (14)
      expect(digitalDb(spec, spec.frequencyHz)).toBeCloseTo(startsInRipple ? spec.bandwidthGainDb : spec.gainDb, 6);
    }
  });

  test('Fig. 14: remapped, the band is as wide 3 dB from its peak as the Butterworth one', () => {
    for (const spec of examples(family, 4)) {
      const edgeDb = spec.gainDb - 3 * Math.sign(spec.gainDb);
      const remapped = { ...spec, bandwidthHz: remapBandwidth(spec, edgeDb) };
      for (const hz of innerEdges(spec)) expect(digitalDb(remapped, hz)).toBeCloseTo(edgeDb, 6);
    }
  });

  test('the forms in s, ẑ and z agree', () => {
    for (const spec of examples(family, 5)) {
      const { prototype, shifted, c0 } = designEqualizer(spec);
      for (const hz of logSpaced(300, 19000, 15)) {
        const omega = (2 * Math.PI * hz) / sampleRate;
        const warped = (c0 - Math.cos(omega)) / Math.sin(omega); // (3)
        expect(levelDb(prototype, [0, warped])).toBeCloseTo(digitalDb(spec, hz), 6);
        expect(levelDb(shifted, onCircle(2 * Math.atan(warped)))).toBeCloseTo(digitalDb(spec, hz), 6);
      }
    }
  });

  test.each([3, 4])('band-pass and band-stop are the limits G0 = 0 and G = 0, at order %i', (order) => {
    const [near, far] = family === 'chebyshev2' ? [-40, -0.5] : [-0.5, -40];
    const band = { family, order, sampleRate, frequencyHz: 5000, bandwidthHz: 1500 };
    const pass = { ...band, gainDb: 0, referenceGainDb: -Infinity, bandwidthGainDb: near, stopbandGainDb: far };
    const stop = { ...band, gainDb: -Infinity, bandwidthGainDb: far, stopbandGainDb: near };
    for (const spec of [pass, stop])
      for (const hz of bandEdges(spec)) expect(digitalDb(spec, hz)).toBeCloseTo(spec.bandwidthGainDb, 6);
  });

  test('the minimum order meets a second width, and one less does not', () => {
    const [bandwidthGainDb, stopbandGainDb, stopbandWidthHz] =
      family === 'chebyshev2' ? [0.1, 11.9, 1200] : [11.9, 0.1, 3200];
    const spec = {
      family,
      sampleRate,
      frequencyHz: 4000,
      bandwidthHz: 2000,
      gainDb: 12,
      bandwidthGainDb,
      stopbandGainDb,
    };
    const order = minimumOrder({ ...spec, stopbandWidthHz });
    const transitionHz = (n) => Math.abs(bandwidthAt({ ...spec, order: n }, stopbandGainDb) - 2000);
    expect(transitionHz(order)).toBeLessThanOrEqual(Math.abs(stopbandWidthHz - 2000));
    expect(transitionHz(order - 1)).toBeGreaterThan(Math.abs(stopbandWidthHz - 2000));
  });

  test('analog designs meet their gains at their edges', () => {
    for (const example of examples(family, 5)) {
      const spec = {
        ...example,
        sampleRate: undefined,
        frequencyHz: example.frequencyHz === 20000 ? Infinity : example.frequencyHz,
      };
      expect(innerEdges(spec).length).toBeGreaterThan(0);
      for (const hz of innerEdges(spec)) expect(analogDb(spec, hz)).toBeCloseTo(spec.bandwidthGainDb, 6);
      expect(analogDb(spec, Math.min(spec.frequencyHz, 1e9))).toBeCloseTo(spec.gainDb, 4);
    }
  });
});

test("an elliptic design's stopband starts at the edges of (45) and stays within Gs", () => {
  const spec = examples('elliptic', 5)[1];
  const [low, high] = bandEdges({ ...spec, bandwidthHz: bandwidthAt(spec, spec.stopbandGainDb) });
  for (const hz of [low, high]) expect(digitalDb(spec, hz)).toBeCloseTo(0.01, 6);
  for (const hz of [...logSpaced(10, low, 100), ...logSpaced(high, 19990, 100)])
    expect(Math.abs(digitalDb(spec, hz) - 0.005)).toBeLessThan(0.005001);
});

test.each([
  [30, 1],
  [5000, 2],
  [19000, 0.5],
  [19000, 4],
])('a band at %i Hz is exactly %f octaves wide', (frequencyHz, octaves) => {
  for (const rate of [sampleRate, undefined]) {
    const band = { frequencyHz, sampleRate: rate };
    const [low, high] = bandEdges({ ...band, bandwidthHz: octaveBandwidth({ ...band, octaves }) });
    expect(Math.log2(high / low)).toBeCloseTo(octaves, 9);
  }
});

test.each([
  [{ bandwidthGainDb: 13 }, 'bandwidthGainDb must lie strictly between gainDb and referenceGainDb'],
  [{ stopbandGainDb: undefined }, 'stopbandGainDb must be a finite number'],
  [{ stopbandGainDb: 11.995 }, 'stopbandGainDb must lie between bandwidthGainDb and referenceGainDb'],
  [{ bandwidthHz: 20000 }, 'bandwidthHz must be below half the sample rate'],
  [{ frequencyHz: 20001 }, 'frequencyHz must be between 0 and 20000'],
  [{ order: 11 }, 'order must be between 1 and 10'],
])('a bad specification is named: %j', (change, message) => {
  expect(() => designEqualizer({ ...examples('elliptic', 4)[1], ...change })).toThrow(message);
});
