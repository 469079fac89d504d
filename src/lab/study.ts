// Everything that the lab shows of one band.
import { peakOf } from '../analysis/level.js';
import { frequencyResponse } from '../design/response.js';
import { amplitude, decibels } from '../design/filters/filter.js';
import { logSpaced } from '../fit/curve.js';
import { uses } from '../preset/applicability.js';
import { clamp } from '../preset/check.js';
import type { Band } from '../preset/preset.js';
import { EXACT, type NumberFormat } from './arithmetic.js';
import { changesOf, transientOf, type Change, type Transient } from './change.js';
import { minus, size, type Complex } from './complex.js';
import { listing } from './listing.js';
import { differenceDb, levelsDb, limitCycleDb, noiseDensityDb, roundOff, testSignal } from './measure.js';
import { poleGrid, type Window } from './pole-grid.js';
import { quantized, Simulation } from './simulation.js';
import { Unrealizable, type Branches } from './structure.js';
import { LAB_STRUCTURES, type StructureId } from './structures/all.js';
import { subjectOfBand } from './subject.js';
import { poleRadius, polesAndZeros } from './transfer.js';

export interface Setup {
  band: Band;
  sampleRate: number;
  format: NumberFormat;
  signal: 'noise' | 'tone';
  /** The test signal's peak, in dBFS. */
  inputDb: number;
}

export interface Figures {
  /** The largest error of the quantized coefficients, and the error at each frequency. */
  errorDb: number;
  errorsDb: number[];
  /** How far the structure's own exact response is from the band's. Most are not at all. */
  departureDb: number;
  isStable: boolean;
  snrDb: number;
  noiseDb: number[];
  overflows: boolean;
  limitCycleDb: number | undefined;
}

export interface Entry {
  id: StructureId;
  name: string;
  summary: string;
  /** Its figures, or else why it cannot realize the band. */
  result: Figures | string;
}

export interface Survey {
  frequenciesHz: number[];
  /** The best first: those that work by their noise, then those that fail, then those that do not apply. */
  entries: Entry[];
}

export interface Detail {
  plane: { window: Window; grid: Complex[]; ideal: Complex[]; poles: Complex[]; zeros: Complex[]; isShifted: boolean };
  /** Or why there is none. */
  transient: Transient | string;
  listing: string;
}

const GRID_SIDE = 72;
/** Zoomed in, the picture is widened until it holds this many allowed poles. */
const FEWEST_POLES = 24;

/** Where the band is tested: at its own frequency, but not at a simple fraction of the rate. */
function omegaOf({ band, sampleRate }: Setup): number {
  return (2 * Math.PI * 0.9973 * (uses(band, 'frequencyHz') ? band.frequencyHz : 1000)) / sampleRate;
}

function orReason<T>(attempt: () => T): T | string {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Unrealizable) return error.message;
    throw error;
  }
}

function designs({ band, sampleRate, format }: Setup, id: StructureId): [ideal: Branches, stored: Branches] {
  if (uses(band, 'frequencyHz') && band.frequencyHz >= 0.4999 * sampleRate)
    throw new Unrealizable('At or above half the sample rate, a band is a plain gain.');
  const ideal = LAB_STRUCTURES[id].design(subjectOfBand(band, sampleRate));
  return [ideal, quantized(ideal, format)];
}

