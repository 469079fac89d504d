// What the readers fill in. It holds their bands to the limits, and keeps every warning.
import type { Section } from '../design/filters/filter.js';
import { frequencyResponse } from '../design/response.js';
import { levelsAt, logSpaced, type Curve } from '../fit/curve.js';
import { fitBands } from '../fit/fit.js';
import { clamp } from '../preset/check.js';
import { parsePreset } from '../preset/parse.js';
import { LIMITS, MAX_BANDS, MAX_TEXT_LENGTH, type Band } from '../preset/preset.js';
import { bandWith, factor, gainBand } from './cookbook.js';
import type { Alternative, ImportOptions, ImportResult } from './options.js';

export type Side = 'all' | 'left' | 'right';

/** Where in a file something stands, and what it acts on. */
export interface Place {
  /** Such as `Line 12`. */
  where: string;
  channel: Side;
  enabled?: boolean;
}

const MOST_WARNINGS = 100;
const MOST_CURVE_BANDS = 24;
const TOO_MANY = `it has more than the limit of ${MAX_BANDS} bands`;
const VALUE_NAMES = { frequencyHz: 'frequency', gainDb: 'gain', q: 'Q' } as const;

/** `left` and `right` together are `all`. */
export function sideOf(left: boolean, right: boolean): Side | undefined {
  return left && right ? 'all' : left ? 'left' : right ? 'right' : undefined;
}

/** Without its folder and its ending, which for AutoEq includes the kind of file. */
function nameOf(fileName: string | undefined): string | undefined {
  return fileName?.replace(/^.*[/\\]/s, '').replace(/([ ._-](Parametric|Graphic|FixedBand)EQ)?\.\w{1,5}$/i, '');
}

export class Draft {
  name: string | undefined;
  sampleRate: number;
  readonly alternatives: Alternative[] = [];
  readonly #warnings = new Set<string>();
  #unlisted = 0;
  readonly #bands: Band[] = [];
  readonly #gainsDb = { left: 0, right: 0 };
  readonly #curves: { place: Place; curve: Curve }[] = [];
  #hasFlatGain = false;

  constructor(readonly options: ImportOptions) {
    this.sampleRate = options.sampleRate ?? 48_000;
  }

