import { parseBand } from '../preset/parse.js';
import { LIMITS, type Band, type BandType, type Channel, type Preset } from '../preset/preset.js';

const BELOW: Partial<Band> = { type: 'lowpass', design: 'butterworth', order: 4 };
const ABOVE: Partial<Band> = { type: 'highpass', design: 'butterworth', order: 4 };
const AROUND: Partial<Band> = { type: 'bandpass', design: 'butterworth', order: 2 };

/** The part of the spectrum that each type acts on. The others act on all of it. */
const REGIONS: Partial<Record<BandType, Partial<Band>>> = {
  peaking: AROUND,
  notch: AROUND,
  bandpass: AROUND,
  'bandpass-skirt': AROUND,
  allpass: AROUND,
  lowshelf: BELOW,
  highpass: BELOW,
  highshelf: ABOVE,
  lowpass: ABOVE,
};

const COUNTERPARTS: Partial<Record<Channel, Channel>> = { left: 'right', right: 'left', mid: 'side', side: 'mid' };

export function canSolo({ type }: Band): boolean {
  return type in REGIONS;
}

/** What is heard of `preset` while the band with `soloId` is soloed: only the region and the channel that it affects. */
export function withSolo(preset: Preset, soloId: string | undefined): Preset {
  const band = preset.bands.find(({ id }) => soloId !== undefined && id === soloId);
  if (!band || !canSolo(band)) return preset;
  const bands = [parseBand({ ...REGIONS[band.type], id: 'solo', frequencyHz: band.frequencyHz, q: band.q })];
  const counterpart = COUNTERPARTS[band.channel];
  // A highpass above Nyquist is silence.
  if (counterpart)
    bands.push(parseBand({ type: 'highpass', frequencyHz: LIMITS.frequencyHz[1], channel: counterpart }));
  return { ...preset, bands };
}
