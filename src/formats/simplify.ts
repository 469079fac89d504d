// A preset in the terms that other equalizers have: cookbook biquads, first-order passes and gains.
import { bandFilters, designed } from '../design/band-filters.js';
import { plainSections } from '../design/biquads.js';
import { presetSpectrum } from '../design/response.js';
import { FrequencyGrid } from '../design/spectrum.js';
import { deviationDb } from '../design/survey.js';
import { logSpaced } from '../fit/curve.js';
import { fitBands } from '../fit/fit.js';
import { effectiveDesign } from '../preset/applicability.js';
import type { Band, Channel, Preset } from '../preset/preset.js';
import { bandWith, factor, gainBand, isGainBand } from './cookbook.js';

/** What a format can hold. */
export interface Capacity {
  channels: 'one' | 'left and right' | 'mid and side';
  holds(band: Band): boolean;
}

export interface Simplified {
  /** Its values need not be within our own limits. */
  preset: Preset;
  warnings: string[];
  /** It is exact, but its bands are not the original's. */
  isFactored: boolean;
}

const FITTED_BANDS = 16;
const FIT_FLOOR_DB = -48;

/** What becomes of each channel that a format lacks. */
const STAND_INS: Record<Capacity['channels'], Partial<Record<Channel, Channel | 'none'>>> = {
  one: { left: 'all', right: 'none', mid: 'all', side: 'none' },
  'left and right': { mid: 'all', side: 'none' },
  'mid and side': {},
};

export function withinChannels(preset: Preset, channels: Capacity['channels'], warnings: string[]): Preset {
  const bands = preset.bands.map((band, index): Band => {
    const standIn = STAND_INS[channels][band.channel];
    if (!standIn) return band;
    if (band.enabled)
      warnings.push(
        `Band ${index + 1}: the format has no ${band.channel} channel, so it ${standIn === 'none' ? 'is switched off' : 'acts on every channel'}.`,
      );
    return { ...band, channel: 'all', enabled: band.enabled && standIn !== 'none' };
  });
  return { ...preset, bands };
}

function isPlain(band: Band, sampleRate: number): boolean {
  return (
    effectiveDesign(band) === 'cookbook' &&
    !['tilt', 'bandpass-skirt', 'graphic', 'weighting'].includes(band.type) &&
    band.frequencyHz < sampleRate / 2
  );
}

/** The same response from plain bands, and the gain that is left over. */
function factored(band: Band, sampleRate: number): { bands: Band[]; gainDb: number } {
  const parts = bandFilters(band, sampleRate).flatMap((filter) =>
    plainSections(designed(filter)).flatMap((section) => factor(section, sampleRate) ?? []),
  );
  return {
    bands: parts.flatMap(({ bands }) =>
      bands.map((fields) => bandWith({ ...fields, channel: band.channel, enabled: band.enabled })),
    ),
    gainDb: band.enabled ? parts.reduce((sum, { gainDb }) => sum + gainDb, 0) : 0,
  };
}

export function simplify(original: Preset, sampleRate: number, capacity: Capacity): Simplified {
  const warnings: string[] = [];
  const wanted = withinChannels(original, capacity.channels, warnings);
  const preset = { ...wanted, bands: [] as Band[] };
  const [misfits, numbers] = [[] as Band[], { factored: [] as number[], fitted: [] as number[] }];
  let isExact = warnings.length === 0;

  wanted.bands.forEach((band, index) => {
    const { channel } = band;
    const isKept = isPlain(band, sampleRate);
    const { bands, gainDb } = isKept
      ? { bands: [{ ...band, design: 'cookbook' as const }], gainDb: 0 }
      : factored(band, sampleRate);
    if (channel !== 'all' && Math.abs(gainDb) > 1e-9) bands.push(bandWith({ ...gainBand(gainDb), channel }));
    if (bands.every((each) => capacity.holds(each))) {
      preset.bands.push(...bands);
      if (channel === 'all') preset.preampDb += gainDb;
      if (!isKept && !isGainBand(band)) numbers.factored.push(index + 1);
    } else if (band.enabled) {
      misfits.push(band);
      numbers.fitted.push(index + 1);
    } else {
      warnings.push(`Band ${index + 1}: it is switched off and the format cannot hold it, so it is left out.`);
    }
  });

  const listed = (list: number[]): string => `${list.length > 1 ? 'Bands' : 'Band'} ${list.join(', ')}`;
  if (numbers.factored.length > 0)
    warnings.push(`${listed(numbers.factored)}: factored into plain filters, which are exact at ${sampleRate} Hz.`);
  if (misfits.length > 0) {
    for (const channel of new Set(misfits.map((band) => band.channel)))
      preset.bands.push(...fitted(misfits, channel, wanted, sampleRate));
    const errorDb = deviationDb(wanted, preset, sampleRate).toFixed(2);
    warnings.push(
      `${listed(numbers.fitted)}: the format has no such filter, so its magnitude is fitted. Above −40 dB the error is at most ${errorDb} dB.`,
    );
    isExact = false;
  }
  const hasMidSide = preset.bands.some(({ channel }) => channel === 'mid' || channel === 'side');
  return { preset, warnings, isFactored: isExact && (numbers.factored.length > 0 || hasMidSide) };
}

function fitted(misfits: Band[], channel: Channel, preset: Preset, sampleRate: number): Band[] {
  const frequenciesHz = logSpaced(15, Math.min(21_000, 0.49 * sampleRate), 96);
  const bands = misfits.filter((band) => band.channel === channel).map((band): Band => ({ ...band, channel: 'all' }));
  const levels = presetSpectrum(
    { ...preset, preampDb: 0, bands },
    new FrequencyGrid(sampleRate, frequenciesHz),
    'all',
  ).magnitudeDb();
  const weightOf = (_: number, gainDb: number): number => (gainDb > FIT_FLOOR_DB + 4 ? 1 : 0.02);
  return fitBands(
    { frequenciesHz, gainsDb: levels.map((level) => Math.max(level, FIT_FLOOR_DB)) },
    { sampleRate, bandCount: FITTED_BANDS, maxQ: 50, maxGainDb: 36, enoughDb: 0.02, weightOf },
  ).map((band) => ({ ...band, channel }));
}
