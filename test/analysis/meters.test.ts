// The synthetic cases of EBU Tech 3341, Table 1.
import { describe, expect, test } from 'vitest';
import { LoudnessMeter } from '../../src/analysis/loudness.js';
import { Meters } from '../../src/analysis/meters.js';
import { Resampler } from '../../src/analysis/resampler.js';
import { loudnessWeights } from '../../src/media/speakers.js';
import { pinkNoise, sweep } from '../../src/live/sources/test-signals.js';
import { differenceDb, peakDb, RATE, rmsDb, sine } from '../support/signals.js';

const SILENT = -Infinity;
const CYCLE = sine(48, 1000, 1);
const twenty = Array.from({ length: 20 }, (_, i) => i);

/** 1 kHz, from [seconds, dBFS] parts. */
function tone(...parts) {
  const samples = new Float32Array(parts.reduce((sum, [seconds]) => sum + Math.round(seconds * RATE), 0));
  let n = 0;
  for (const [seconds, level] of parts) {
    const gain = 10 ** (level / 20);
    for (const end = n + Math.round(seconds * RATE); n < end; n++) samples[n] = gain * CYCLE[n % 48];
  }
  return samples;
}

function measure(samples, meter = new LoudnessMeter(RATE, [1, 1])) {
  meter.add([samples, samples]);
  return meter;
}

const expectLufs = (value, expected) => expect(Math.abs(value - expected)).toBeLessThan(0.1);

describe('loudness', () => {
  test.each([-23, -33])('cases 1 and 2: %i', (level) => {
    const { momentary, shortTerm, integrated } = measure(tone([20, level]));
    for (const value of [momentary, shortTerm, integrated]) expectLufs(value, level);
  });

  // prettier-ignore
  test.each([
    [3, [[10, -36], [60, -23], [10, -36]]],
    [4, [[10, -72], [10, -36], [60, -23], [10, -36], [10, -72]]],
    [5, [[20, -26], [20.1, -20], [20, -26]]],
  ])('case %i: the gates', (_, parts) => expectLufs(measure(tone(...parts)).integrated, -23));

  test('case 6: five channels', () => {
    const meter = new LoudnessMeter(RATE, loudnessWeights(0x37));
    meter.add([-28, -28, -24, -30, -30].map((level) => tone([20, level])));
    expectLufs(meter.integrated, -23);
  });

  test.each([
    [9, 'shortTerm', 1.34, 1.66, 5, 3],
    [12, 'momentary', 0.18, 0.22, 25, 1],
  ])('case %i: %s is steady', (_, figure, loud, quiet, rounds, after) => {
    const round = [
      [loud, -20],
      [quiet, -30],
    ];
    const samples = tone(...Array(rounds).fill(round).flat());
    const meter = measure(samples.subarray(0, after * RATE));
    for (let n = after * RATE; n < samples.length; n += 3333)
      expectLufs(measure(samples.subarray(n, n + 3333), meter)[figure], -23);
  });

  test.each([
    ['10 and 11', 'maxShortTerm', 3, 0.15],
    ['13 and 14', 'maxMomentary', 0.4, 0.02],
  ])('cases %s: %s', (_, figure, seconds, shift) => {
    const live = new LoudnessMeter(RATE, [1, 1]);
    for (const i of twenty) {
      expectLufs(measure(tone([shift * i, SILENT], [seconds, -23], [1, SILENT]))[figure], -23);
      expectLufs(
        measure(tone([shift * i, SILENT], [seconds, i - 38], [seconds - shift * i, SILENT]), live)[figure],
        i - 38,
      );
    }
  });

  test.each([22050, 44100, 96000])('the same at %i Hz', (rate) => {
    expectLufs(measure(sine(rate, 1000, 10 ** (-23 / 20), rate), new LoudnessMeter(rate, [1, 1])).integrated, -23);
  });
});

describe('true peak', () => {
  function expectTruePeak(samples, expected) {
    const faded = samples.map((x, n) => x * Math.min(1, n / 480, (samples.length - 1 - n) / 480));
    const { maxTruePeak } = measure(faded, new Meters(RATE, 2)).read();
    expect(maxTruePeak - expected).toBeLessThan(0.2);
    expect(maxTruePeak - expected).toBeGreaterThan(-0.4);
  }

  test.each([
    [15, 0.5, 4, 0, -6],
    [16, 0.5, 4, 45, -6],
    [17, 0.5, 6, 60, -6],
    [18, 0.5, 8, 67.5, -6],
    [19, 1.41, 4, 45, 3],
  ])('case %i', (_, level, period, degrees, expected) => {
    expectTruePeak(
      Float32Array.from({ length: 4800 }, (_, n) => level * Math.sin(2 * Math.PI * (n / period + degrees / 360))),
      expected,
    );
  });

  test.each([0, 1, 2, 3])('cases 20 to 23: one cycle at offset %i', (offset) => {
    const fast = (n) =>
      n >= 0 && n < 16 ? Math.sin((2 * Math.PI * n) / 16) : 0.5 * Math.sin((2 * Math.PI * (n < 0 ? n : n - 16)) / 24);
    const lowpass = (k) =>
      (k === 0 ? 0.25 : Math.sin((Math.PI * k) / 4) / (Math.PI * k)) * Math.cos((Math.PI * k) / 400) ** 2;
    const samples = Float32Array.from({ length: 2400 }, (_, n) => {
      let sum = 0;
      for (let k = -200; k <= 200; k++) sum += lowpass(k) * fast(4 * (n - 1200) + offset + k);
      return sum;
    });
    expectTruePeak(samples, 0);
  });
});

