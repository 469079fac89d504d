// Draws the plots of docs/filters.md from the product's own frequencyResponse.
import { writeFile } from 'node:fs/promises';
import { frequencyResponse } from '../../src/design/response.ts';
import { FAMILIES, WEIGHTING_CURVES, type Band } from '../../src/preset/preset.ts';
import { draw } from './figure.ts';

const POINTS = 330;

interface Plot {
  hz: [number, number];
  /** The lowest line, the highest, and the step between lines. */
  decibels: [number, number, number];
  /** A band at 48 kHz, unless another rate is given. */
  curves: [name: string, band: Partial<Band>, sampleRate?: number][];
}

const eachFamily = (band: Partial<Band>): Plot['curves'] => FAMILIES.map((design) => [design, { ...band, design }]);
const treble = { frequencyHz: 14_000, gainDb: 12, q: 1 };

const PLOTS: Record<string, Plot> = {
  families: { hz: [200, 5000], decibels: [0, 12, 3], curves: eachFamily({ order: 4, gainDb: 12, q: 1 }) },
  orders: {
    hz: [100, 10_000],
    decibels: [0, 12, 3],
    curves: [1, 2, 4, 12].map((order) => [`order ${order}`, { design: 'butterworth', order, gainDb: 12, q: 1 }]),
  },
  cuts: { hz: [500, 10_000], decibels: [-100, 0, 20], curves: eachFamily({ type: 'lowpass', order: 6 }) },
  matched: {
    hz: [2000, 23_500],
    decibels: [0, 12, 3],
    curves: [
      ['cookbook', treble],
      ['matched', { ...treble, design: 'matched' }],
      ['cookbook at 384 kHz', treble, 384_000],
    ],
  },
  shelves: {
    hz: [20, 10_000],
    decibels: [0, 12, 3],
    curves: (['cookbook', 'zolzer', 'regalia', 'elliptic'] as const).map((design) => [
      design,
      { type: 'lowshelf', design, order: 4, frequencyHz: 300, gainDb: 12 },
    ]),
  },
  weightings: {
    hz: [20, 20_000],
    decibels: [-45, 15, 15],
    curves: WEIGHTING_CURVES.map((curve) => [curve, { type: 'weighting', curve }]),
  },
  graphic: {
    hz: [20, 20_000],
    decibels: [-12, 12, 6],
    curves: [['octave sliders', { type: 'graphic', gainsDb: [6, 6, 6, 0, -12, 12, -12, 0, 3, 9] }]],
  },
};

for (const [name, { hz, decibels, curves }] of Object.entries(PLOTS)) {
  const xs = Array.from({ length: POINTS }, (_, i) => hz[0] * (hz[1] / hz[0]) ** (i / (POINTS - 1)));
  const levels = curves.map(([label, band, sampleRate = 48_000]): [string, Float64Array] => [
    label,
    frequencyResponse({ bands: [band] }, sampleRate, xs).magnitudeDb,
  ]);
  await writeFile(`docs/images/${name}.svg`, draw({ x: hz, y: decibels, unit: 'dB', xs, curves: levels }));
}
