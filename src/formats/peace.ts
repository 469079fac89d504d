// Peace's own presets: INI, with a bank of sliders for each speaker.
import { curveThrough } from '../fit/curve.js';
import { LIMITS, type BandType, type Channel } from '../preset/preset.js';
import { channelName } from './apo/copy.js';
import { addFilterWords } from './apo/filters.js';
import { butterworth } from './cookbook.js';
import { channelOf, type Draft, type Place } from './draft.js';
import { writtenFrequencies } from './tables/frequencies.js';
import { linesOf, numberOf, plainly, quoted } from './text.js';

/**
 * By Peace's number for a type: the token that it writes for Equalizer APO, and what its "quality" holds.
 * An order makes a Butterworth filter, and a crossover's a Linkwitz-Riley one.
 */
const TYPES: [token: string, quality?: 'q' | 'slopeDb' | 'order' | 'crossover'][] = [
  ['PK', 'q'],
  ['LPQ', 'q'],
  ['HPQ', 'q'],
  ['BP', 'q'],
  ['LS'],
  ['HS'],
  ['NO', 'q'],
  ['AP', 'q'],
  ['LSC', 'slopeDb'],
  ['HSC', 'slopeDb'],
  ['lowpass', 'order'],
  ['highpass', 'order'],
  ['lowpass', 'crossover'],
  ['highpass', 'crossover'],
  ['LSC', 'q'],
  ['HSC', 'q'],
  ['LS', 'q'],
  ['HS', 'q'],
];
const DEFAULT_Q = 1.41;
const SLIDER_KEY =
  /^(?:frequencies(\d*)\.(frequency)|gains(\d*)\.(gain)|qualities(\d*)\.(quality)|filters(\d*)\.(filter)|disabled(\d*)\.(disabled))(\d+)$/;
const HARMLESS_KEY =
  /^((speakers|sliders|configuration)\.|general\.(description|configuration icon|device|graphiceq$))/;

interface PeaceSetting {
  where: string;
  line: string;
  text: string;
}
type PeaceSlider = Partial<Record<'frequency' | 'gain' | 'quality' | 'filter' | 'disabled', PeaceSetting>>;

export const isPeace = (text: string): boolean => /^[^\S\n]{0,99}\[\s?frequencies\d*\s?\]/im.test(text);

