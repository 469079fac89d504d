import type { Preset } from '../preset/preset.js';

/** How to read what a file leaves open. */
export interface Interpretation {
  /**
   * The frequency of `LS` or `HS` with a Q: its `corner`, as in Equalizer APO, or its `midpoint`, as AutoEq and
   * squig.link mean. By default the corner, unless the file's name or form is theirs.
   */
  shelfFrequency?: 'corner' | 'midpoint';
  /** `Fc 62.500`: in `thousands`, as in Equalizer APO, or a `decimal`. */
  threeDecimals?: 'thousands' | 'decimal';
  /**
   * The name that Equalizer APO's Device patterns are matched against, by default the first playback device's.
   * Or which part of a file to read: EasyEffects's `output` or `input`, or one of several presets or tables.
   */
  device?: string;
  /** For coefficients and bandwidths in octaves, unless the file states its own. 48,000 if left out. */
  sampleRate?: number;
}

export interface ImportOptions extends Interpretation {
  /** For messages, and for the preset's name if the file gives none. */
  fileName?: string;
  /** The files that `Include` may name, by name or path. */
  includes?: Readonly<Record<string, Uint8Array>>;
}

export interface Alternative {
  label: string;
  /** Import again with these added to get it. */
  options: Interpretation;
}

export interface ImportResult {
  preset: Preset;
  /** Everything that was left out, changed or guessed, as sentences that name the line. */
  warnings: string[];
  /** Other ways to read an ambiguous file. */
  alternatives: Alternative[];
}

export interface ImportedCurve {
  /** Rising. */
  frequenciesHz: number[];
  gainsDb: number[];
  /** Everything that was left out or guessed, as sentences that name the line. */
  warnings: string[];
}

export type PresetFormat =
  | 'json'
  | 'apo'
  | 'pipewire'
  | 'graphiceq'
  | 'camilladsp'
  | 'easyeffects'
  | 'poweramp'
  | 'minidsp'
  | 'sos-json'
  | 'sos-csv';

export interface ExportOptions {
  /** The rate at which the other program runs. 48,000 if left out. */
  sampleRate?: number;
}

export interface ExportResult {
  text: string;
  /** Whatever the format could not hold exactly, with the error. */
  warnings: string[];
}
