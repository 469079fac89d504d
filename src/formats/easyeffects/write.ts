import { amplitude, decibels } from '../../design/filters/filter.js';
import { isBellOrShelf } from '../../preset/applicability.js';
import { clamp } from '../../preset/check.js';
import type { Band, Preset } from '../../preset/preset.js';
import { isGainBand } from '../cookbook.js';
import { originNote } from '../notes.js';
import type { ExportResult } from '../options.js';
import { simplify } from '../simplify.js';
import type { Fields } from '../tree.js';
import { COOKBOOK_MODE, LSP_TYPE_NAMES } from './bands.js';

const BANDS_PER_EQUALIZER = 32;
const MOST_GAIN_DB = 36;

function holds(band: Band): boolean {
  if (isGainBand(band)) return Math.abs(band.gainDb) <= MOST_GAIN_DB;
  const within = (value: number, min: number, max: number): boolean => value >= min && value <= max;
  return (
    band.design === 'cookbook' &&
    within(band.frequencyHz, 10, 24_000) &&
    within(band.q, 0.1, 100) &&
    (!isBellOrShelf(band) || Math.abs(band.gainDb) <= MOST_GAIN_DB)
  );
}

function fieldsOf(band: Band | undefined): Fields {
  const { frequencyHz = 1000, gainDb = 0, q = 1, enabled = true } = band ?? {};
  const type = band ? LSP_TYPE_NAMES[band.type] : 'Off';
  return {
    type,
    mode: COOKBOOK_MODE,
    slope: 'x1',
    frequency: frequencyHz,
    gain: band && isBellOrShelf(band) ? gainDb : 0,
    q,
    width: 4,
    mute: !enabled,
    solo: false,
  };
}

export function writeEasyEffects(original: Preset, sampleRate: number): ExportResult {
  const { preset, warnings, isFactored } = simplify(original, sampleRate, { channels: 'left and right', holds });
  if (preset.bands.some(({ type }) => type === 'bandpass'))
    warnings.push('EasyEffects 7.0 has no band-pass filter, so this needs a later version.');
  const sides = (['left', 'right'] as const).map((side) =>
    preset.bands.filter(({ channel }) => channel === 'all' || channel === side),
  );
  const [left, right] = sides.map((bands) => bands.filter((band) => !isGainBand(band)));
  const [leftGain, rightGain] = sides.map((bands) =>
    amplitude(bands.filter(isGainBand).reduce((sum, { gainDb }) => sum + gainDb, preset.preampDb)),
  );
  // The balance raises one side by as much as it lowers the other.
  let gainDb = Number(decibels((leftGain + rightGain) / 2).toFixed(9));
  const takeGain = (): number => {
    const part = clamp(gainDb, [-MOST_GAIN_DB, MOST_GAIN_DB]);
    gainDb -= part;
    return part;
  };
  const equalizers: Record<string, Fields> = {};
  for (
    let from = 0;
    from === 0 || from < Math.max(left.length, right.length) || gainDb !== 0;
    from += BANDS_PER_EQUALIZER
  ) {
    const count = clamp(Math.max(left.length, right.length) - from, [1, BANDS_PER_EQUALIZER]);
    const channelOf = (bands: Band[]): Fields =>
      Object.fromEntries(Array.from({ length: count }, (_, i) => [`band${i}`, fieldsOf(bands.at(from + i))]));
    equalizers[`equalizer#${from / BANDS_PER_EQUALIZER}`] = {
      bypass: false,
      'input-gain': takeGain(),
      'output-gain': takeGain(),
      mode: 'IIR',
      balance: from === 0 ? (100 * (rightGain - leftGain)) / (leftGain + rightGain) : 0,
      'pitch-left': 0,
      'pitch-right': 0,
      'num-bands': count,
      'split-channels': preset.bands.some((band) => band.channel !== 'all' && !isGainBand(band)),
      left: channelOf(left),
      right: channelOf(right),
    };
  }
  const file = {
    output: { blocklist: [], plugins_order: Object.keys(equalizers), ...equalizers },
    ...(isFactored && { note: originNote(original, sampleRate) }),
  };
  return { text: `${JSON.stringify(file, undefined, 4)}\n`, warnings };
}
