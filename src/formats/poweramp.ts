// Poweramp's presets. It publishes no description: the numbers of its types and channels are those that its
// users have found by exporting each in turn.
import { deviationDb } from '../design/survey.js';
import { isBellOrShelf } from '../preset/applicability.js';
import type { Band, BandType, Channel, Preset } from '../preset/preset.js';
import type { Draft } from './draft.js';
import type { ExportResult } from './options.js';
import { simplify, withinChannels, type Capacity } from './simplify.js';
import { frequencyIn, isRecord, isTrue, numberIn } from './text.js';
import { listIn, recordIn, type Fields, type Tree } from './tree.js';

/** The first three are its tone controls and sliders. It calls them passes, but they have a gain, and at 0 dB are flat. */
const TYPES: BandType[] = ['lowshelf', 'highshelf', 'peaking', 'peaking', 'lowshelf', 'highshelf'];
const FIRST_SURE_TYPE = 3;
const CHANNELS: Channel[] = ['all', 'left', 'right'];
/** Every preset begins with the bass and treble knobs. */
const TONE_CONTROLS = [
  { type: 0, channels: 0, frequency: 90, q: 0.8, gain: 0, color: 0 },
  { type: 1, channels: 0, frequency: 10_000, q: 0.6, gain: 0, color: 0 },
];

const presetsIn = (root: unknown): Fields[] => [root].flat().filter(isRecord);

export const isPoweramp = (root: unknown): boolean =>
  presetsIn(root).some((preset) => 'parametric' in preset && Array.isArray(preset.bands));

/** The Q at which a graphic preset's sliders meet. */
function sliderQ(bands: Fields[]): number {
  const hz = bands.filter(({ type }) => numberIn(type) === 2).map(({ frequency }) => numberIn(frequency));
  const ratio = (hz[hz.length - 1] / hz[0]) ** (1 / (hz.length - 1));
  return ratio > 1 ? Math.sqrt(ratio) / (ratio - 1) : Math.SQRT2;
}

export function readPoweramp(tree: Tree, draft: Draft): void {
  const all = presetsIn(tree.root);
  const names = all.map(({ name }) => (typeof name === 'string' ? name : ''));
  const areDistinct = new Set(['', ...names]).size > names.length;
  const { preset } = draft.choose(
    all.map((each, i) => ({
      preset: each,
      name: areDistinct ? names[i] : `preset ${i + 1}`,
      where: tree.whereIs(each),
    })),
  );
  if (typeof preset.name === 'string') draft.name = preset.name;
  tree.reportOthers(preset, /^(name|preamp|parametric|bands)$/);
  const [where, preampDb] = [tree.whereIs(preset, 'preamp'), 'preamp' in preset ? numberIn(preset.preamp) : 0];
  if (Math.abs(preampDb) < 1e6) draft.addGain({ where, channel: 'all' }, preampDb);
  else draft.leaveOut(where, 'the preamp', 'is not a gain');

  const bands = listIn(preset.bands).map(recordIn);
  const graphicQ = sliderQ(bands);
  bands.forEach((band, index) => {
    const [where, code, gainDb] = [tree.whereIs(preset.bands, index), numberIn(band.type), numberIn(band.gain)];
    const [type, channel] = [
      TYPES[code] as BandType | undefined,
      CHANNELS[numberIn(band.channels ?? 0)] as Channel | undefined,
    ];
    if (!type || !channel) return draft.leaveOut(where, 'the band', `has an unknown ${type ? 'channel' : 'type'}`);
    tree.reportOthers(band, /^(type|channels|frequency|q|gain|color)$/);
    const isSure = code >= FIRST_SURE_TYPE;
    if (!isSure && gainDb === 0 && (index < TONE_CONTROLS.length || !isTrue(preset.parametric))) return;
    if (!isSure)
      draft.warn(
        where,
        `read as a ${type === 'peaking' ? 'bell' : 'shelf'}. Poweramp does not document this type, so its shape is a guess.`,
      );
    const q = isSure ? numberIn(band.q) : numberIn(band.q) || (type === 'peaking' ? graphicQ : Math.SQRT1_2);
    draft.addBand({ where, channel }, { type, frequencyHz: frequencyIn(band.frequency), gainDb, q });
  });
}

/** The ranges of its controls. */
const RANGES = { maxQ: 12, maxGainDb: 15, lowestHz: 20 };
const CAPACITY: Capacity = {
  channels: 'left and right',
  holds: (band: Band) =>
    band.enabled &&
    isBellOrShelf(band) &&
    band.frequencyHz >= RANGES.lowestHz &&
    band.frequencyHz <= 24_000 &&
    band.q >= 0.1 &&
    band.q <= RANGES.maxQ &&
    Math.abs(band.gainDb) <= RANGES.maxGainDb,
  room: { ...RANGES, most: 64 - TONE_CONTROLS.length },
};

export function writePoweramp(original: Preset, sampleRate: number): ExportResult {
  const { preset, warnings } = simplify(original, sampleRate, CAPACITY);
  // It takes whole hertz.
  const rounded = preset.bands.map((band) => ({ ...band, frequencyHz: Math.round(band.frequencyHz) }));
  const errorOf = (from: Preset): number => deviationDb(from, { ...preset, bands: rounded }, sampleRate);
  if (errorOf(preset) > 0.02) {
    const errorDb = errorOf(withinChannels(original, CAPACITY.channels, []));
    warnings.push(
      `The format takes whole frequencies. With those, the curve is off by up to ${errorDb.toFixed(2)} dB in all.`,
    );
  }
  const short = (value: number): number => Number(value.toFixed(4));
  const bands = rounded.map(({ type, channel, frequencyHz, q, gainDb }) => ({
    type: TYPES.lastIndexOf(type),
    channels: CHANNELS.indexOf(channel),
    frequency: frequencyHz,
    q: short(q),
    gain: short(gainDb),
    color: 0,
  }));
  const file = {
    name: preset.name ?? 'Lattice EQ',
    preamp: short(preset.preampDb),
    parametric: true,
    bands: [...TONE_CONTROLS, ...bands],
  };
  return { text: JSON.stringify([file], undefined, '\t'), warnings };
}