test.each([
  [1000, { none: 0, a: 0, c: 0, itu468: 0 }],
  [63.1, { none: 0, a: -26.2, c: -0.8, itu468: -23.9 }],
  [7943, { none: 0, a: -1.1, c: -3, itu468: 11.4 }],
])('RMS at %d Hz follows the standards’ tables', (hz, gains) => {
  const { rms, maxPeak } = measure(sine(RATE, hz, 0.1), new Meters(RATE, 2)).read();
  for (const [curve, gain] of Object.entries(gains)) expect(Math.abs(rms[curve] + 20 - gain)).toBeLessThan(0.2);
  expect(maxPeak).toBeCloseTo(-20, 2);
});

test.each([
  [44100, 48000, 19_900],
  [96000, 44100, 1000],
  [8000, 48000, 3000],
  [44101, 48000, 10_000],
])('resampling %i to %i Hz keeps a %i Hz sine and its timing', (from, to, hz) => {
  const resampler = new Resampler(from, to);
  const input = sine(from, hz, 0.5, from);
  const output = Float32Array.from(
    [input.subarray(0, 17), input.subarray(17)]
      .flatMap((part) => [...resampler.process(part)])
      .concat(...resampler.finish()),
  );
  expect(output.length).toBe(to);
  expect(differenceDb(output.subarray(999, -999), sine(to, hz, 0.5, to).subarray(999))).toBeLessThan(-115);
});

test('resampling down removes what would fold back', () => {
  expect(peakDb(new Resampler(96000, 44100).process(sine(9600, 22_300, 1, 96000)).subarray(999))).toBeLessThan(-115);
});

test('the test signals are at −20 dBFS, and the noise has equal power in each octave', () => {
  expect(peakDb(sweep(RATE)[0])).toBeCloseTo(-20, 2);
  const [pink] = pinkNoise(RATE);
  expect(rmsDb(pink)).toBeCloseTo(-23.01, 1);
  // Resampling to 8 kHz keeps the octaves below 3.8 kHz.
  expect(rmsDb(new Resampler(RATE, 8000).process(pink)) - rmsDb(pink)).toBeCloseTo(
    10 * Math.log10(Math.log(3800 / 20) / Math.log(24000 / 20)),
    1,
  );
});

test.each([
  [-31.9, true],
  [-32.9, false],
])('beside as much of −20 dBFS, a part at %f counts towards the integrated loudness: %s', (level, counts) => {
  // The gate is 10 LU below the mean of both, which puts it near −32.7.
  const meter = new LoudnessMeter(RATE, [1, 1]);
  const samples = tone([20, -20], [20, level]);
  meter.add([samples, samples]);
  expect(Math.abs(meter.integrated - (counts ? 10 * Math.log10((0.01 + 10 ** (level / 10)) / 2) : -20))).toBeLessThan(
    0.1,
  );
});

test('in 5.1, the LFE is not counted and the surrounds count 1.5 dB more', () => {
  const levels = [0, 1, 2, 3, 4, 5].map((only) => {
    const meter = new LoudnessMeter(RATE, loudnessWeights(0x3f));
    meter.add(Array.from({ length: 6 }, (_, i) => tone([0.5, i === only ? -20 : SILENT])));
    return Math.round(10 * meter.momentary) / 10;
  });
  expect(levels).toEqual([-23, -23, -23, SILENT, -21.5, -21.5]);
});

test.each([1, 2, 6])(
  'in %i channels a sine’s RMS is its level, and a reading’s peaks are since the one before',
  (count) => {
    const meters = new Meters(RATE, count);
    for (const level of [-6, -30]) {
      meters.add(new Array(count).fill(tone([0.5, level])));
      const { peaks, maxPeak, rms } = meters.read();
      expect([...peaks, rms.none, maxPeak]).toEqual(
        [...new Array(count + 1).fill(level), -6].map((x) => expect.closeTo(x, 2)),
      );
    }
  },
);
