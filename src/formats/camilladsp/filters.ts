// CamillaDSP's filter definitions.
import { fromBiquad, sectionOf, type Quadratic } from '../../design/biquads.js';
import { amplitude, decibels } from '../../design/filters/filter.js';
import { octavesToQ, slopeToQ } from '../../design/width.js';
import { isBellOrShelf } from '../../preset/applicability.js';
import { LIMITS, type Band, type BandType } from '../../preset/preset.js';
import { butterworth, firstOrder } from '../cookbook.js';
import type { Draft, Place } from '../draft.js';
import { frequencyIn, isTrue, numberIn, quoted, wordIn } from '../text.js';
import { recordIn, type Fields, type Tree } from '../tree.js';

export const BIQUAD_NAMES: Partial<Record<BandType, string>> = {
  peaking: 'Peaking',
  lowshelf: 'Lowshelf',
  highshelf: 'Highshelf',
  lowpass: 'Lowpass',
  highpass: 'Highpass',
  bandpass: 'Bandpass',
  notch: 'Notch',
  allpass: 'Allpass',
};

const MUTED_DB = -200;

class Definition {
  /** The parameters that have been asked for. */
  readonly asked = new Set(['type', 'description']);

  constructor(
    readonly draft: Draft,
    readonly place: Place,
    readonly parameters: Fields,
  ) {}

  /** NaN if it is missing and has no default. */
  number(key: string, fallback = NaN): number {
    return this.has(key) ? (key.startsWith('f') ? frequencyIn : numberIn)(this.parameters[key]) : fallback;
  }

  has(key: string): boolean {
    this.asked.add(key);
    return (this.parameters[key] ?? null) !== null;
  }

  is(key: string): boolean {
    return this.has(key) && isTrue(this.parameters[key]);
  }

  omega(hz: number): number {
    return (2 * Math.PI * hz) / this.draft.sampleRate;
  }

  add(band: Partial<Band>): void {
    this.draft.addBand(this.place, band);
  }

  /** A resonance in the s of `Cascade`. */
  resonance(warped: number, q: number): Quadratic {
    return [warped * warped, warped / q, 1];
  }
}

function biquad(d: Definition, type: BandType, isFirstOrder: boolean): void {
  const isShelf = type === 'lowshelf' || type === 'highshelf';
  const [frequencyHz, gainDb] = [d.number('freq'), isBellOrShelf({ type }) ? d.number('gain') : 0];
  if (isFirstOrder) return d.add(firstOrder(type, frequencyHz, gainDb));
  const q = d.has('q')
    ? d.number('q')
    : isShelf
      ? slopeToQ(d.number('slope') / 12, gainDb)
      : octavesToQ(d.number('bandwidth'), d.omega(frequencyHz));
  d.add({ type, frequencyHz, gainDb, q });
}

function crossover(d: Definition, type: BandType, times: number): void {
  const order = d.number('order') / times;
  if (!Number.isInteger(order) || order < 1 || order > LIMITS.order[1])
    return d.draft.leaveOut(d.place.where, 'the filter', 'has an order that cannot be used');
  for (let i = 0; i < times; i++) d.add(butterworth(type, order, d.number('freq')));
}

