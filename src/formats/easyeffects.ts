// EasyEffects, and PulseEffects before it. Their equalizer is LSP's.
import { amplitude, decibels } from '../design/filters/filter.js';
import { isBellOrShelf } from '../preset/applicability.js';
import { clamp } from '../preset/check.js';
import type { Band, BandType, Preset } from '../preset/preset.js';
import { isGainBand } from './cookbook.js';
import type { Draft, Place, Side } from './draft.js';
import { originNote } from './notes.js';
import type { ExportResult } from './options.js';
import { simplify } from './simplify.js';
import { isRecord, isTrue, lineAt, numberIn, quoted, wordIn } from './text.js';

const TYPE_NAMES: Partial<Record<BandType, string>> = {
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
const COOKBOOK_MODE = 'APO (DR)';
const BANDS_PER_EQUALIZER = 32;
const MOST_GAIN_DB = 36;
const MOST_PLUGINS = 100;

type Fields = Record<string, unknown>;

const chainsIn = (root: Fields): string[] => ['output', 'input'].filter((key) => isRecord(root[key]));

export const isEasyEffects = (root: Fields): boolean => chainsIn(root).length > 0;

function addBand(draft: Draft, place: Place, fields: Fields, pitch: number): void {
  const name = wordIn(fields.type ?? 'Bell');
  const type = (Object.keys(TYPE_NAMES) as BandType[]).find((each) => wordIn(TYPE_NAMES[each]) === name);
  const mode = wordIn(fields.mode ?? 'RLC (BT)');
  const hasGain = type !== undefined && isBellOrShelf({ type });
  const [frequencyHz, gainDb, q] = [
    pitch * numberIn(fields.frequency),
    hasGain ? numberIn(fields.gain ?? 0) : 0,
    numberIn(fields.q ?? 4.36),
  ];
  if (name === 'off') return;
  if (type && mode === wordIn(COOKBOOK_MODE))
    return draft.addBand(place, { type, frequencyHz, gainDb, q: Math.max(q, 0.1) });
  if (!type || type === 'bandpass' || type === 'allpass')
    return draft.leaveOut(place.where, `a band of type ${quoted(name)} in mode ${quoted(mode.toUpperCase())}`);
  if (mode !== 'rlc (bt)' && (gainDb !== 0 || !hasGain))
    draft.warn(
      place.where,
      `the mode ${quoted(mode.toUpperCase())} is read as RLC (BT), so this band’s shape is only near.`,
    );

  // In RLC (BT), a slope of xn is n equal sections.
  const sections = type === 'notch' ? 1 : clamp(Number(wordIn(fields.slope).slice(1)) || 1, [1, 4]);
  const gain = amplitude(gainDb / sections);
  const cookbookQ = type === 'peaking' ? (1 + (2 * q) / sections) / (2 * Math.sqrt(gain + 1 / gain)) : (1 + q) / 2;
  for (let i = 0; i < (hasGain && gainDb === 0 ? 1 : sections); i++)
    draft.addBand(place, { type, frequencyHz, gainDb: gainDb / sections, q: cookbookQ });
}

function addEqualizer(draft: Draft, whereIs: (...keys: string[]) => string, fields: Fields, isActive: boolean): void {
  const number = (key: string): number => {
    const value = key in fields ? numberIn(fields[key]) : 0;
    if (Number.isNaN(value)) draft.leaveOut(whereIs(key), key, 'is not a number');
    return value || 0;
  };
  const where = whereIs();
  const balance = clamp(number('balance') / 100, [-0.999, 0.999]);
  draft.addGain(
    { where, channel: 'all', enabled: isActive },
    clamp(number('input-gain') + number('output-gain'), [-1000, 1000]),
  );
  draft.addGain({ where, channel: 'left', enabled: isActive }, decibels(1 - balance));
  draft.addGain({ where, channel: 'right', enabled: isActive }, decibels(1 + balance));
  if (!isActive) draft.warn(where, 'this equalizer is bypassed, so its bands are switched off.');

  const isSplit = isTrue(fields['split-channels']);
  const sides: Side[] = isSplit || number('pitch-left') !== number('pitch-right') ? ['left', 'right'] : ['all'];
  for (const channel of sides) {
    const key = isSplit ? channel : 'left';
    const all = isRecord(fields[key]) ? fields[key] : {};
    const names = Array.from(
      { length: clamp(number('num-bands') || BANDS_PER_EQUALIZER, [0, 2 * BANDS_PER_EQUALIZER]) },
      (_, i) => `band${i}`,
    );
    const bands = names.flatMap((name) => (isRecord(all[name]) ? [[name, all[name]] as const] : []));
    const hasSolo = bands.some(([, band]) => isTrue(band.solo));
    for (const [name, band] of bands) {
      const enabled = isActive && !isTrue(band.mute) && (!hasSolo || isTrue(band.solo));
      addBand(
        draft,
        { where: whereIs(key, name), channel, enabled },
        band,
        2 ** (number(channel === 'right' ? 'pitch-right' : 'pitch-left') / 12),
      );
    }
  }
}

export function readEasyEffects(root: Fields, text: string, draft: Draft): void {
  const chains = chainsIn(root);
  const device = chains.find((key) => key === draft.options.device) ?? chains[0];
  const chain = root[device] as Fields;
  for (const other of chains.filter((key) => key !== device)) {
    draft.warn('The file', `only its ${device} effects are read, and not those for ${other}.`);
    draft.alternatives.push({ label: `Read the ${other} effects`, options: { device: other } });
  }
  const whereIs = (...keys: string[]): string =>
    `Line ${lineAt(
      text,
      keys.reduce((from, key) => text.indexOf(`${JSON.stringify(key)}:`, from), 0),
    )}`;
  const order: unknown[] = Array.isArray(chain.plugins_order) ? chain.plugins_order : Object.keys(chain);
  if (order.length > MOST_PLUGINS) throw new RangeError(`it has more than the limit of ${MOST_PLUGINS} plug-ins`);
  for (const name of order.filter((each) => typeof each === 'string')) {
    const fields = chain[name];
    if (!isRecord(fields)) continue;
    const isActive = !isTrue(fields.bypass) && isTrue(fields.state ?? true);
    if (/^equalizer(#\d+)?$/.test(name))
      addEqualizer(draft, (...keys) => whereIs(device, name, ...keys), fields, isActive);
    else if (isActive && !name.startsWith('level_meter'))
      draft.leaveOut(whereIs(device, name), `the plug-in ${quoted(name)}`);
  }
}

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
  const type = band ? TYPE_NAMES[band.type] : 'Off';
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
