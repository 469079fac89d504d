// Any designed filter as plain second-order sections in z, and back.
import { bilinear } from './filters/bilinear.js';
import { Section, type Cascade } from './filters/filter.js';

/** Coefficients from the constant term up. */
export type Quadratic = [number, number, number];

/** b0, b1, b2, a0, a1, a2 of z⁰, z⁻¹ and z⁻², as SciPy lays a section out. */
export type Biquad = [...Quadratic, ...Quadratic];

export function sectionOf(numerator: Quadratic, denominator: Quadratic): Section {
  const section = new Section();
  section.set(...numerator, ...denominator);
  return section;
}

export function toBiquad(section: Section): Biquad {
  const out = new Section();
  bilinear(section, out);
  return [out.b0, out.b1, out.b2, out.a0, out.a1, out.a2];
}

/** The inverse of the bilinear transform. */
export function fromBiquad([b0, b1, b2, a0, a1, a2]: Biquad): Section {
  const inS = (c0: number, c1: number, c2: number): Quadratic =>
    b2 === 0 && a2 === 0 ? [c0 + c1, c0 - c1, 0] : [c0 + c1 + c2, 2 * (c0 - c2), c0 - c1 + c2];
  return sectionOf(inS(b0, b1, b2), inS(a0, a1, a2));
}

/** The cascade's sections without its frequency shift. Each shifted second-order section becomes two. */
export function plainSections({ sections, centre }: Cascade): Section[] {
  if (centre === 0) return sections;
  const k = Math.tan(centre / 2);
  return sections.flatMap(({ b0, b1, b2, a0, a1, a2 }) => {
    const order = a2 === 0 ? 1 : 2;
    const zeros = shiftedFactors([b0, b1, b2], order, k);
    return shiftedFactors([a0, a1, a2], order, k).map((poles, i) => sectionOf(zeros[i], poles));
  });
}

/** Puts (s² + K²)/(s·(1 + K²)) for s, which is Orfanidis (2), and factors the result. The lower factor comes first. */
function shiftedFactors([c0, c1, c2]: Quadratic, order: number, k: number): Quadratic[] {
  const [square, width] = [k * k, 1 + k * k];
  const shifted = (constant: number, slope: number): Quadratic => [slope * square, constant * width, slope];
  if (order === 1) return [shifted(c0, c1)];
  if (c2 === 0) return [shifted(c0, c1), shifted(1, 0)];
  const [mean, spread] = [-c1 / (2 * c2), (c1 * c1) / (4 * c2 * c2) - c0 / c2];
  if (spread >= 0) return [shifted(c2 * (Math.sqrt(spread) - mean), c2), shifted(-mean - Math.sqrt(spread), 1)];

  // A complex root r becomes the roots of s² − r·(1 + K²)·s + K², whose product is K².
  const [x, y] = [(mean * width) / 2, (Math.sqrt(-spread) * width) / 2];
  const [re, im] = [x * x - y * y - square, 2 * x * y];
  const rootIm = Math.sqrt((Math.hypot(re, im) - re) / 2);
  const [upperRe, upperIm] = [x + im / (2 * rootIm), y + rootIm];
  const size = upperRe ** 2 + upperIm ** 2;
  const ratio = square / size;
  return [
    [c2 * ratio * square, -2 * c2 * ratio * upperRe, c2],
    [size, -2 * upperRe, 1],
  ];
}
