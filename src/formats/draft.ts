// What the readers fill in. It holds their bands to the limits, and keeps every warning.
import type { Section } from '../design/filters/filter.js';
import { frequencyResponse } from '../design/response.js';
import { levelsAt, logSpaced, type Curve } from '../fit/curve.js';
import { fitBands } from '../fit/fit.js';
import { clamp } from '../preset/check.js';
import { parsePreset } from '../preset/parse.js';
import { LIMITS, MAX_BANDS, MAX_TEXT_LENGTH, type Band, type Channel } from '../preset/preset.js';
import { bandWith, factor, gainBand } from './cookbook.js';
import type { Alternative, ImportOptions, ImportResult } from './options.js';
import { quoted } from './text.js';
import { Warnings } from './warnings.js';

/** Where in a file something stands, and what it acts on. */
export interface Place {
  /** Such as `Line 12`. */
  where: string;
  channel: Channel;
  enabled?: boolean;
}

export const MOST_CURVE_BANDS = 24;
export const MOST_ALTERNATIVES = 8;
export const TOO_MANY_BANDS = `it has more than the limit of ${MAX_BANDS} bands`;
const VALUE_NAMES = { frequencyHz: 'frequency', gainDb: 'gain', q: 'Q' } as const;

type ChannelPair = readonly [Channel, Channel];
const LEFT_RIGHT: ChannelPair = ['left', 'right'];
const MID_SIDE: ChannelPair = ['mid', 'side'];

/** The first and the second channel together are `all`. */
export function channelOf(hasFirst: boolean, hasSecond: boolean, isMidSide = false): Channel | undefined {
  const [first, second] = isMidSide ? MID_SIDE : LEFT_RIGHT;
  return hasFirst && hasSecond ? 'all' : hasFirst ? first : hasSecond ? second : undefined;
}

const tidyDb = (gainDb: number): number => Number(gainDb.toFixed(9));

/** Without its folder and its ending, which for AutoEq includes the kind of file. */
function nameOf(fileName: string | undefined): string | undefined {
  return fileName?.replace(/^.*[/\\]/s, '').replace(/([ ._-](Parametric|Graphic|FixedBand)EQ)?\.\w{1,5}$/i, '');
}

export class Draft extends Warnings {
  name: string | undefined;
  sampleRate: number;
  readonly alternatives: Alternative[] = [];
  readonly #bands: Band[] = [];
  readonly #curves: { place: Place; curve: Curve; what: string }[] = [];
  #preampDb = 0;
  #hasFlatGain = false;
  /** Filters on one pair of channels can be reordered and joined. Across a change of pair they cannot. */
  #run = { pair: LEFT_RIGHT, firstBand: 0, gainsDb: [0, 0] };

  constructor(readonly options: ImportOptions) {
    super();
    this.sampleRate = options.sampleRate ?? 48_000;
  }

  /** The one of a file's several parts that `options.device` names, or else the first. The others are offered. */
  choose<T extends { name: string; where: string }>(parts: T[]): T {
    const chosen = parts.find(({ name }) => name === this.options.device) ?? parts[0];
    parts
      .filter((part) => part !== chosen)
      .forEach(({ name, where }, i) => {
        this.warn(where, `${quoted(name)} is left out, because only ${quoted(chosen.name)} is read.`);
        if (i < MOST_ALTERNATIVES)
          this.alternatives.push({ label: `Read ${quoted(name)} instead`, options: { device: name } });
      });
    return chosen;
  }

  addGain({ channel, enabled = true }: Place, gainDb: number): void {
    if (!enabled) return;
    this.#hasFlatGain = true;
    if (channel === 'all') this.#preampDb += gainDb;
    else if (gainDb !== 0) {
      const index = this.#enter(channel);
      this.#run.gainsDb[index] += gainDb;
    }
  }

