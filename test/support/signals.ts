import { createEngine } from '../../src/entries/core.js';

export const RATE = 48000;
export const STRUCTURES = ['transposed', 'lattice'];

/** Seeded uniform numbers in [0, 1). */
export function random(seed) {
  let state = (seed * 2654435761) % 2147483647 || 1;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export function noise(length, seed = 1, level = 0.25) {
  const next = random(seed);
  return Float32Array.from({ length }, () => level * (2 * next() - 1));
}

export const sine = (length, hz, level = 0.1, rate = RATE) =>
  Float32Array.from({ length }, (_, n) => level * Math.sin((2 * Math.PI * hz * n) / rate));

export function impulse(length) {
  const samples = new Float32Array(length);
  samples[0] = 1;
  return samples;
}

export function peak(samples) {
  let most = 0;
  for (let n = 0; n < samples.length; n++) most = Math.max(most, Math.abs(samples[n]));
  return most;
}

export const decibels = (ratio) => 20 * Math.log10(ratio);
export const peakDb = (samples) => decibels(peak(samples));
export const rmsDb = (samples) => 10 * Math.log10(samples.reduce((sum, x) => sum + x * x, 0) / samples.length);
export const differenceDb = (one, other) => peakDb(new Float64Array(one).map((x, n) => x - other[n]));
export const sameBits = (one, other) =>
  Buffer.from(one.buffer, one.byteOffset, one.byteLength).equals(
    Buffer.from(other.buffer, other.byteOffset, other.byteLength),
  );
export const logSpaced = (from, to, count) =>
  Array.from({ length: count }, (_, i) => from * (to / from) ** (i / (count - 1)));

/** The Fourier transform of `samples` at one frequency. */
export function transform(samples, hz, rate = RATE) {
  const [stepRe, stepIm] = [Math.cos((2 * Math.PI * hz) / rate), -Math.sin((2 * Math.PI * hz) / rate)];
  let re = 0;
  let im = 0;
  for (let n = samples.length - 1; n >= 0; n--) {
    const next = re * stepRe - im * stepIm + samples[n];
    im = re * stepIm + im * stepRe;
    re = next;
  }
  return { magnitudeDb: decibels(Math.hypot(re, im)), phaseRad: Math.atan2(im, re) };
}

/**
 * Runs `inputs` through a new engine. `changes` lists [frame, preset, options] in order,
 * and `blockFrames()` gives the length of each call.
 */
export async function render(preset, inputs, { sampleRate = RATE, changes = [], blockFrames = () => 128 } = {}) {
  const engine = await createEngine({ sampleRate, channels: inputs.length, preset });
  const { length } = inputs[0];
  const outputs = inputs.map(() => new Float32Array(length));
  for (let from = 0, next = 0; from < length;) {
    for (; changes[next]?.[0] === from; next++) engine.setPreset(changes[next][1], changes[next][2]);
    const to = Math.min(from + blockFrames(), changes[next]?.[0] ?? length, length);
    const cut = (channels) => channels.map((samples) => samples.subarray(from, to));
    engine.process(cut(inputs), cut(outputs));
    from = to;
  }
  return outputs;
}

export const renderMono = async (preset, input, options) => (await render(preset, [input], options))[0];

/** The impulse response, for as long as it takes to fall 200 dB. */
export async function impulseResponse(preset, sampleRate = RATE) {
  const engine = await createEngine({ sampleRate, channels: 1, preset });
  const blocks = [];
  let loudest = 0;
  for (let level = 1; level > 1e-10 * loudest;) {
    const block = blocks.length === 0 ? impulse(16384) : new Float32Array(16384);
    engine.process([block], [block]);
    blocks.push(block);
    level = peak(block);
    loudest = Math.max(loudest, level);
  }
  const whole = new Float32Array(16384 * blocks.length);
  blocks.forEach((block, i) => whole.set(block, 16384 * i));
  return whole;
}
