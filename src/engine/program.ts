import { bandFilters, gainFilter } from '../design/band-filters.js';
import { hasCentre, hasGain, isHighOrder, Method, type Filter } from '../design/filters/filter.js';
import { firSize, isLinear, latencyOf } from '../design/linear-phase.js';
import { isDynamic } from '../preset/applicability.js';
import { checkInteger, checkNumber } from '../preset/check.js';
import { parsePreset } from '../preset/parse.js';
import {
  CHANNELS,
  STRUCTURES,
  SWITCHINGS,
  type Band,
  type Dynamic,
  type PresetInput,
  type Structure,
} from '../preset/preset.js';
import { regionOf } from '../preset/region.js';
import { compileFir } from './fir.js';
import { CONTROL_SECONDS, Field, Header, MAX_CHANNELS, Role, Route, StructureCode } from './program-layout.js';

const MAX_RAMP_SECONDS = 3600;

/** What an engine runs at. */
export interface Format {
  sampleRate: number;
  channels: number;
}

/** A preset as the kernel takes it. */
export interface Program {
  /** See program-layout.ts. */
  fields: Float64Array;
  /** In linear phase. */
  fir?: Float32Array<ArrayBuffer>;
  latencyFrames: number;
  bandCount: number;
}

export function checkChannels(value: unknown): number {
  return checkInteger(value, 'channels', [1, MAX_CHANNELS]);
}

/**
 * Validates a preset and lays it out for the kernel. Everything that can throw or take long happens
 * here, away from the audio thread.
 */
export function compileProgram(
  input: PresetInput,
  { sampleRate, channels }: Format,
  rampSeconds: unknown = 0,
): Program {
  const preset = parsePreset(input);
  const rampFrames = Math.round(checkNumber(rampSeconds, 'rampSeconds', [0, MAX_RAMP_SECONDS]) * sampleRate);
  const bands = channels > 1 ? preset.bands : preset.bands.map(inMono);

  const records = [record(gainFilter(preset.preampDb), -1, Route.All, 'transposed')];
  bands.forEach((band, index) => {
    if (!band.enabled || isLinear(preset, band)) return;
    const identity = band.id === undefined ? -2 - index : hash(band.id);
    const filters = bandFilters(band, sampleRate);
    if (isDynamic(band) && filters[0].method !== Method.Gain)
      records.push(...dynamicRecords(band, index, filters[0], identity, sampleRate));
    else
      records.push(
        ...filters.map((filter) => record(filter, identity, CHANNELS.indexOf(band.channel), preset.structure)),
      );
  });

  const fields = new Float64Array(Header.Length + records.length * Field.Length);
  fields[Header.FilterCount] = records.length;
  fields[Header.Switching] = SWITCHINGS.indexOf(preset.switching);
  fields[Header.RampFrames] = rampFrames;
  records.forEach((values, index) => fields.set(values, Header.Length + index * Field.Length));
  const program = { fields, latencyFrames: latencyOf(preset, sampleRate), bandCount: bands.length };
  if (preset.phase === 'minimum') return program;

  const size = firSize(preset, sampleRate);
  const { id, spectra } = compileFir(
    bands.filter((band) => isLinear(preset, band)),
    sampleRate,
    size,
  );
  fields[Header.FirId] = id;
  fields[Header.PartitionFrames] = size.partitionFrames;
  fields[Header.Partitions] = size.taps / size.partitionFrames;
  fields[Header.FirCount] = spectra.length / (4 * size.taps);
  return { ...program, fir: spectra };
}

/** A single channel is the left one and the mid; it has no right or side. */
function inMono(band: Band): Band {
  return { ...band, channel: 'all', enabled: band.enabled && band.channel !== 'right' && band.channel !== 'side' };
}

function record(filter: Filter, identity: number, route: Route, structure: Structure): Float64Array {
  const isOneBiquad = !isHighOrder(filter) || filter.order <= (hasCentre(filter) ? 1 : 2);
  const wiring = structure === 'auto' && !isOneBiquad ? StructureCode.Lattice : STRUCTURES.indexOf(structure);
  const { shape, method, order, rippleDb, attenuationDb, omega, gainDb, q } = filter;
  const { b0, b1, b2, a0, a1, a2 } = filter.fixed;
  const values = new Float64Array(Field.Length);
  // In the order of `Field`.
  values.set([identity, shape, method, order, rippleDb, attenuationDb, route, wiring, b0, b1, b2, a0, a1, a2]);
  values.set([omega, gainDb, q], Field.Omega);
  return values;
}

/** The detector's filter, and then the band's. Both are lattices, because the band never rests for long. */
function dynamicRecords(
  band: Band & { dynamic: Dynamic },
  index: number,
  filter: Filter,
  identity: number,
  sampleRate: number,
): Float64Array[] {
  const [region] = bandFilters(regionOf(band), sampleRate);
  const [detector, moving] = [
    record(region, identity, Route.All, 'lattice'),
    record(filter, identity, CHANNELS.indexOf(band.channel), 'lattice'),
  ];
  const { rangeDb, thresholdDb, ratio, attackSeconds, releaseSeconds } = band.dynamic;
  // The detector and the band take time of their own. It comes off the smoothing, so that the times set are those heard.
  const lag = lagOf(region) + lagOf(filter) + (CONTROL_SECONDS * sampleRate) / 2;
  const framesOf = (seconds: number): number => Math.max(seconds * sampleRate - lag, (seconds * sampleRate) / 2);
  detector[Field.Role] = Role.Detector;
  moving.set([Role.Dynamic, index, rangeDb, thresholdDb, 1 - 1 / ratio], Field.Role);
  moving.set([framesOf(attackSeconds), framesOf(releaseSeconds)], Field.AttackFrames);
  return [detector, moving];
}

/** About a Butterworth filter's group delay in its band, in frames. */
function lagOf(filter: Filter): number {
  const order = isHighOrder(filter) ? filter.order : hasCentre(filter) ? 1 : 2;
  const prototype = 1 / Math.sin(Math.PI / (2 * order));
  const share = hasGain(filter) ? 0.25 : 1;
  return (share * prototype * (hasCentre(filter) ? 2 * filter.q : 0.5)) / Math.sin(filter.omega);
}

/** 32-bit FNV-1a. If two ids collide, one band ramps into the other where it would have crossfaded. */
function hash(text: string): number {
  let result = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) result = Math.imul(result ^ text.charCodeAt(i), 0x01000193);
  return result >>> 0;
}