export function survey(setup: Setup): Survey {
  const { band, sampleRate, format, inputDb } = setup;
  const own = uses(band, 'q')
    ? [-1, -0.5, -0.25, 0, 0.25, 0.5, 1].map((side) => band.frequencyHz * (1 + side / band.q))
    : [];
  const top = Math.min(20_000, 0.49 * sampleRate);
  const frequenciesHz = [...logSpaced(10, top, 24), ...own.filter((hz) => hz > 10 && hz < top)].sort((a, b) => a - b);
  const omegas = frequenciesHz.map((hz) => (2 * Math.PI * hz) / sampleRate);
  const wanted = [
    ...frequencyResponse({ bands: [{ ...band, channel: 'all', enabled: true }] }, sampleRate, frequenciesHz)
      .magnitudeDb,
  ];
  const input = testSignal(setup.signal === 'tone' ? omegaOf(setup) : undefined, inputDb, format);
  const worst = (errors: number[]): number => Math.max(...errors.map(Math.abs));

  const figuresOf = (id: StructureId): Figures => {
    const [structure, [ideal, stored]] = [LAB_STRUCTURES[id], designs(setup, id)];
    const idealDb = levelsDb(structure, ideal, omegas);
    const errorsDb = differenceDb(levelsDb(structure, stored, omegas), idealDb);
    const isStable = poleRadius(structure, stored) < 1 - 1e-12;
    const { error, snrDb, overflows } = roundOff(structure, stored, format, isStable ? input : new Float64Array());
    return {
      errorDb: worst(errorsDb),
      errorsDb,
      departureDb: worst(differenceDb(idealDb, wanted)),
      isStable,
      snrDb: isStable ? snrDb : -Infinity,
      noiseDb: isStable && snrDb < Infinity ? noiseDensityDb(error, sampleRate, frequenciesHz) : [],
      overflows,
      limitCycleDb: isStable ? limitCycleDb(structure, stored, format, input) : undefined,
    };
  };
  const entries = (Object.keys(LAB_STRUCTURES) as StructureId[]).map((id) => ({
    id,
    name: LAB_STRUCTURES[id].name,
    summary: LAB_STRUCTURES[id].summary,
    result: orReason(() => figuresOf(id)),
  }));
  const scoreOf = ({ result }: Entry): number =>
    typeof result === 'string' ? -2000 : clamp(result.snrDb, [-1000, 1000]);
  return { frequenciesHz, entries: entries.sort((a, b) => scoreOf(b) - scoreOf(a)) };
}

/** For a structure that can realize the band. `isZoomed` looks closely at the pole nearest to the unit circle. */
export function detail(setup: Setup, id: StructureId, change: Change, isZoomed: boolean): Detail {
  const { band, format, sampleRate } = setup;
  const [structure, [ideal, stored]] = [LAB_STRUCTURES[id], designs(setup, id)];
  const { poles, zeros } = polesAndZeros(structure, stored);
  const idealPoles = polesAndZeros(structure, ideal).poles;
  const target = idealPoles
    .filter(([, im]) => im > -1e-7)
    .sort((a, b) => size(b) - size(a))
    .at(0);
  // A real pole is set by one coefficient, and its grid is not the complex pairs'.
  const hasGrid = format.kind !== 'float64' && idealPoles.some(([, im]) => im > 1e-6);

  const window = { centre: [0, 0] as Complex, radius: 1.12 };
  if (isZoomed && target) {
    window.centre = target;
    window.radius = hasGrid
      ? Math.max(1.5 * Math.min(...poles.map((pole) => size(minus(pole, target))), 1), 1e-8)
      : 3 * (1 - size(target));
    while (hasGrid && window.radius < 0.6 && poleGrid(structure, format, window, 14).length < FEWEST_POLES)
      window.radius *= 1.6;
  }
  const transient = changesOf(band).includes(change)
    ? orReason(() => transientOf(structure, { ...setup, change, omega: omegaOf(setup) }))
    : 'This band has nothing that moves.';
  const numbers = format.kind === 'fixed' ? `${format.coefficientBits}-bit coefficients` : format.kind;
  return {
    plane: {
      window,
      grid: hasGrid ? poleGrid(structure, format, window, GRID_SIDE) : [],
      ideal: idealPoles,
      poles,
      zeros,
      isShifted: stored.flat().some((each) => 'c0' in each),
    },
    transient,
    listing: listing(`${structure.name}, ${numbers}, ${sampleRate} Hz`, stored, format),
  };
}

const HEARD_RMS = 0.05;

/** `music` through the structure at the test's level, or only what is wrong with that, brought to a level that can be heard. */
export function audible(
  setup: Setup,
  id: StructureId,
  music: Float32Array,
  isErrorOnly: boolean,
): { samples: Float32Array<ArrayBuffer>; gainDb: number } {
  const [ideal, stored] = designs(setup, id);
  const peak = peakOf(music);
  const input = new Float64Array(music).map((sample) => (sample * amplitude(setup.inputDb)) / peak);
  const output = new Simulation(LAB_STRUCTURES[id], stored, setup.format).run(input);
  const exact = isErrorOnly ? new Simulation(LAB_STRUCTURES[id], ideal, EXACT).run(input) : undefined;
  const heard = exact ? output.map((sample, n) => sample - exact[n]) : output;
  const rms = Math.sqrt(heard.reduce((sum, sample) => sum + sample * sample, 0) / heard.length);
  const gain = rms > 0 && rms < Infinity ? HEARD_RMS / rms : 0;
  return { samples: new Float32Array(heard.map((sample) => gain * sample || 0)), gainDb: decibels(gain) };
}
