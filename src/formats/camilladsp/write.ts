import { stringify } from 'yaml';
import { isBellOrShelf } from '../../preset/applicability.js';
import type { Band, Preset } from '../../preset/preset.js';
import { bandWith, gainBand, isGainBand } from '../cookbook.js';
import { notesFor } from '../notes.js';
import type { ExportResult } from '../options.js';
import { simplify } from '../simplify.js';
import { BIQUAD_NAMES } from './filters.js';

const CHANNELS = { all: [0, 1], left: [0], right: [1], mid: [0], side: [1] };

const tidy = (value: number): number => Number(value.toPrecision(10));

function definitionOf(band: Band): object {
  const [type, freq, gain] = [BIQUAD_NAMES[band.type], tidy(band.frequencyHz), tidy(band.gainDb)];
  if (isGainBand(band)) return { type: 'Gain', parameters: { gain } };
  if (band.design !== 'cookbook') return { type: 'Biquad', parameters: { type: `${type}FO`, freq } };
  return { type: 'Biquad', parameters: { type, freq, ...(isBellOrShelf(band) && { gain }), q: tidy(band.q) } };
}

/** Sum and difference, times `gain`. */
function butterfly(gain: number): object {
  const mapping = [0, 1].map((dest) => ({
    dest,
    sources: [0, 1].map((channel) => ({ channel, gain, scale: 'linear', inverted: dest * channel === 1 })),
  }));
  return { channels: { in: 2, out: 2 }, mapping };
}

/** The filters and pipeline of version 3 and later, to go below one's own `devices`. */
export function writeCamillaDsp(original: Preset, sampleRate: number): ExportResult {
  const { preset, warnings, isFactored } = simplify(original, sampleRate, {
    channels: 'mid and side',
    holds: () => true,
  });
  const filters: Record<string, object> = {};
  const pipeline: { type: string; name?: string; channels?: number[]; bypassed?: boolean; names?: string[] }[] = [];
  let isMidSide = false;
  const convert = (toMidSide: boolean): void => {
    if (toMidSide !== isMidSide) pipeline.push({ type: 'Mixer', name: toMidSide ? 'to_mid_side' : 'to_left_right' });
    isMidSide = toMidSide;
  };
  [bandWith(gainBand(preset.preampDb)), ...preset.bands].forEach((band, index) => {
    const name = index === 0 ? 'preamp' : `band_${index}`;
    filters[name] = definitionOf(band);
    if (band.channel !== 'all') convert(band.channel === 'mid' || band.channel === 'side');
    const [last, channels] = [pipeline.at(-1), CHANNELS[band.channel]];
    if (last?.channels?.join() === channels.join() && !last.bypassed === band.enabled) last.names?.push(name);
    else pipeline.push({ type: 'Filter', channels, ...(!band.enabled && { bypassed: true }), names: [name] });
  });
  convert(false);
  const mixers = pipeline.some(({ type }) => type === 'Mixer')
    ? { to_mid_side: butterfly(0.5), to_left_right: butterfly(1) }
    : undefined;
  return {
    text: [
      ...notesFor(original, sampleRate, isFactored),
      stringify({ filters, mixers, pipeline }, { aliasDuplicateObjects: false }),
    ].join('\n'),
    warnings,
  };
}
