// Draws the plots of docs/filters.md from the product's own frequencyResponse.
import { writeFile } from 'node:fs/promises';
import { frequencyResponse } from '../../src/design/response.ts';
import { FAMILIES, WEIGHTING_CURVES, type Band } from '../../src/preset/preset.ts';

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [720, 280, 44, 16, 36, 26];
const COLOURS = ['#0a6cc9', '#c42f63', '#137a48', '#b84c0a'];
const DASHES = ['', '8 3', '3 3', '10 3 2 3'];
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

function draw({ hz: [lowHz, highHz], decibels: [lowDb, highDb, stepDb], curves }: Plot): string {
  const margin = (highDb - lowDb) / 20;
  const x = (hz: number): string =>
    (LEFT + ((WIDTH - LEFT - RIGHT) * Math.log(hz / lowHz)) / Math.log(highHz / lowHz)).toFixed(1);
  const y = (level: number): string =>
    (
      TOP +
      ((HEIGHT - TOP - BOTTOM) * (highDb + margin - Math.max(level, lowDb - margin))) / (highDb - lowDb + 2 * margin)
    ).toFixed(1);
  const ticksHz = [10, 100, 1000, 10_000]
    .flatMap((decade) => [decade, 2 * decade, 5 * decade])
    .filter((hz) => hz >= lowHz && hz <= highHz);
  const ticksDb = Array.from({ length: (highDb - lowDb) / stepDb + 1 }, (_, i) => lowDb + i * stepDb);
  const frequencies = Array.from({ length: POINTS }, (_, i) => lowHz * (highHz / lowHz) ** (i / (POINTS - 1)));

  const grid = [
    ...ticksHz.map((hz) => `M${x(hz)} ${TOP}V${HEIGHT - BOTTOM}`),
    ...ticksDb.map((level) => `M${LEFT} ${y(level)}H${WIDTH - RIGHT}`),
  ];
  const lines = curves.map(([name, band, sampleRate = 48_000], i) => {
    const { magnitudeDb } = frequencyResponse({ bands: [band] }, sampleRate, frequencies);
    const path = `M${frequencies.map((hz, n) => `${x(hz)} ${y(magnitudeDb[n])}`).join('L')}M${LEFT + 160 * i} 18h26`;
    return `<path d="${path}" fill="none" stroke="${COLOURS[i]}" stroke-width="1.8" stroke-dasharray="${DASHES[i]}"/><text x="${LEFT + 160 * i + 32}" y="22">${name}</text>`;
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" width="${WIDTH}" font-family="sans-serif" font-size="12" fill="#414957">`,
    `<rect width="100%" height="100%" rx="8" fill="#fbfbfc"/><path d="${grid.join('')}" stroke="#e0e3e8"/><text x="${LEFT - 8}" y="22" text-anchor="end">dB</text>`,
    ...ticksHz.map(
      (hz) => `<text x="${x(hz)}" y="${HEIGHT - 9}" text-anchor="middle">${hz < 1000 ? hz : `${hz / 1000}k`}</text>`,
    ),
    ...ticksDb.map((level) => `<text x="${LEFT - 8}" y="${y(level)}" dy="4" text-anchor="end">${level}</text>`),
    ...lines,
    '</svg>\n',
  ].join('\n');
}

for (const [name, plot] of Object.entries(PLOTS)) await writeFile(`docs/images/${name}.svg`, draw(plot));
