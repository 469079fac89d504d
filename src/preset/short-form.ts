import { parseBand, parsePreset } from './parse.js';
import type { Band, Preset, PresetInput } from './preset.js';

const PLAIN_BAND = parseBand({});

function withoutDefaults<T extends object>(value: T, defaults: T): Partial<T> {
  return Object.fromEntries(
    Object.entries(value).filter(([key, field]) => key !== 'id' && field !== defaults[key as keyof T]),
  ) as Partial<T>;
}

/** The band without its id and its defaults. */
export function shortBand(band: Band): Partial<Band> {
  return withoutDefaults(band, PLAIN_BAND);
}

/** The preset without its ids and defaults, but with its version. */
export function shortForm(preset: Preset): PresetInput {
  return { version: preset.version, ...withoutDefaults(preset, parsePreset({})), bands: preset.bands.map(shortBand) };
}

/** Whether they differ in nothing but their bands' ids. */
export function isSamePreset(one: PresetInput, other: PresetInput): boolean {
  // Parsing puts the fields in order.
  const textOf = (preset: PresetInput): string => JSON.stringify(shortForm(parsePreset(preset)));
  return textOf(one) === textOf(other);
}
