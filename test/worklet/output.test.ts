import { runInNewContext } from 'node:vm';
import limiter from 'virtual:limiter';
import source from 'virtual:output-worklet';
import { expect, test } from 'vitest';
import { LIMITER_DELAY_FRAMES as DELAY } from '../../src/engine/program-layout.js';
import { noise, peak, sameBits, sine, transform } from '../support/signals.js';

/** `loudSide` gets the input, and the other channel half of it. */
function start(loudSide = 1) {
  let Processor;
  const scope = {
    sampleRate: 48000,
    currentFrame: 0,
    AudioWorkletProcessor: class {
      port = {};
    },
    registerProcessor: (_, processorClass) => (Processor = processorClass),
  };
  runInNewContext(source, scope);
  const processor = new Processor({ processorOptions: Buffer.from(limiter, 'base64') });
  const run = (input) => {
    const output = new Float32Array(input.length);
    for (let n = 0; n < input.length; n += 128) {
      const block = input.subarray(n, n + 128);
      const pair = (loud, other) => (loudSide ? [other, loud] : [loud, other]);
      const both = pair(
        block,
        block.map((x) => x / 2),
      );
      processor.process([both, both, []], [pair(output.subarray(n, n + 128), new Float32Array(128))]);
      scope.currentFrame += 128;
    }
    return output;
  };
  return { run, processor, tell: (data) => processor.port.onmessage({ data }) };
}

test('up to full scale the limiter changes no bit, before an overload and again after it', () => {
  const { run } = start();
  const quiet = noise(128 * 600, 1, 1).fill(1, 500, 501);
  expect(sameBits(run(quiet).subarray(DELAY), quiet.subarray(0, -DELAY))).toBe(true);
  run(noise(1280, 2, 30));
  expect(sameBits(run(quiet).subarray(48000 + DELAY), quiet.subarray(48000, -DELAY))).toBe(true);
});

test('nothing leaves above full scale, unless it is switched off', () => {
  const { run, tell } = start();
  const spikes = noise(128 * 400, 3, 1).map((x) => 50 * x ** 101 + x);
  expect(peak(run(spikes))).toBeLessThanOrEqual(1);
  expect(peak(run(spikes))).toBeGreaterThan(0.99);
  tell({ kind: 'limit', on: false });
  run(spikes);
  expect(peak(run(spikes))).toBe(peak(spikes));
});

test.each([0, 1])('a steady overload in channel %i is turned down, not distorted', (side) => {
  const limited = start(side)
    .run(sine(96000, 50, 4))
    .subarray(48000);
  expect(peak(limited)).toBeCloseTo(1, 3);
  expect(transform(limited, 150).magnitudeDb - transform(limited, 50).magnitudeDb).toBeLessThan(-90);
});

test('the reader gets every sample once, from before the limiter, and is told if it came too late', () => {
  const { run, tell } = start();
  let answer;
  const port = { postMessage: (message) => (answer = message) };
  tell({ kind: 'reader', port });
  for (const seed of [1, 2, 3]) {
    const input = noise(128 * 900, seed, 3);
    run(input);
    port.onmessage();
    expect([sameBits(answer.block[1], input), answer.hasGap]).toEqual([true, false]);
    expect(answer.startFrame).toBe((seed - 1) * input.length);
  }
  run(noise(128 * 2100));
  port.onmessage();
  expect(answer.hasGap).toBe(true);
});

test('after an overload the gain holds for 25 ms, and then returns with a time constant of 100 ms', () => {
  const output = start().run(new Float32Array(128 * 100).fill(0.5).fill(2, 0, 1));
  const gainAt = (ms) => 2 * output[DELAY + 48 * ms];
  expect(gainAt(20)).toBeCloseTo(0.5, 6);
  expect(gainAt(125)).toBeCloseTo(1 - 0.5 / Math.E, 2);
});

test('without an input, the output falls silent', () => {
  const { run, processor } = start();
  run(noise(1280));
  const outputs = [new Float32Array(128), new Float32Array(128)];
  for (let i = 0; i < 2; i++) processor.process([[], [], []], [outputs]);
  expect(outputs.map(peak)).toEqual([0, 0]);
});
