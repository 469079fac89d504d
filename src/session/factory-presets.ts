import type { Band, PresetInput } from '../preset/preset.js';

const lowCut = (frequencyHz: number, order: number): Partial<Band> => ({
  type: 'highpass',
  design: 'butterworth',
  order,
  frequencyHz,
});
const hum = (mainsHz: number): Partial<Band>[] =>
  [1, 2, 3, 4].map((harmonic) => ({ type: 'notch', frequencyHz: harmonic * mainsHz, q: 12 * harmonic }));

export const FACTORY_PRESETS: readonly (PresetInput & { name: string })[] = [
  { name: 'Flat' },
  {
    name: 'Clear voice',
    preampDb: -2,
    bands: [
      lowCut(80, 4),
      { frequencyHz: 280, gainDb: -3, q: 1.2 },
      { frequencyHz: 3200, gainDb: 3, q: 1 },
      { frequencyHz: 7000, gainDb: -2, q: 3 },
      { type: 'highshelf', design: 'matched', frequencyHz: 11_000, gainDb: 2 },
    ],
  },
  {
    name: 'Warm master',
    preampDb: -1.5,
    bands: [
      lowCut(22, 3),
      { type: 'lowshelf', frequencyHz: 110, gainDb: 1.5 },
      { frequencyHz: 2800, gainDb: -1.2, q: 0.8 },
      { type: 'highshelf', design: 'matched', frequencyHz: 12_000, gainDb: 1 },
    ],
  },
  {
    name: 'Deep bass',
    preampDb: -6,
    bands: [lowCut(20, 4), { type: 'lowshelf', frequencyHz: 90, gainDb: 6 }, { frequencyHz: 250, gainDb: -1.5, q: 1 }],
  },
  {
    name: 'Quiet listening',
    preampDb: -7,
    bands: [
      { type: 'lowshelf', frequencyHz: 120, gainDb: 7, q: 0.6 },
      { type: 'highshelf', frequencyHz: 8000, gainDb: 3.5 },
    ],
  },
  {
    name: 'De-esser',
    bands: [
      {
        design: 'butterworth',
        frequencyHz: 7000,
        q: 1.2,
        dynamic: { rangeDb: -10, thresholdDb: -34, ratio: 4, attackSeconds: 0.002, releaseSeconds: 0.06 },
      },
    ],
  },
  {
    name: 'Boom tamer',
    bands: [
      lowCut(25, 2),
      {
        frequencyHz: 130,
        q: 0.9,
        dynamic: { rangeDb: -8, thresholdDb: -24, ratio: 3, attackSeconds: 0.015, releaseSeconds: 0.18 },
      },
    ],
  },
  { name: 'Mono bass', bands: [{ ...lowCut(120, 4), channel: 'side' }] },
  { name: 'Remove 50 Hz hum', bands: hum(50) },
  { name: 'Remove 60 Hz hum', bands: hum(60) },
  {
    name: 'Telephone',
    bands: [
      { type: 'bandpass', design: 'elliptic', order: 5, frequencyHz: 1010, q: 0.33, rippleDb: 0.5, attenuationDb: 60 },
    ],
  },
];
