// Four bars for someone with no file at hand: kick and bass from 40 Hz, keys and bells in the middle,
// and cymbals to the top of the spectrum.

const BEAT_SECONDS = 60 / 96;
const BEATS = 16;
/** Leaves room for a boost. */
const PEAK = 0.3;

/** A voice's sample at `t` seconds after it starts. */
type Instrument = (t: number) => number;

/** Fmaj9, Em7, Dm9, Cmaj9: the bass note, the chord, and a tune of [beat, note], in MIDI notes. */
const BARS: [number, number[], [number, number][]][] = [
  [
    29,
    [57, 60, 64, 67],
    [
      [0.5, 79],
      [1.5, 76],
      [3, 72],
    ],
  ],
  [
    28,
    [55, 59, 62, 67],
    [
      [0.5, 74],
      [2, 79],
      [3.5, 83],
    ],
  ],
  [
    38,
    [53, 57, 60, 64],
    [
      [0.5, 81],
      [1.5, 77],
      [3, 76],
    ],
  ],
  [
    36,
    [52, 55, 59, 62],
    [
      [0.5, 74],
      [1.5, 76],
      [2.5, 79],
    ],
  ],
];

const radians = (note: number): number => 2 * Math.PI * 440 * 2 ** ((note - 69) / 12);

const keys =
  (w: number): Instrument =>
  (t) =>
    Math.exp(-1.7 * t) * Math.sin(w * t + (0.5 + 1.7 * Math.exp(-4 * t)) * Math.sin(w * t));
const bell =
  (w: number): Instrument =>
  (t) =>
    Math.exp(-4 * t) * Math.sin(w * t + 1.2 * Math.exp(-7 * t) * Math.sin(4 * w * t));
const bass =
  (w: number): Instrument =>
  (t) =>
    Math.exp(-1.6 * t) * Math.sin(w * t + (0.7 + Math.exp(-6 * t)) * Math.sin(w * t));
const kick: Instrument = (t) => Math.exp(-11 * t) * Math.sin(2 * Math.PI * (47 * t + 2.6 * (1 - Math.exp(-38 * t))));

/** Decaying noise between two corner frequencies. */
function hiss(decay: number, lowHz: number, highHz: number, sampleRate: number, seed: number): Instrument {
  const [low, high] = [lowHz, highHz].map((hz) => 1 - Math.exp((-2 * Math.PI * hz) / sampleRate));
  let [below, within] = [0, 0];
  return (t) => {
    seed = (seed * 48271) % 2147483647;
    within += high * (seed / 2 ** 30 - 1 - within);
    below += low * (within - below);
    return Math.exp(-decay * t) * (within - below);
  };
}

/** The two channels of a seamless loop. */
export function synthesizeDemo(sampleRate: number): Float32Array<ArrayBuffer>[] {
  const length = Math.round(BEATS * BEAT_SECONDS * sampleRate);
  const [left, right] = [new Float32Array(length), new Float32Array(length)];

  const play = (voice: Instrument, beat: number, seconds: number, level: number, pan = 0): void => {
    const swing = beat % 1 === 0.5 ? 0.06 : 0;
    const start = Math.round((beat + swing) * BEAT_SECONDS * sampleRate);
    for (let n = 0; n < seconds * sampleRate; n++) {
      const t = n / sampleRate;
      const sample = level * Math.min(t / 0.002, 1, (seconds - t) / 0.05) * voice(t);
      // Tails wrap round to the start.
      left[(start + n) % length] += sample * (1 - pan);
      right[(start + n) % length] += sample * (1 + pan);
    }
  };

  BARS.forEach(([root, chord, tune], bar) => {
    const at = 4 * bar;
    chord.forEach((note, i) => {
      play(keys(radians(note)), at + 0.02 * i, 1.5, 0.13, 0.3 * i - 0.45);
      play(keys(radians(note)), at + 2.5, 0.85, 0.09, 0.45 - 0.3 * i);
    });
    for (const [beat, note] of tune) {
      play(bell(radians(note)), at + beat, 1, 0.11, 0.3);
      play(bell(radians(note)), at + beat + 0.75, 0.7, 0.035, -0.7);
    }
    for (const [beat, interval, seconds] of [
      [0, 0, 1.3],
      [2.5, 12, 0.3],
      [3, 7, 0.55],
    ])
      play(bass(radians(root + interval)), at + beat, seconds, 0.36);
    for (const beat of [0, 1.5, 2]) play(kick, at + beat, 0.4, beat === 1.5 ? 0.35 : 0.6);
    for (const beat of [1, 3]) play(hiss(19, 700, 6000, sampleRate, 7919 * (at + beat)), at + beat, 0.3, 0.5);
    for (let beat = 0; beat < 4; beat += 0.5) {
      const isOpen = beat === 3.5;
      play(
        hiss(isOpen ? 9 : 42, 7000, 20_000, sampleRate, 104_729 * (2 * (at + beat) + 1)),
        at + beat,
        isOpen ? 0.4 : 0.14,
        beat % 1 ? 0.12 : 0.2,
        -0.3,
      );
    }
  });

  const peak = left.reduce((most, sample, n) => Math.max(most, Math.abs(sample), Math.abs(right[n])), 0);
  return [left, right].map((channel) => channel.map((sample) => (sample * PEAK) / peak));
}
