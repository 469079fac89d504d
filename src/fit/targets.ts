// Curves to aim a measurement at.
import { frequencyResponse } from '../design/response.js';
import type { Band } from '../preset/preset.js';
import { GRID_HZ } from './correction.js';
import { levelsAt, smoothed, type Curve } from './curve.js';

/** So high that the filters have their analog shapes. */
const SHAPE_RATE = 384_000;

const bell = (frequencyHz: number, gainDb: number, q: number): Partial<Band> => ({ frequencyHz, gainDb, q });
const shelf = (frequencyHz: number, gainDb: number, q: number): Partial<Band> => ({
  type: 'lowshelf',
  frequencyHz,
  gainDb,
  q,
});
const levelsOf = (bands: Partial<Band>[]): Float64Array =>
  frequencyResponse({ bands }, SHAPE_RATE, GRID_HZ).magnitudeDb;

export interface HouseShape {
  bassDb: number;
  /** Negative falls towards the treble. */
  tiltDbPerOctave: number;
}

export const USUAL_HOUSE: HouseShape = { bassDb: 4, tiltDbPerOctave: -0.5 };

interface BuiltInTarget {
  name: string;
  /** Whose it is, and what it holds for. */
  note: string;
  levels: (house: HouseShape) => Float64Array;
}

const xCurve = (dbPerOctave: number) => (): Float64Array =>
  GRID_HZ.map((hz) => -dbPerOctave * Math.max(Math.log2(hz / 2000), 0));

/** The filters were fitted to the published curves as AutoEq lists them, and are within 0.31 dB of those up to 10 kHz. */
const approximation = (name: string, of: string, rig: string, bands: Partial<Band>[]): BuiltInTarget => ({
  name,
  note: `An approximation of ${of}. It holds only for measurements made on ${rig}.`,
  levels: () => levelsOf(bands),
});

export const BUILT_IN_TARGETS = {
  flat: { name: 'Flat', note: '', levels: () => GRID_HZ.map(() => 0) },
  house: {
    name: 'House curve',
    note: 'For speakers in a room: more bass, and a gentle fall.',
    levels: ({ bassDb, tiltDbPerOctave }) =>
      levelsOf([shelf(105, bassDb, 0.71)]).map((level, i) => level + tiltDbPerOctave * Math.log2(GRID_HZ[i] / 1000)),
  },
  xCurve: { name: 'X-curve', note: 'For cinemas: flat to 2 kHz, then down 3 dB an octave.', levels: xCurve(3) },
  smallXCurve: { name: 'X-curve, small room', note: 'Flat to 2 kHz, then down 1.5 dB an octave.', levels: xCurve(1.5) },
  harmanOverEar: approximation('Harman over-ear 2018', 'Harman’s target for over-ear headphones', 'a GRAS ear', [
    shelf(113, 4.3, 0.56),
    bell(204, -2.8, 0.64),
    bell(1280, -3.2, 0.82),
    bell(3260, 9.7, 0.52),
    bell(20000, -21.7, 2),
  ]),
  harmanInEar: approximation('Harman in-ear 2019', 'Harman’s target for earphones', 'an IEC 60318-4 (“711”) coupler', [
    bell(40.1, 1.2, 0.81),
    shelf(107, 7.5, 0.49),
    bell(232, -2.8, 0.5),
    bell(1290, -2.6, 0.62),
    bell(2980, 10.2, 0.64),
    bell(6600, 3.1, 1.15),
    bell(13000, -4.2, 1.71),
    bell(20000, -19.7, 2.59),
  ]),
  diffuseField: approximation('Diffuse field, KEMAR', 'the diffuse-field response of GRAS’s KEMAR', 'a GRAS ear', [
    bell(206, -0.3, 1.56),
    bell(642, 1.7, 1.16),
    bell(1480, -1.3, 3.13),
    shelf(1550, -3.9, 0.86),
    bell(2860, 11.5, 0.69),
    bell(7480, -2.8, 5.34),
    bell(8290, 4.7, 3.39),
    bell(19500, -5.7, 1.89),
  ]),
  diffuseField5128: approximation(
    'Diffuse field, 5128',
    'the diffuse-field response of Brüel & Kjær’s 5128',
    'that head',
    [
      shelf(42.5, -0.2, 0.71),
      bell(754, 1.2, 1.73),
      bell(975, -0.3, 5.82),
      shelf(990, -4.1, 0.31),
      bell(1210, 0.6, 5.49),
      bell(1690, 0.6, 6),
      bell(2930, 11.7, 1.12),
      bell(5310, 4.7, 1.25),
      bell(8220, 5.5, 3.18),
      bell(9390, -3, 6),
      bell(10600, 3.5, 6),
      bell(11700, -1.1, 6),
      bell(15100, -1.4, 6),
      bell(15700, 0.5, 3.81),
      bell(20000, -5.3, 4.01),
    ],
  ),
} satisfies Record<string, BuiltInTarget>;

export type TargetId = keyof typeof BUILT_IN_TARGETS;

export function builtInTarget(id: TargetId, house = USUAL_HOUSE): Curve {
  const { levels }: BuiltInTarget = BUILT_IN_TARGETS[id];
  return { frequenciesHz: GRID_HZ, gainsDb: levels(house) };
}

/** A speaker is about level there, or falls. */
const LEAST_EAR_GAIN_DB = 2.5;

/** Measured at an ear drum, any headphone rises from the midrange to somewhere between 2 and 6 kHz. */
export function looksLikeHeadphones(measurement: Curve): boolean {
  const levels = smoothed(levelsAt(measurement, GRID_HZ), 16);
  const within = (lowHz: number, highHz: number): Float64Array =>
    levels.filter((_, i) => GRID_HZ[i] >= lowHz && GRID_HZ[i] <= highHz);
  const middle = within(400, 1000);
  return (
    Math.max(...within(2000, 6000)) - middle.reduce((sum, level) => sum + level) / middle.length > LEAST_EAR_GAIN_DB
  );
}
