// Made-up speech from two unlike makers, and the faults that a recording can have.
import { random } from './signals.js';

const VOWELS = [
  [730, 1090, 2440],
  [270, 2290, 3010],
  [530, 1840, 2480],
  [570, 840, 2410],
  [300, 870, 2240],
  [660, 1720, 2410],
  [490, 1350, 1690],
];

export const gainOf = (db) => 10 ** (db / 20);
export const mixed = (first, ...others) => first.map((x, n) => others.reduce((sum, other) => sum + other[n], x));

/** Scaled to an RMS level. */
export function atLevel(samples, db) {
  const gain = gainOf(db) / Math.sqrt(samples.reduce((sum, x) => sum + x * x, 0) / samples.length);
  return samples.map((x) => gain * x);
}

/** Two poles, with a gain of 1 at 0 Hz. */
function resonator(hz, widthHz, rate) {
  const r = Math.exp((-Math.PI * widthHz) / rate);
  const [a, b] = [2 * r * Math.cos((2 * Math.PI * hz) / rate), -r * r];
  let [y1, y2] = [0, 0];
  return (x) => {
    const y = (1 - a - b) * x + a * y1 + b * y2;
    y2 = y1;
    return (y1 = y);
  };
}

/** Syllables of pulses through formants, with an s now and then, and pauses. A `melody` of 0 is a strict monotone. */
export function spoken({ seed = 1, seconds = 6, rate = 16000, pitchHz = 130, melody = 0.2, essDb = -14 } = {}) {
  const next = random(seed + 7);
  const samples = new Float32Array(Math.round(seconds * rate));
  let phase = 0;
  for (let at = 0, syllable = 0; at < samples.length; syllable++) {
    const length = Math.round((0.12 + 0.18 * next()) * rate);
    const isEss = syllable % 5 === 3;
    const formants = isEss
      ? [resonator(Math.min(6500, 0.4 * rate), 1800, rate)]
      : VOWELS[Math.floor(next() * VOWELS.length)].map((hz) =>
          resonator(hz * (0.92 + 0.16 * next()), 70 + hz / 20, rate),
        );
    const [from, to] = [0, 1].map(() => pitchHz * (1 + melody * (2 * next() - 1)));
    let last = 0;
    const sound = new Float32Array(length).map((_, n) => {
      phase = (phase + (from + ((to - from) * n) / length) / rate) % 1;
      // The slope of a glottal pulse, or of noise.
      const flow = isEss ? next() : phase < 0.6 ? phase ** 2 * (0.6 - phase) : 0;
      const slope = flow - last;
      last = flow;
      return formants.reduce((x, formant) => formant(x), slope) * Math.sin((Math.PI * n) / length) ** 0.7;
    });
    samples.set(atLevel(sound, (isEss ? essDb : 0) - 5 * next()).subarray(0, samples.length - at), at);
    at += length + Math.round((next() < 0.2 ? 0.15 + 0.3 * next() : 0.02 * next()) * rate);
    phase = ((at * pitchHz) / rate) % 1;
  }
  return atLevel(samples, -24);
}

/** A sum of harmonics that swells with the syllables and never pauses. */
export function droned({ seed = 1, seconds = 6, rate = 16000, pitchHz = 130, melody = 0.2 } = {}) {
  const next = random(seed + 11);
  const [syllableHz, tuneHz, depth] = [3 + 2 * next(), 0.4 + next(), 0.7 + 0.3 * next()];
  let phase = 0;
  const samples = new Float32Array(Math.round(seconds * rate)).map((_, n) => {
    const turns = (2 * Math.PI * n) / rate;
    phase += (2 * Math.PI * pitchHz * (1 + melody * Math.sin(tuneHz * turns))) / rate;
    let sum = 0;
    for (let k = 1; k <= 12; k++) sum += Math.sin(k * phase) / Math.max(k, 3);
    return sum * (1 - depth * Math.cos((syllableHz * turns) / 2) ** 2);
  });
  return atLevel(samples, -24);
}

/** One harmonic of mains hum, at an RMS level. The mains swings by ±`wanderHz` every `wanderSeconds`. */
export function humLine(length, rate, { hz, harmonic = 1, db, wanderHz = 0, wanderSeconds = 7 }) {
  const amplitude = Math.SQRT2 * gainOf(db);
  return new Float32Array(length).map((_, n) => {
    const swing = wanderHz * wanderSeconds * Math.sin((2 * Math.PI * n) / rate / wanderSeconds);
    return amplitude * Math.sin(harmonic * ((2 * Math.PI * hz * n) / rate + swing) + harmonic ** 2);
  });
}