  warn(where: string, text: string): void {
    if (this.#warnings.size < MOST_WARNINGS) this.#warnings.add(`${where}: ${text}`);
    else this.#unlisted++;
  }

  /** `what` is left out, because it `why`. */
  leaveOut(where: string, what: string, why = 'has no equivalent here'): void {
    this.warn(where, `${what} ${why}, and is left out.`);
  }

  addGain({ channel, enabled = true }: Place, gainDb: number): void {
    if (!enabled) return;
    if (channel !== 'right') this.#gainsDb.left += gainDb;
    if (channel !== 'left') this.#gainsDb.right += gainDb;
    this.#hasFlatGain = true;
  }

  addBand({ where, channel, enabled = true }: Place, fields: Partial<Band>): void {
    const band = bandWith({ ...fields, channel, enabled });
    const keys = ['frequencyHz', 'gainDb', 'q'] as const;
    const bad = keys.find((key) => Number.isNaN(band[key]) || (key !== 'gainDb' && band[key] <= 0));
    if (bad) return enabled ? this.leaveOut(where, 'the filter', `has no usable ${VALUE_NAMES[bad]}`) : undefined;
    for (const key of keys) {
      const value = clamp(band[key], LIMITS[key]);
      if (Math.abs(value - band[key]) > 1e-9)
        this.warn(
          where,
          `a ${VALUE_NAMES[key]} of ${Number(band[key].toPrecision(6))} is beyond the limit, and is taken as ${value}.`,
        );
      band[key] = value;
    }
    // The same band on the left and on the right is one band on both.
    const other = channel === 'left' ? 'right' : 'left';
    const twin = JSON.stringify({ ...band, channel: other });
    const match =
      channel === 'all'
        ? undefined
        : this.#bands.find((each) => each.channel === other && JSON.stringify(each) === twin);
    if (match) match.channel = 'all';
    else if (this.#bands.push(band) > MAX_BANDS) throw new RangeError(TOO_MANY);
  }

  /** Raw coefficients, as the bands that have the same response. */
  addSection(place: Place, section: Section): void {
    const factored = factor(section, this.sampleRate);
    if (!factored) return this.leaveOut(place.where, 'the filter', 'is unstable or incomplete');
    if (factored.losesPhase) this.warn(place.where, 'the filter keeps its magnitude, but not its phase or polarity.');
    this.addGain(place, factored.gainDb);
    for (const band of factored.bands) this.addBand(place, band);
  }

  /** It is fitted at the end, when it is known how many bands are left. */
  addCurve(place: Place, curve: Curve): void {
    if (this.#curves.push({ place, curve }) > MAX_BANDS) throw new RangeError(TOO_MANY);
  }

  finish(): ImportResult {
    this.#fitCurves();
    const { left, right } = this.#gainsDb;
    const common = Math.max(left, right);
    const isEmpty = this.#bands.length === 0 && left === 0 && right === 0;
    if (isEmpty && (!this.#hasFlatGain || this.#warnings.size > 0))
      throw new TypeError(['it holds no filter that can be used.', ...[...this.#warnings].slice(0, 8)].join('\n'));
    if (isEmpty) this.warn('The file', 'its curve is flat, so the preset has no bands.');
    const rounded = (gainDb: number): number => Number(gainDb.toFixed(9));
    if (Math.abs(left - right) > 1e-9)
      this.addBand(
        { where: 'Preamp', channel: left < right ? 'left' : 'right' },
        gainBand(rounded(Math.min(left, right) - common)),
      );
    const preampDb = clamp(rounded(common), LIMITS.preampDb);
    if (preampDb !== rounded(common))
      this.warn('Preamp', `${rounded(common)} dB is beyond the limit, and is taken as ${preampDb}.`);
    const name = (this.name ?? nameOf(this.options.fileName))?.slice(0, MAX_TEXT_LENGTH);
    return {
      preset: parsePreset({ name: name || undefined, preampDb, bands: this.#bands }),
      warnings: [...this.#warnings, ...(this.#unlisted > 0 ? [`There are ${this.#unlisted} more like these.`] : [])],
      alternatives: this.alternatives,
    };
  }

  #fitCurves(): void {
    const { sampleRate } = this;
    const frequenciesHz = logSpaced(20, Math.min(20_000, 0.47 * sampleRate), 96);
    const sides = [...new Set(this.#curves.map(({ place }) => place.channel))];
    sides.forEach((channel, index) => {
      const curves = this.#curves.filter(({ place }) => place.channel === channel);
      const levels = curves
        .map(({ curve }) => levelsAt(curve, frequenciesHz))
        .reduce((sum, each) => sum.map((level, i) => level + each[i]));
      const levelDb = Number(levels.toSorted()[levels.length >> 1].toFixed(2));
      const gainsDb = levels.map((level) => level - levelDb);
      const bandCount = Math.min(
        Math.floor((MAX_BANDS - 1 - this.#bands.length) / (sides.length - index)),
        MOST_CURVE_BANDS,
      );
      const bands = fitBands(
        { frequenciesHz, gainsDb },
        { sampleRate, bandCount, maxQ: 20, maxGainDb: 40, enoughDb: 0.04, weightOf: () => 1 },
      );
      const place = { channel, where: curves.map((each) => each.place.where).join(', ') };
      this.addGain(place, levelDb);
      for (const band of bands) this.addBand(place, band);
      const errors = frequencyResponse({ bands }, sampleRate, frequenciesHz).magnitudeDb.map((level, i) =>
        Math.abs(level - gainsDb[i]),
      );
      const [worst, rms] = [Math.max(...errors), Math.hypot(...errors) / Math.sqrt(errors.length)];
      if (worst > 0.005)
        this.warn(
          place.where,
          `the GraphicEQ curve is fitted with ${bands.length} bands. The error is ${rms.toFixed(2)} dB RMS, and at most ${worst.toFixed(2)} dB, at ${Math.round(frequenciesHz[errors.indexOf(worst)])} Hz.`,
        );
    });
  }
}