/** By `section.key`, in lower case. As in Windows, the first of two counts. */
function settingsIn(text: string, draft: Draft): Map<string, PeaceSetting> {
  const settings = new Map<string, PeaceSetting>();
  let section = '';
  for (const [number, raw] of linesOf(text)) {
    const [where, line] = [`Line ${number}`, plainly(raw).replace(/\s+/g, ' ').trim()];
    const [, heading] = /^\[ ?([^\]]{1,99}?) ?\] ?([;#].*)?$/.exec(line) ?? [];
    const [, name, value] = /^(\w[^=]{0,99}?) ?= ?(.*)$/s.exec(line) ?? [];
    const key = `${section}.${name}`.toLowerCase();
    if (heading) section = heading;
    else if (!name && /^\[|=|^(frequency|gain|quality|filter|disabled)\d/i.test(line)) draft.notUnderstood(where, line);
    else if (!name) draft.passOver(where, line);
    else if (settings.has(key)) draft.leaveOut(where, quoted(line), 'is given twice');
    else settings.set(key, { where, line, text: value.replace(/ [;#].*/s, '').replace(/^"(.*)"$/s, '$1') });
  }
  return settings;
}

const valueOf = (setting: PeaceSetting | undefined, fallback: number): number =>
  setting ? numberOf(setting.text.replace(/ ?(db|hz)$/i, '')) : fallback;
const isOn = (setting: PeaceSetting | undefined): boolean =>
  setting !== undefined && !/^(0([.,]0*)?|false|)$/i.test(setting.text);

function addCrossover(draft: Draft, place: Place, type: BandType, hz: number, order: number, times: number): void {
  const each = order / times;
  if (!Number.isInteger(each) || each < 1 || each > LIMITS.order[1])
    return draft.leaveOut(place.where, 'the filter', 'has an order that cannot be used');
  if (times > 1) draft.warn(place.where, `read as Linkwitz-Riley of order ${order}, which Peace does not document.`);
  for (let i = 0; i < times; i++) draft.addBand(place, butterworth(type, each, hz));
}

function addSlider(draft: Draft, channel: Channel, slider: PeaceSlider): void {
  const { frequency, gain, quality, filter, disabled } = slider;
  const place = { where: (frequency ?? gain ?? filter)?.where ?? 'The file', channel, enabled: !isOn(disabled) };
  const [frequencyHz, gainDb, width] = [valueOf(frequency, NaN), valueOf(gain, 0), valueOf(quality, DEFAULT_Q)];
  const [token, meaning] = TYPES[valueOf(filter, 0)] ?? [];
  if (!token) return draft.leaveOut(filter?.where ?? place.where, 'the slider', 'has an unknown type');
  if (meaning && !quality) draft.warn(place.where, `the slider has no quality, so it gets ${DEFAULT_Q}.`);
  if (meaning === 'order' || meaning === 'crossover')
    return addCrossover(draft, place, token as BandType, frequencyHz, width, meaning === 'order' ? 1 : 2);
  // Peace keeps a slider's gain when its type has none.
  const hasGain = /^(PK|[LH]S)/.test(token);
  addFilterWords(
    draft,
    place,
    { token, frequencyHz, ...(hasGain && { gainDb }), ...(meaning && { [meaning]: width }) },
    false,
  );
}

function addGraphic(draft: Draft, place: Place, sliders: PeaceSlider[]): void {
  const points = sliders.flatMap(({ frequency, gain, disabled }): [number, number][] => {
    const [hz, gainDb] = [valueOf(frequency, NaN), valueOf(gain, 0)];
    if (hz > 0 && Math.abs(gainDb) < 1000) return isOn(disabled) ? [] : [[hz, gainDb]];
    draft.leaveOut((gain ?? frequency)?.where ?? place.where, 'the slider', 'lacks a frequency or a gain');
    return [];
  });
  if (points.length > 0) draft.addCurve(place, curveThrough(points), 'the GraphicEQ curve');
}

/** Peace writes every speaker's sliders, used or not. */
const isMoved = ({ gain, filter }: PeaceSlider): boolean =>
  valueOf(gain, 0) !== 0 || !/^(PK|[LH]S)/.test(TYPES[valueOf(filter, 0)]?.[0] ?? '');

export function readPeace(text: string, draft: Draft): void {
  const settings = settingsIn(text, draft);
  const channelFor = (bank: number, where: string): Channel | undefined => {
    const targets = settings.get(`speakers.speakertargets${bank}`)?.text ?? ['all', 'L', 'R'][bank] ?? `${bank}`;
    const names = targets.split(' ').map(channelName);
    const channel = names.includes('ALL') ? 'all' : channelOf(names.includes('L'), names.includes('R'));
    if (!channel) draft.leaveOut(where, `speaker ${quoted(targets)}`, 'is neither the left nor the right');
    return channel;
  };

  const frequencies = [...settings]
    .filter(([key]) => /^frequencies\d*\.frequency\d+$/.test(key))
    .map(([, setting]) => setting);
  writtenFrequencies(frequencies, draft).forEach((hz, i) => (frequencies[i].text = String(hz)));

  const banks = new Map<number, Map<number, PeaceSlider>>();
  draft.addGain({ where: 'The file', channel: 'all' }, 0);
  for (const [key, setting] of settings) {
    const [bank, field, index] =
      SLIDER_KEY.exec(key)
        ?.slice(1)
        .filter((part) => part !== undefined) ?? [];
    const [, preampBank] = /^general\.preamp(\d*)$/.exec(key) ?? [];
    const { where, line } = setting;
    if (field) {
      if (field !== 'disabled' && Number.isNaN(valueOf(setting, 0))) draft.notUnderstood(where, line);
      const sliders = banks.get(Number(bank)) ?? new Map<number, PeaceSlider>();
      banks.set(Number(bank), sliders.set(Number(index), { ...sliders.get(Number(index)), [field]: setting }));
    } else if (!isOn(setting) || HARMLESS_KEY.test(key)) continue;
    else if (preampBank === undefined) draft.leaveOut(where, quoted(line));
    else if (!(Math.abs(valueOf(setting, 0)) < 1e6)) draft.notUnderstood(where, line);
    else {
      const channel = channelFor(Number(preampBank), where);
      if (channel) draft.addGain({ where, channel }, valueOf(setting, 0));
    }
  }

  const graphic = settings.get('general.graphiceq');
  for (const [bank, numbered] of banks) {
    const sliders = [...numbered].sort(([a], [b]) => a - b).map(([, slider]) => slider);
    const moved = sliders.filter(isMoved);
    const channel = moved.length > 0 && channelFor(bank, Object.values(moved[0])[0].where);
    if (channel && graphic && isOn(graphic)) addGraphic(draft, { where: graphic.where, channel }, sliders);
    else if (channel) for (const slider of moved) addSlider(draft, channel, slider);
  }
}
