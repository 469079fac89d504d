// The stored form of the two presets and the settings. docs/app.md describes it.
import { checkArray, checkBoolean, checkChoice, checkInteger, checkObject } from '../preset/check.js';
import { parsePreset } from '../preset/parse.js';
import type { Preset } from '../preset/preset.js';
import { parseDisplay, type Display } from './display.js';

const THEMES = ['system', 'dark', 'light'] as const;
export type Theme = (typeof THEMES)[number];

export interface Settings {
  activeSlot: number;
  bypassed: boolean;
  autoGain: boolean;
  limiter: boolean;
  /** Whether the meters' figures show. */
  meters: boolean;
  theme: Theme;
  view: Display;
}

export interface StoredSession extends Settings {
  version: 1;
  /** A and B. */
  slots: Preset[];
}

export function checkVersion(version: unknown): 1 {
  if (version === 1) return version;
  throw new RangeError(
    typeof version === 'number' ? 'they are from a later version of Lattice EQ' : 'they have no version',
  );
}

export function parseSession(value: unknown): StoredSession {
  const {
    version,
    slots,
    activeSlot = 0,
    bypassed = false,
    autoGain = false,
    limiter = true,
    meters = false,
    theme = 'system',
    view,
  } = checkObject(value, 'session');
  return {
    version: checkVersion(version),
    slots: [0, 1].map((slot) => parsePreset(checkArray(slots, 'slots')[slot])),
    activeSlot: checkInteger(activeSlot, 'activeSlot', [0, 1]),
    bypassed: checkBoolean(bypassed, 'bypassed'),
    autoGain: checkBoolean(autoGain, 'autoGain'),
    limiter: checkBoolean(limiter, 'limiter'),
    meters: checkBoolean(meters, 'meters'),
    theme: checkChoice(theme, 'theme', THEMES),
    view: parseDisplay(view),
  };
}
