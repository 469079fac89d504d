import { uses } from './applicability.js';
import { parseBand } from './parse.js';
import type { Band, BandType } from './preset.js';

/** The other types act on all of the spectrum. */
const REGIONS: Partial<Record<BandType, 'bandpass' | 'lowpass' | 'highpass'>> = {
  peaking: 'bandpass',
  notch: 'bandpass',
  bandpass: 'bandpass',
  'bandpass-skirt': 'bandpass',
  allpass: 'bandpass',
  lowshelf: 'lowpass',
  highpass: 'lowpass',
  highshelf: 'highpass',
  lowpass: 'highpass',
};

export const hasRegion = ({ type }: Band): boolean => type in REGIONS;

/** A filter that passes the part of the spectrum that the band acts on: what solo plays, and what a dynamic band listens to. */
export function regionOf(band: Band): Band {
  const type = REGIONS[band.type];
  const order = type !== 'bandpass' || (uses(band, 'order') && band.order > 2) ? 4 : 2;
  return parseBand({ type, design: 'butterworth', order, frequencyHz: band.frequencyHz, q: band.q });
}
