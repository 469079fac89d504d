import { expect, test } from 'vitest';
import { HEARING_SECONDS, SideJudge } from '../../src/live/side-judge.js';
import { random } from '../support/signals.js';

const OFF = -Infinity;
const SEEDS = [1, 2, 3];

/** Plays noise at the levels in dBFS that `levelsAt(seconds)` gives. Returns each change, as `[sides, seconds]`. */
function changes(seconds, levelsAt, { seed = 1, offset = 0 } = {}) {
  const [judge, next, found] = [new SideJudge(), random(seed), []];
  const noiseAt = (dbfs) =>
    Float32Array.from({ length: 256 }, () => offset + 12 ** 0.5 * 10 ** (dbfs / 20) * (next() - 0.5));
  for (let n = 0; n < seconds / HEARING_SECONDS; n++) {
    const sides = judge.hear(...levelsAt(n * HEARING_SECONDS).map(noiseAt));
    if (sides !== (found.at(-1)?.[0] ?? 'both')) found.push([sides, n * HEARING_SECONDS]);
  }
  return found;
}
const verdicts = (...args) => changes(...args).map(([sides]) => sides);

/** The level of syllables between −35 and −10 dBFS, in phrases, with pauses of up to 4 s. It starts by speaking. */
function speech(seed) {
  const [next, levels] = [random(seed), []];
  while (levels.length < 3000) {
    for (let n = 4 + 12 * next(); n > 0; n--) levels.push(-35 + 25 * next());
    for (let n = 20 * next(); n > 0; n--) levels.push(OFF);
  }
  return (seconds) => levels[Math.floor(5 * seconds)];
}

test.each(SEEDS)('a microphone on either input is found within a second, and kept (seed %i)', (seed) => {
  const voice = speech(seed);
  for (const side of [0, 1])
    for (const floor of [OFF, -90, -62]) {
      // The silent input picks up a little of the other.
      const levels = (t) => [Math.max(voice(t), -66), Math.max(voice(t) - 55, floor)];
      const found = changes(60, (t) => (side ? levels(t).reverse() : levels(t)), { seed, offset: 0.01 });
      expect(found).toEqual([[side, expect.toSatisfy((seconds) => seconds < 1)]]);
    }
});

test('beside digital silence, the sound of the room is enough', () => {
  expect(verdicts(1, () => [OFF, -72])).toEqual([1]);
});

test.each([
  ['silence', [OFF, OFF]],
  ['two noise floors', [-85, -115]],
  ['faint stereo', [-60, -66]],
  ['a source far to one side', [-8, -42]],
])('it leaves %s alone', (_, levels) => {
  expect(verdicts(60, () => levels)).toEqual([]);
});

test.each(SEEDS)('two microphones in a room stay apart through a long speech (seed %i)', (seed) => {
  const voice = speech(seed);
  expect(verdicts(120, (t) => [Math.max(voice(t), -65), Math.max(voice(t) - 20, -65)], { seed })).toEqual([]);
});

test('stereo that then goes from side to side stays stereo', () => {
  expect(verdicts(120, (t) => (t < 1 ? [-20, -20] : t % 16 < 8 ? [-20, OFF] : [OFF, -20]))).toEqual([]);
});

test.each([
  [-25, -20],
  [-50, -60],
])('beside %i dBFS, a side that comes alive at %i is back within 0.2 s', (other, dbfs) => {
  const [, back, ...more] = changes(60, (t) => [other, t < 5 ? -90 : dbfs]);
  expect([back, more]).toEqual([['both', expect.toSatisfy((seconds) => seconds >= 5 && seconds < 5.2)], []]);
});

test('a noise floor that is turned up is heard for a while, and dropped for good', () => {
  expect(verdicts(60, (t) => [-25, t < 5 ? -90 : -55])).toEqual([0, 'both', 0]);
});

test('a click on the silent side changes nothing', () => {
  expect(verdicts(20, (t) => [-25, t > 2 && t % 2 < 0.09 ? -6 : -90])).toEqual([0]);
});

test('a microphone that moves to the other input is followed', () => {
  expect(verdicts(20, (t) => (t < 5 ? [-25, -90] : [-90, -25]))).toEqual([0, 'both', 1]);
});

test('a side that comes and goes is soon left alone', () => {
  expect(verdicts(300, (t) => [-25, t % 16 > 15 ? -25 : OFF])).toEqual([0, 'both', 0, 'both']);
});
