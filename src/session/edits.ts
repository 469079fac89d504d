// Edits as pure functions. A band that an edit leaves alone stays the same object, and so keeps its drawn curve.
import { uses } from '../preset/applicability.js';
import { clamp } from '../preset/check.js';
import { parseBand } from '../preset/parse.js';
import { LIMITS, type Band, type BandType, type Preset } from '../preset/preset.js';
import { significant } from '../preset/units.js';

/** In the editor every band has an id. */
export type EditedBand = Band & { id: string };
export type EditedPreset = Omit<Preset, 'bands'> & { bands: EditedBand[] };

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (word) => word.toString(36)).join('');
}

/** Gives ids by place to bands without one, so that setting a similar preset again ramps to it. */
export function withIds(preset: Preset): EditedPreset {
  const idAt = (index: number): string =>
    preset.bands.some(({ id }) => id === `band-${index + 1}`) ? newId() : `band-${index + 1}`;
  return { ...preset, bands: preset.bands.map((band, index) => ({ ...band, id: band.id ?? idAt(index) })) };
}

const STEEP: Partial<Band> = { design: 'butterworth', order: 4 };
const STARTING_QS: Partial<Record<BandType, number>> = { peaking: 1, notch: 8 };

/** A new band, with its frequency and gain rounded to what its fields show. */
export function newBand(type: BandType, frequencyHz: number, gainDb: number, more: Partial<Band> = {}): EditedBand {
  const band = parseBand({ type, frequencyHz: significant(frequencyHz, 4), q: STARTING_QS[type], ...more });
  return { ...band, gainDb: roundedGain(gainDb), id: newId() };
}

/** A band for a spot on the curve: a bell, or near either end a shelf, and at the very end a cut. */
export function bandAt(frequencyHz: number, gainDb: number): EditedBand {
  if (frequencyHz < 35) return newBand('highpass', frequencyHz, 0, STEEP);
  if (frequencyHz < 70) return newBand('lowshelf', frequencyHz, gainDb);
  if (frequencyHz > 16_000) return newBand('lowpass', frequencyHz, 0, STEEP);
  return newBand(frequencyHz > 10_000 ? 'highshelf' : 'peaking', frequencyHz, gainDb);
}

/** To a tenth of a decibel. Adding 0 turns −0 into 0. */
function roundedGain(gainDb: number): number {
  return clamp(Math.round(10 * gainDb) / 10 + 0, LIMITS.gainDb);
}

/** The middle of the widest gap between bands, away from the ends. */
export function freeFrequencyHz({ bands }: Preset): number {
  if (bands.length === 0) return 1000;
  const taken = [70, 10_000, ...bands.map(({ frequencyHz }) => clamp(frequencyHz, [70, 10_000]))].sort((a, b) => a - b);
  const gaps = taken.slice(1).map((hz, i) => hz / taken[i]);
  const widest = gaps.indexOf(Math.max(...gaps));
  return significant(taken[widest] * Math.sqrt(gaps[widest]), 2);
}

export interface Move {
  octaves?: number;
  gainDb?: number;
  /** q is multiplied by 2 to this power. */
  qOctaves?: number;
}

/** Moves those parameters that the band has, and rounds them to what its fields show. */
export function moved(band: EditedBand, { octaves, gainDb, qOctaves }: Move): EditedBand {
  return changed(band, {
    ...(octaves && uses(band, 'frequencyHz')
      ? { frequencyHz: clamp(significant(band.frequencyHz * 2 ** octaves, 4), LIMITS.frequencyHz) }
      : {}),
    ...(gainDb && uses(band, 'gainDb') ? { gainDb: roundedGain(band.gainDb + gainDb) } : {}),
    ...(qOctaves && uses(band, 'q') ? { q: clamp(significant(band.q * 2 ** qOctaves, 3), LIMITS.q) } : {}),
  });
}

/** Sets fields, and keeps the band valid. */
export function changed(band: EditedBand, fields: Partial<Band>): EditedBand {
  if (Object.entries(fields).every(([key, value]) => band[key as keyof Band] === value)) return band;
  const next = { ...band, ...fields };
  if (next.design === 'elliptic') next.order = clamp(next.order, LIMITS.ellipticOrder);
  return { ...parseBand(next), id: band.id };
}
