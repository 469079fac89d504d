import { parseBand, parsePreset } from './parse.js';
import type { Preset, PresetInput } from './preset.js';

function withoutDefaults<T extends object>(value: T, defaults: T): Partial<T> {
  return Object.fromEntries(
    Object.entries(value).filter(([key, field]) => key !== 'id' && field !== defaults[key as keyof T]),
  ) as Partial<T>;
}

/** The preset without its ids and defaults, but with its version. */
export function shortForm(preset: Preset): PresetInput {
  const plainBand = parseBand({});
  return {
    version: preset.version,
    ...withoutDefaults(preset, parsePreset({})),
    bands: preset.bands.map((band) => withoutDefaults(band, plainBand)),
  };
}
