// How the editor shows a preset. None of this changes the sound.
import { checkObject } from '../preset/check.js';

/** The values that each setting can take, the default first. */
export const DISPLAY_CHOICES = {
  rangeDb: [12, 3, 6, 30],
  phase: [false, true],
  groupDelay: [false, true],
  widthUnit: ['q', 'octaves', 'hz', 'slope'],
  analyzer: ['spectrum', 'third-octave', 'octave', 'off'],
  before: [true, false],
  tiltDbPerOctave: [4.5, 0, 1.5, 3, 6],
  speed: ['medium', 'slow', 'fast'],
  peakHold: [false, true],
} as const;

export type Display = { readonly [Key in keyof typeof DISPLAY_CHOICES]: (typeof DISPLAY_CHOICES)[Key][number] };

/** Keeps the valid settings of `value`, and gives the rest their defaults. */
export function parseDisplay(value: unknown = {}): Display {
  const settings = checkObject(value, 'view');
  const entries = Object.entries(DISPLAY_CHOICES).map(([key, choices]) => [
    key,
    choices.find((choice) => choice === settings[key]) ?? choices[0],
  ]);
  return Object.fromEntries(entries) as Display;
}
