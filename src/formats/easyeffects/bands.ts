// One band of EasyEffects's equalizer as bands of ours.
import { deviationDb } from '../../design/survey.js';
import { bandwidthToQ } from '../../design/width.js';
import { isBellOrShelf } from '../../preset/applicability.js';
import { clamp } from '../../preset/check.js';
import { parsePreset } from '../../preset/parse.js';
import { LIMITS, type Band, type BandType, type Preset } from '../../preset/preset.js';
import { bandWith, factor } from '../cookbook.js';
import type { Draft } from '../draft.js';
import { frequencyIn, numberIn, quoted, wordIn } from '../text.js';
import type { Fields } from '../tree.js';
import { byBilinearTransform, byMatchedTransform, lspPrototypes, type LspFamily } from './lsp.js';

export const LSP_TYPE_NAMES: Partial<Record<BandType, string>> = {
  peaking: 'Bell',
  lowshelf: 'Lo-shelf',
  highshelf: 'Hi-shelf',
  lowpass: 'Lo-pass',
  highpass: 'Hi-pass',
  bandpass: 'Bandpass',
  notch: 'Notch',
  allpass: 'Allpass',
};
/** The one mode whose filters are the cookbook's. */
export const COOKBOOK_MODE = 'APO (DR)';
/** Until 2019, PulseEffects had GStreamer's equalizer, whose bands are the cookbook's with a width in hertz. */
const GSTREAMER_TYPES = new Map<string, BandType>([
  ['peak', 'peaking'],
  ['low-shelf', 'lowshelf'],
  ['high-shelf', 'highshelf'],
]);
/** A matched filter that is this close to the bilinear one is read as that, which takes fewer bands. */
const CLOSE_DB = 0.02;

const EMPTY = parsePreset({});
const chainOf = (bands: Partial<Band>[], preampDb = 0): Preset => ({ ...EMPTY, preampDb, bands: bands.map(bandWith) });
const isWithinLimits = ({ bands }: Preset): boolean =>
  bands.every((band) =>
    (['frequencyHz', 'gainDb', 'q'] as const).every((key) => band[key] === clamp(band[key], LIMITS[key])),
  );

function gstreamerChain(fields: Fields, sampleRate: number): Preset | undefined {
  const type = GSTREAMER_TYPES.get(wordIn(fields.type ?? 'peak').replace(/[ _]/, '-'));
  const [frequencyHz, gainDb, widthHz] = [
    frequencyIn(fields.frequency),
    numberIn(fields.gain ?? 0),
    frequencyIn(fields.width),
  ];
  const [omega, width] = [frequencyHz, widthHz].map((hz) =>
    Math.min((2 * Math.PI * hz) / sampleRate, 0.9999 * Math.PI),
  );
  return type && chainOf(width === 0 ? [] : [{ type, frequencyHz, gainDb, q: bandwidthToQ(width, omega) }]);
}

/** Its values need not be within the limits, or be numbers. Undefined for what is left out. */
export function easyEffectsChain(draft: Draft, where: string, fields: Fields, pitch: number): Preset | undefined {
  const { sampleRate } = draft;
  const [name, mode] = [wordIn(fields.type ?? 'Bell'), wordIn(fields.mode ?? 'RLC (BT)')];
  const old = 'width' in fields && !('mode' in fields) ? gstreamerChain(fields, sampleRate) : undefined;
  if (old || name === 'off') return old;
  const type = (Object.keys(LSP_TYPE_NAMES) as BandType[]).find(
    (each) => wordIn(LSP_TYPE_NAMES[each]) === (name === 'resonance' ? 'bell' : name),
  );
  const hasGain = type !== undefined && isBellOrShelf({ type });
  const [frequencyHz, q] = [pitch * frequencyIn(fields.frequency), numberIn(fields.q ?? 4.36)];
  const gainDb = hasGain ? numberIn(fields.gain ?? 0) : 0;
  const plain = chainOf([{ type, frequencyHz, gainDb, q: Math.max(q, 0.1) }]);
  if (type && mode === wordIn(COOKBOOK_MODE)) return plain;

  const [, family, transform] = /^(rlc|bwc|lrx) ?\((bt|mt)\)$/.exec(mode) ?? [];
  const slope = Number(
    /^x?([1-4])$/.exec(typeof fields.slope === 'number' ? `${fields.slope}` : wordIn(fields.slope ?? 'x1'))?.[1],
  );
  const filter = { family: family as LspFamily, type: name, slope, gainDb, q };
  const prototypes = family && slope ? lspPrototypes(filter) : undefined;
  if (!prototypes) {
    const what = `a band of type ${quoted(name)} in mode ${quoted(mode.toUpperCase())}`;
    draft.leaveOut(where, what, slope ? undefined : 'has no usable slope');
    return undefined;
  }
  const omega = Math.min((2 * Math.PI * frequencyHz) / sampleRate, 0.9999 * Math.PI);
  if (!(omega > 0 && q >= 0 && Number.isFinite(gainDb))) return chainOf([{ type, frequencyHz, gainDb, q }]);
  // A flat band stays one band, to be moved later.
  if (hasGain && gainDb === 0) return chainOf([{ type, frequencyHz, q: flatQ(name, slope, q) }]);

  const by = (toSection: typeof byBilinearTransform): Preset => {
    const parts = prototypes.flatMap((prototype) => factor(toSection(prototype, omega), sampleRate) ?? []);
    return chainOf(
      parts.flatMap(({ bands }) => bands.map(tidied)),
      parts.reduce((sum, part) => sum + part.gainDb, 0),
    );
  };
  const bilinear = by(byBilinearTransform);
  if (transform === 'bt') return bilinear;
  const matched = by(byMatchedTransform);
  const errorDb = deviationDb(matched, bilinear, sampleRate);
  if (errorDb < CLOSE_DB) return bilinear;
  if (isWithinLimits(matched)) return matched;
  draft.warn(
    where,
    `the mode ${quoted(mode.toUpperCase())} is read as BT. Above −40 dB that is at most ${errorDb.toFixed(2)} dB off.`,
  );
  return bilinear;
}

/** The cookbook's Q for a bell or a shelf of LSP's at a very small gain. */
const flatQ = (name: string, slope: number, q: number): number =>
  name === 'bell' ? (1 + (2 * q) / slope) / (2 * Math.SQRT2) : (1 + q) / 2;

/** Without the last digits, which factoring leaves ragged. */
const tidied = (band: Partial<Band>): Partial<Band> =>
  Object.fromEntries(
    Object.entries(band).map(([key, value]) => [
      key,
      typeof value === 'number' ? Number(value.toPrecision(10)) : value,
    ]),
  );
