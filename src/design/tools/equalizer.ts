import { checkPositive } from '../../preset/check.js';
import { bilinear } from '../filters/bilinear.js';
import { shelfPrototype } from '../filters/families.js';
import { Cascade, Section } from '../filters/filter.js';
import { levelsOf, toPrototypeEdge, type Specification } from './specification.js';

/** One section: numerator and denominator, in rising powers of s, or of z⁻¹. */
export interface Polynomials {
  b: number[];
  a: number[];
}

/** The three equal forms of (18). In each, an odd order's short section comes last. */
export interface DigitalEqualizer {
  /** (18a): the analog lowpass shelf, in s. */
  prototype: Polynomials[];
  /** (18b): the digital lowpass shelf, in ẑ⁻¹ = z⁻¹(c0 − z⁻¹)/(1 − c0·z⁻¹). */
  shifted: Polynomials[];
  /** cos ω0 */
  c0: number;
  /** (18c): in z⁻¹, of twice the order unless it is a shelf. Fourth-order sections are ill-conditioned at low f0. */
  sections: Polynomials[];
}

export interface AnalogEqualizer {
  /** (18a): the lowpass shelf, in s, in radians per second. */
  prototype: Polynomials[];
  /** The equalizer itself, after (119). */
  sections: Polynomials[];
}

/** Designs a digital equalizer: Orfanidis, sections 2 to 5. */
export function designEqualizer(spec: Specification & { sampleRate: number }): DigitalEqualizer {
  const sections = prototypeSections(spec);
  const c0 = Math.cos((2 * Math.PI * spec.frequencyHz) / checkPositive(spec.sampleRate, 'sampleRate'));
  const shifted = sections.map((section) => {
    const digital = new Section();
    bilinear(section, digital);
    return toPolynomials(digital, section);
  });
  // (17), which for a shelf is just ẑ⁻¹ = ±z⁻¹.
  const isShelf = spec.frequencyHz === 0 || spec.frequencyHz === spec.sampleRate / 2;
  const [top, bottom] = isShelf
    ? [[0, c0], [1]]
    : [
        [0, c0, -1],
        [1, -c0],
      ];
  return {
    prototype: sections.map((section) => toPolynomials(section, section)),
    shifted,
    c0,
    sections: shifted.map((section) => substitute(section, top, bottom)),
  };
}

/** Designs an analog equalizer: Orfanidis, appendix A.5. */
export function designAnalogEqualizer(spec: Omit<Specification, 'sampleRate'>): AnalogEqualizer {
  const prototype = prototypeSections({ ...spec, sampleRate: undefined }).map((section) =>
    toPolynomials(section, section),
  );
  const omega = 2 * Math.PI * spec.frequencyHz;
  const [top, bottom] =
    omega === 0
      ? [[0, 1], [1]]
      : omega === Infinity
        ? [[1], [0, 1]]
        : [
            [omega ** 2, 0, 1],
            [0, 1],
          ];
  return { prototype, sections: prototype.map((section) => substitute(section, top, bottom)) };
}

/** (18a), tuned. @internal */
export function prototypeSections(spec: Specification): Section[] {
  const cascade = new Cascade();
  shelfPrototype(levelsOf(spec), cascade);
  const edge = toPrototypeEdge(spec, spec.bandwidthHz, 'bandwidthHz');
  const sections = cascade.sections.slice(0, cascade.count);
  for (const section of sections) section.tune(edge);
  return sections;
}

function toPolynomials({ b0, b1, b2, a0, a1, a2 }: Section, analog: Section): Polynomials {
  return analog.a2 === 0 ? { b: [b0, b1], a: [a0, a1] } : { b: [b0, b1, b2], a: [a0, a1, a2] };
}

/** Puts top/bottom in place of a section's variable, and clears the fractions. @internal */
export function substitute({ b, a }: Polynomials, top: number[], bottom: number[]): Polynomials {
  const terms = a.map((_, power) => {
    const factors = a.slice(1).map((_, i) => (i < power ? top : bottom));
    return factors.reduce(convolve, [1]);
  });
  const length = Math.max(...terms.map((term) => term.length));
  const combine = (weights: number[]): number[] =>
    Array.from({ length }, (_, i) => terms.reduce((sum, term, power) => sum + weights[power] * (term.at(i) ?? 0), 0));
  return { b: combine(b), a: combine(a) };
}

function convolve(one: number[], other: number[]): number[] {
  const product = new Array<number>(one.length + other.length - 1).fill(0);
  one.forEach((x, i) => other.forEach((y, j) => (product[i + j] += x * y)));
  return product;
}
