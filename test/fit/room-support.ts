// A loudspeaker, a room and a microphone, simulated in time and without the product's filters or transforms.
import { random, transform } from '../support/signals.js';

/** The cookbook's bell, or without a gain its high-pass. */
export function biquad({ hz, q, gainDb }, rate) {
  const [cos, alpha] = [Math.cos((2 * Math.PI * hz) / rate), Math.sin((2 * Math.PI * hz) / rate) / (2 * q)];
  if (gainDb === undefined) return [(1 + cos) / 2, -1 - cos, (1 + cos) / 2, 1 + alpha, -2 * cos, 1 - alpha];
  const a = 10 ** (gainDb / 40);
  return [1 + alpha * a, -2 * cos, 1 - alpha * a, 1 + alpha / a, -2 * cos, 1 - alpha / a];
}

export function filtered(samples, filters, rate) {
  const out = new Float64Array(samples);
  for (const filter of filters) {
    const [b0, b1, b2, a0, a1, a2] = biquad(filter, rate);
    for (let n = 0, x1 = 0, x2 = 0, y1 = 0, y2 = 0; n < out.length; n++) {
      const y = (b0 * out[n] + b1 * x1 + b2 * x2 - a1 * y1 - a2 * y2) / a0;
      x2 = x1;
      x1 = out[n];
      y2 = y1;
      y1 = out[n] = y;
    }
  }
  return out;
}

export const gainDbOf = (filters, hz, rate) =>
  filters.reduce((sum, filter) => {
    const all = biquad(filter, rate);
    return sum + transform(all.slice(0, 3), hz, rate).magnitudeDb - transform(all.slice(3), hz, rate).magnitudeDb;
  }, 0);

/** Signals are functions of time, so that another clock samples them exactly. */
export function sweepAt(seconds, lowHz, highHz) {
  const l = seconds / Math.log(highHz / lowHz);
  return (t) =>
    t < 0 || t > seconds
      ? 0
      : 0.25 * Math.min(1, 100 * t, 200 * (seconds - t)) * Math.sin(2 * Math.PI * lowHz * l * Math.expm1(t / l));
}

/** Random pulses, one to a frame, each a sinc in a Gaussian window: noise that is white to 0.4 of the rate. */
export function noiseAt(seconds, rate, seed) {
  const next = random(seed);
  const pulses = Float64Array.from({ length: seconds * rate }, () => 0.4 * (next() - 0.5));
  const [half, fine] = [12, 4096];
  const shape = Float64Array.from({ length: 2 * half * fine + 1 }, (_, i) => {
    const x = i / fine - half || 1e-9;
    return (Math.exp(-(x * x) / 20) * Math.sin(0.85 * Math.PI * x)) / (Math.PI * x);
  });
  return (t) => {
    const at = t * rate - half;
    let sum = 0;
    for (let n = Math.max(Math.ceil(at - half), 0); n <= at + half && n < pulses.length; n++)
      sum += pulses[n] * shape[Math.round((at - n + half) * fine)];
    return sum;
  };
}

export const sampled = (signal, seconds, rate) => new Float32Array(seconds * rate).map((_, n) => signal(n / rate));

/** `distortion` is the share of the second harmonic, and about half that of the third, at −12 dBFS. */
export function recordingOf(signal, seconds, rate, options = {}) {
  const { filters = [], delay = 0.1, ppm = 0, distortion = 0, noiseDb = -200, gainDb = 0, seed = 1 } = options;
  const driven = sampled((t) => signal((t - delay) * (1 + ppm / 1e6)), seconds, rate).map(
    (x) => x + distortion * (8 * x * x - 16 * x * x * x),
  );
  const [next, noise, gain] = [random(seed), Math.sqrt(12) * 10 ** (noiseDb / 20), 10 ** (gainDb / 20)];
  return new Float32Array(filtered(driven, filters, rate)).map((x) => gain * x + noise * (next() - 0.5));
}

/** A measurement with everything drawn from `seed`, and its filter's true gain. */
export function randomCase(seed, kind) {
  const next = random(seed);
  const between = (low, high) => low + (high - low) * next();
  const sampleRate = [44100, 48000, 48000, 96000][Math.floor(between(0, 4))];
  const filters = [
    { hz: between(15, 40), q: 0.707 },
    // One in each stretch of two octaves, so that they do not pile up.
    ...[30, 120, 480, 1900, 7000].map((hz) => ({
      hz: hz * between(1, 2.3),
      q: between(0.7, 8),
      gainDb: between(-12, 12),
    })),
  ];
  const [seconds, delay] = [between(kind === 'sweep' ? 1.5 : 3, 5), between(0, 3)];
  const signal = kind === 'sweep' ? sweepAt(seconds, between(10, 20), 20_000) : noiseAt(seconds, sampleRate, seed + 1);
  const options = { filters, delay, ppm: next() < 0.5 ? -100 : 100, noiseDb: -60, distortion: 0.01, seed: seed + 2 };
  return {
    played: sampled(signal, seconds + 0.01, sampleRate),
    recorded: recordingOf(signal, seconds + delay + between(0.3, 1.5), sampleRate, options),
    sampleRate,
    truth: (hz) => gainDbOf(filters, hz, sampleRate),
  };
}

/** The largest error from 30 Hz to 16 kHz, which the response must cover. */
export function worstErrorDb({ frequenciesHz, gainsDb }, truth) {
  if (!(frequenciesHz[0] < 30 && frequenciesHz.at(-1) > 16_000)) return Infinity;
  return Math.max(...frequenciesHz.map((hz, i) => (hz < 30 || hz > 16_000 ? 0 : Math.abs(gainsDb[i] - truth(hz)))));
}

/** A speaker's roll-off, a room's modes, a null and some broad colour. */
export function randomRoom(seed) {
  const next = random(seed);
  const between = (low, high) => low + (high - low) * next();
  const speaker = { hz: between(25, 70), q: 0.707 };
  const modes = [45, 75, 125].map((hz) => ({ hz: hz * between(1, 1.4), q: between(3, 8), gainDb: between(6, 14) }));
  const dip = { hz: between(190, 260), q: 14, gainDb: -20 };
  const colour = [350, 2500].map((hz) => ({ hz: hz * between(1, 1.3), q: between(1, 2), gainDb: between(-8, 5) }));
  return { speaker, dip, filters: [speaker, speaker, ...modes, dip, ...colour] };
}
