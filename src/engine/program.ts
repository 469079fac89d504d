import { bandFilters, gainFilter } from '../design/band-filters.js';
import { hasCentre, isHighOrder, type Filter } from '../design/filters/filter.js';
import { checkInteger, checkNumber } from '../preset/check.js';
import { parsePreset } from '../preset/parse.js';
import { CHANNELS, STRUCTURES, SWITCHINGS, type Channel, type PresetInput, type Structure } from '../preset/preset.js';
import { Field, Header, MAX_CHANNELS, Route, StructureCode } from './program-layout.js';

const MAX_RAMP_SECONDS = 3600;

/** What an engine runs at. */
export interface Format {
  sampleRate: number;
  channels: number;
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
): Float64Array {
  const preset = parsePreset(input);
  const rampFrames = Math.round(checkNumber(rampSeconds, 'rampSeconds', [0, MAX_RAMP_SECONDS]) * sampleRate);

  const records = [record(gainFilter(preset.preampDb), -1, Route.All, 'transposed')];
  preset.bands.forEach((band, index) => {
    const route = routeOf(band.channel, channels);
    if (!band.enabled || route === undefined) return;
    const identity = band.id === undefined ? -2 - index : hash(band.id);
    for (const filter of bandFilters(band, sampleRate)) records.push(record(filter, identity, route, preset.structure));
  });

  const program = new Float64Array(Header.Length + records.length * Field.Length);
  program[Header.FilterCount] = records.length;
  program[Header.Switching] = SWITCHINGS.indexOf(preset.switching);
  program[Header.RampFrames] = rampFrames;
  records.forEach((fields, index) => program.set(fields, Header.Length + index * Field.Length));
  return program;
}

/** A single channel is the left one and the mid; it has no right or side. */
function routeOf(channel: Channel, channels: number): Route | undefined {
  if (channels > 1) return CHANNELS.indexOf(channel);
  return channel === 'right' || channel === 'side' ? undefined : Route.All;
}

function record(filter: Filter, identity: number, route: Route, structure: Structure): number[] {
  const isOneBiquad = !isHighOrder(filter) || filter.order <= (hasCentre(filter) ? 1 : 2);
  const wiring = structure === 'auto' && !isOneBiquad ? StructureCode.Lattice : STRUCTURES.indexOf(structure);
  const { shape, method, order, rippleDb, attenuationDb, omega, gainDb, q } = filter;
  const { b0, b1, b2, a0, a1, a2 } = filter.fixed;
  // In the order of `Field`.
  return [
    identity,
    shape,
    method,
    order,
    rippleDb,
    attenuationDb,
    route,
    wiring,
    b0,
    b1,
    b2,
    a0,
    a1,
    a2,
    omega,
    gainDb,
    q,
  ];
}

/** 32-bit FNV-1a. If two ids collide, one band ramps into the other where it would have crossfaded. */
function hash(text: string): number {
  let result = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) result = Math.imul(result ^ text.charCodeAt(i), 0x01000193);
  return result >>> 0;
}
