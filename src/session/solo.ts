import { parseBand } from '../preset/parse.js';
import { LIMITS, type Channel, type Preset } from '../preset/preset.js';
import { hasRegion, regionOf } from '../preset/region.js';

const COUNTERPARTS: Partial<Record<Channel, Channel>> = { left: 'right', right: 'left', mid: 'side', side: 'mid' };

/** What is heard of `preset` while the band with `soloId` is soloed: only the region and the channel that it affects. */
export function withSolo(preset: Preset, soloId: string | undefined): Preset {
  const band = preset.bands.find(({ id }) => soloId !== undefined && id === soloId);
  if (!band || !hasRegion(band)) return preset;
  const bands: Preset['bands'] = [{ ...regionOf(band), id: 'solo' }];
  const counterpart = COUNTERPARTS[band.channel];
  // A highpass above Nyquist is silence.
  if (counterpart)
    bands.push(parseBand({ type: 'highpass', frequencyHz: LIMITS.frequencyHz[1], channel: counterpart }));
  return { ...preset, bands };
}
