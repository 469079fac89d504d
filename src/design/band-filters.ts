import { effectiveDesign, uses, type BandParameter } from '../preset/applicability.js';
import type { Band, BandType, Design } from '../preset/preset.js';
import { designFilter } from './filters/design-filter.js';
import { Cascade, Filter, Method, Section, Shape } from './filters/filter.js';
import { graphicFilters } from './graphic.js';
import { Recent } from './recent.js';
import { weightingSections } from './weighting.js';

/** From here up a band counts as at Nyquist. Any nearer, and its poles would round onto the unit circle. */
const NYQUIST_OMEGA = Math.PI * (1 - 1e-6);

type ParametricType = Exclude<BandType, 'graphic' | 'weighting'>;

/** Each type's shape, and what is left of it at Nyquist: that share of its gain in dB, or silence. */
const TYPES: Record<ParametricType, [Shape, number | 'silence']> = {
  peaking: [Shape.Peaking, 0],
  lowshelf: [Shape.LowShelf, 1],
  highshelf: [Shape.HighShelf, 0],
  lowpass: [Shape.Lowpass, 0],
  highpass: [Shape.Highpass, 'silence'],
  bandpass: [Shape.Bandpass, 'silence'],
  'bandpass-skirt': [Shape.BandpassSkirt, 'silence'],
  notch: [Shape.Notch, 0],
  allpass: [Shape.Allpass, 0],
  tilt: [Shape.Tilt, -0.5],
};

export const METHODS: Record<Design, Method> = {
  cookbook: Method.Cookbook,
  zolzer: Method.Zolzer,
  regalia: Method.Regalia,
  matched: Method.Matched,
  butterworth: Method.Butterworth,
  chebyshev1: Method.Chebyshev1,
  chebyshev2: Method.Chebyshev2,
  elliptic: Method.Elliptic,
};

export function gainFilter(gainDb: number): Filter {
  return Object.assign(new Filter(), { method: Method.Gain, gainDb });
}

function fixedFilter(section: Section): Filter {
  return Object.assign(new Filter(), { method: Method.Fixed, fixed: section });
}

/** The filters that make up a band, whether or not it is enabled. Fields that it ignores do not reach them. */
export function bandFilters(band: Band, sampleRate: number): Filter[] {
  if (band.type === 'graphic') return solvedGraphic(band.gainsDb ?? [], sampleRate);
  if (band.type === 'weighting') return weightingSections(band.curve ?? 'a', sampleRate).map(fixedFilter);

  const [shape, limit] = TYPES[band.type];
  const omega = (2 * Math.PI * band.frequencyHz) / sampleRate;
  if (omega >= NYQUIST_OMEGA) {
    return [
      limit === 'silence' ? fixedFilter(Object.assign(new Section(), { b0: 0 })) : gainFilter(limit * band.gainDb),
    ];
  }
  const filter = Object.assign(new Filter(), { shape, method: METHODS[effectiveDesign(band)], omega });
  for (const parameter of ['gainDb', 'q', 'order', 'rippleDb', 'attenuationDb'] satisfies BandParameter[]) {
    if (uses(band, parameter)) filter[parameter] = band[parameter];
  }
  return [filter];
}

/** A designed filter that is the caller's to keep. */
export function designed(filter: Filter): Cascade {
  const cascade = new Cascade();
  designFilter(filter, cascade);
  cascade.sections.length = cascade.count;
  return cascade;
}

const solutions = new Recent<Filter[]>(16);

/** Solving 31 sliders takes a millisecond or two, and is asked for again whenever any other band moves. */
function solvedGraphic(gainsDb: number[], sampleRate: number): Filter[] {
  return solutions.get([sampleRate, ...gainsDb].join(), () => graphicFilters(gainsDb, sampleRate));
}