  /** Says whether the fields made a band. */
  addBand({ where, channel, enabled = true }: Place, fields: Partial<Band>): boolean {
    const band = bandWith({ ...fields, channel, enabled });
    const keys = ['frequencyHz', 'gainDb', 'q'] as const;
    const bad = keys.find((key) => Number.isNaN(band[key]) || (key !== 'gainDb' && band[key] <= 0));
    if (bad && enabled) this.leaveOut(where, 'the filter', `has no usable ${VALUE_NAMES[bad]}`);
    if (bad) return false;
    for (const key of keys) {
      const value = clamp(band[key], LIMITS[key]);
      if (Math.abs(value - band[key]) > 1e-9)
        this.warn(
          where,
          `a ${VALUE_NAMES[key]} of ${Number(band[key].toPrecision(6))} is beyond the limit, and is taken as ${value}.`,
        );
      band[key] = value;
    }
    // The same band on both of a pair is one band on all.
    const index = channel === 'all' ? -1 : this.#enter(channel);
    const twin = JSON.stringify({ ...band, channel: this.#run.pair[1 - index] });
    const match = this.#bands.slice(this.#run.firstBand).find((each) => index >= 0 && JSON.stringify(each) === twin);
    if (match) match.channel = 'all';
    else if (this.#bands.push(band) > MAX_BANDS) throw new RangeError(TOO_MANY_BANDS);
    return true;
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
  addCurve(place: Place, curve: Curve, what: string): void {
    if (this.#curves.push({ place, curve, what }) > MAX_BANDS) throw new RangeError(TOO_MANY_BANDS);
  }

  finish(): ImportResult {
    this.#fitCurves();
    this.#endRun();
    const [wantedDb, warnings] = [tidyDb(this.#preampDb), this.sentences];
    const isEmpty = this.#bands.length === 0 && wantedDb === 0;
    if (isEmpty && (!this.#hasFlatGain || warnings.length > 0))
      throw new TypeError(['it holds no filter that can be used.', ...warnings.slice(0, 8)].join('\n'));
    if (isEmpty) this.warn('The file', 'its curve is flat, so the preset has no bands.');
    const preampDb = clamp(wantedDb, LIMITS.preampDb);
    if (preampDb !== wantedDb) this.warn('Preamp', `${wantedDb} dB is beyond the limit, and is taken as ${preampDb}.`);
    const name = (this.name ?? nameOf(this.options.fileName))?.slice(0, MAX_TEXT_LENGTH);
    return {
      preset: parsePreset({ name: name || undefined, preampDb, bands: this.#bands }),
      warnings: this.sentences,
      alternatives: this.alternatives,
    };
  }

  /** Moves to the pair that has `channel`, and gives its place in it. */
  #enter(channel: Channel): number {
    const pair = MID_SIDE.includes(channel) ? MID_SIDE : LEFT_RIGHT;
    if (pair !== this.#run.pair) {
      this.#endRun();
      this.#run = { pair, firstBand: this.#bands.length, gainsDb: [0, 0] };
    }
    return pair.indexOf(channel);
  }

  /** The higher of the pair's gains joins the preamp, and the other channel gets a band for the difference. */
  #endRun(): void {
    const { pair, gainsDb } = this.#run;
    const differenceDb = tidyDb(gainsDb[0] - gainsDb[1]);
    this.#preampDb += Math.max(...gainsDb);
    if (differenceDb !== 0)
      this.addBand({ where: 'Preamp', channel: pair[differenceDb < 0 ? 0 : 1] }, gainBand(-Math.abs(differenceDb)));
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
      const { place, what } = curves[0];
      this.addGain(place, levelDb);
      for (const band of bands) this.addBand(place, band);
      const errors = frequencyResponse({ bands }, sampleRate, frequenciesHz).magnitudeDb.map((level, i) =>
        Math.abs(level - gainsDb[i]),
      );
      const [worst, rms] = [Math.max(...errors), Math.hypot(...errors) / Math.sqrt(errors.length)];
      for (const each of worst > 0.005 ? curves : [])
        this.warn(
          each.place.where,
          `${what} is fitted with ${bands.length} bands. The error is ${rms.toFixed(2)} dB RMS, and at most ${worst.toFixed(2)} dB, at ${Math.round(frequenciesHz[errors.indexOf(worst)])} Hz.`,
        );
    });
  }
}