/** By `parameters.type`, in lower case. */
const OTHERS: Record<string, (d: Definition) => void> = {
  free: (d) =>
    d.draft.addSection(
      d.place,
      fromBiquad([d.number('b0'), d.number('b1'), d.number('b2'), 1, d.number('a1'), d.number('a2')]),
    ),
  generalnotch(d) {
    const [zero, pole] = ['freq_z', 'freq_p'].map((key) => Math.tan(d.omega(d.number(key)) / 2));
    const section = sectionOf(d.resonance(zero, Infinity), d.resonance(pole, d.number('q_p')));
    if (d.is('normalize_at_dc')) section.amplify((pole / zero) ** 2);
    d.draft.addSection(d.place, section);
  },
  linkwitztransform(d) {
    // Both are warped as the frequency midway between them is.
    const [actual, target] = [d.number('freq_act'), d.number('freq_target')];
    const scale = Math.tan(d.omega((actual + target) / 2) / 2) / ((actual + target) / 2);
    d.draft.addSection(
      d.place,
      sectionOf(d.resonance(scale * actual, d.number('q_act')), d.resonance(scale * target, d.number('q_target'))),
    );
  },
  butterworthlowpass: (d) => crossover(d, 'lowpass', 1),
  butterworthhighpass: (d) => crossover(d, 'highpass', 1),
  linkwitzrileylowpass: (d) => crossover(d, 'lowpass', 2),
  linkwitzrileyhighpass: (d) => crossover(d, 'highpass', 2),
  tilt(d) {
    d.add({ type: 'lowshelf', frequencyHz: 110, gainDb: -d.number('gain') / 2, q: 0.35 });
    d.add({ type: 'highshelf', frequencyHz: 3500, gainDb: d.number('gain') / 2, q: 0.35 });
  },
  fivepointpeq(d) {
    for (const [point, type] of Object.entries({
      ls: 'lowshelf',
      p1: 'peaking',
      p2: 'peaking',
      p3: 'peaking',
      hs: 'highshelf',
    } as const))
      d.add({ type, frequencyHz: d.number(`f${point}`), gainDb: d.number(`g${point}`), q: d.number(`q${point}`) });
  },
  graphicequalizer(d) {
    const gains: unknown[] = d.has('gains') && Array.isArray(d.parameters.gains) ? d.parameters.gains : [NaN];
    const lowHz = d.number('freq_min', 20);
    const octaves = Math.log2(d.number('freq_max', 20_000) / lowHz) / gains.length;
    gains.forEach((gain, i) => {
      const frequencyHz = lowHz * 2 ** ((i + 0.5) * octaves);
      d.add({ frequencyHz, gainDb: numberIn(gain), q: octavesToQ(octaves, d.omega(frequencyHz)) });
    });
  },
};

/** From a Gain filter's parameters, or a mixer's source, which has the same. Negative where it inverts. */
export function factorIn({ gain, scale, inverted, mute }: Fields): number {
  const size = wordIn(scale) === 'linear' ? numberIn(gain ?? 1) : amplitude(numberIn(gain ?? 0));
  return isTrue(mute) ? 0 : isTrue(inverted) ? -size : size;
}

export function addFactor(draft: Draft, place: Place, factor: number): void {
  if (!Number.isFinite(factor)) return draft.leaveOut(place.where, 'the gain', 'is missing or is not a number');
  if (factor < 0) draft.leaveOut(place.where, 'the inversion of polarity');
  draft.addGain(place, Math.max(decibels(Math.abs(factor)), MUTED_DB));
}

export function addFilter(draft: Draft, tree: Tree, place: Place, name: string, filter: Fields): void {
  const parameters = recordIn(filter.parameters);
  const [kind, subtype] = [wordIn(filter.type), wordIn(parameters.type)];
  const isBiquad = kind === 'biquad' || kind === 'biquadcombo';
  const definition = new Definition(draft, place, parameters);
  const type = subtype.replace(/fo$/, '') as BandType;
  if (kind === 'gain') addFactor(draft, place, factorIn({ ...parameters, gain: parameters.gain ?? NaN }));
  else if (isBiquad && Object.hasOwn(OTHERS, subtype)) OTHERS[subtype](definition);
  else if (isBiquad && Object.hasOwn(BIQUAD_NAMES, type) && (type === subtype || /^(low|high)/.test(type)))
    biquad(definition, type, type !== subtype);
  else {
    const written = isBiquad ? parameters.type : filter.type;
    const what = `${quoted(name)}, of type ${typeof written === 'string' ? quoted(written) : 'unknown'},`;
    return place.enabled === false ? undefined : draft.leaveOut(place.where, what);
  }
  tree.reportOthers(filter, /^(type|parameters|description)$/);
  tree.reportOthers(parameters, kind === 'gain' ? /^(gain|scale|inverted|mute)$/ : (key) => definition.asked.has(key));
}
