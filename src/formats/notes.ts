// What an exported file says in comments, for when it comes back: its name, and, where bands had to be
// factored, the preset that it was made from.
import type { Preset } from '../preset/preset.js';
import { fromToken, toToken } from '../preset/token.js';
import { escaped } from './text.js';

export interface Origin {
  preset: Preset;
  sampleRate: number;
}

export const originNote = (preset: Preset, sampleRate: number): string =>
  `Lattice EQ preset at ${sampleRate} Hz ${toToken(preset)}`;

export function notesFor(preset: Preset, sampleRate: number, isFactored: boolean): string[] {
  return [
    ...(preset.name ? [`# Name: ${escaped(preset.name)}`] : []),
    ...(isFactored ? [`# ${originNote(preset, sampleRate)}`] : []),
  ];
}

const NAME_LINE = /^# Name: (".{1,1300}")$/m;

/** Its other lines keep their numbers. */
export const withoutName = (text: string): string => text.replace(NAME_LINE, '#');

export function nameIn(text: string): string | undefined {
  try {
    return JSON.parse(NAME_LINE.exec(text)?.[1] ?? '') as string;
  } catch {
    return undefined;
  }
}

export function originIn(text: string): Origin | undefined {
  const [, rate, token] = /Lattice EQ preset at ([\d.]{4,20}) Hz ([\w-]+)/.exec(withoutName(text)) ?? [];
  try {
    return token ? { preset: fromToken(token), sampleRate: Number(rate) } : undefined;
  } catch {
    return undefined;
  }
}
