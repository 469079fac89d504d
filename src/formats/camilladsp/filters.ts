// CamillaDSP's filter definitions.
import { fromBiquad, sectionOf, type Quadratic } from '../../design/biquads.js';
import { decibels } from '../../design/filters/filter.js';
import { octavesToQ, slopeToQ } from '../../design/width.js';
import { isBellOrShelf } from '../../preset/applicability.js';
import { LIMITS, type Band, type BandType } from '../../preset/preset.js';
import { firstOrder } from '../cookbook.js';
import type { Draft, Place } from '../draft.js';
import { isRecord, isTrue, numberIn, quoted, wordIn } from '../text.js';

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
  constructor(
    readonly draft: Draft,
    readonly place: Place,
    readonly parameters: Record<string, unknown>,
  ) {}

  /** NaN if it is missing and has no default. */
  number(key: string, fallback = NaN): number {
    return this.has(key) ? numberIn(this.parameters[key]) : fallback;
  }

  has(key: string): boolean {
    return (this.parameters[key] ?? null) !== null;
  }

  is(key: string): boolean {
    return isTrue(this.parameters[key]);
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
  for (let i = 0; i < times; i++) d.add({ type, design: 'butterworth', order, frequencyHz: d.number('freq') });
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
    const gains: unknown[] = Array.isArray(d.parameters.gains) ? d.parameters.gains : [NaN];
    const lowHz = d.number('freq_min', 20);
    const octaves = Math.log2(d.number('freq_max', 20_000) / lowHz) / gains.length;
    gains.forEach((gain, i) => {
      const frequencyHz = lowHz * 2 ** ((i + 0.5) * octaves);
      d.add({ frequencyHz, gainDb: numberIn(gain), q: octavesToQ(octaves, d.omega(frequencyHz)) });
    });
  },
};

/** A Gain filter's parameters, or a mixer's source, which has the same. */
export function addGain(draft: Draft, place: Place, parameters: Record<string, unknown>): void {
  const d = new Definition(draft, place, parameters);
  const isLinear = wordIn(parameters.scale) === 'linear';
  const gain = d.number('gain', isLinear ? 1 : 0);
  if (!(Math.abs(gain) < 1e6)) return draft.leaveOut(place.where, 'the gain', 'is not a number');
  if (d.is('inverted') !== (isLinear && gain < 0)) draft.leaveOut(place.where, 'the inversion of polarity');
  draft.addGain(place, d.is('mute') ? MUTED_DB : isLinear ? Math.max(decibels(Math.abs(gain)), MUTED_DB) : gain);
}

export function addFilter(draft: Draft, place: Place, name: string, filter: Record<string, unknown>): void {
  const parameters = isRecord(filter.parameters) ? filter.parameters : {};
  const [kind, subtype] = [wordIn(filter.type), wordIn(parameters.type)];
  if (kind === 'gain') return addGain(draft, place, parameters);
  const isBiquad = kind === 'biquad' || kind === 'biquadcombo';
  const definition = new Definition(draft, place, parameters);
  const type = subtype.replace(/fo$/, '') as BandType;
  if (isBiquad && Object.hasOwn(OTHERS, subtype)) OTHERS[subtype](definition);
  else if (isBiquad && Object.hasOwn(BIQUAD_NAMES, type) && (type === subtype || /^(low|high)/.test(type)))
    biquad(definition, type, type !== subtype);
  else if (place.enabled !== false) {
    const written = isBiquad ? parameters.type : filter.type;
    draft.leaveOut(
      place.where,
      `${quoted(name)}, of type ${typeof written === 'string' ? quoted(written) : 'unknown'},`,
    );
  }
}
