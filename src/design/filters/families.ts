// Orfanidis's analog shelving prototypes, with the design edge at w = 1:
//
//   |H(jw)|² = (G² + G0²·ε²·F²(w)) / (1 + ε²·F²(w))                     (10)
//
// Numerator and denominator are both a² + b²·F², so a family needs just one factorization, used twice.
import { Cascade, Method } from './filter.js';
import { Modulus } from './jacobi.js';

/** A family, an order and the levels of (10). */
export class Levels {
  family: Method = Method.Butterworth;
  order: number = 1;
  /** G, at w = 0. */
  gain: number = 1;
  /** G0, at w = ∞. */
  reference: number = 1;
  /** ε, which sets the level at w = 1: (12). */
  epsilon: number = 1;
  /** εs, which sets an elliptic design's stopband level: (39). */
  stopEpsilon: number = 1;
}

/** Writes the left-half-plane factors of a² + b²·F² as the numerators of `out`, the first-order one last. */
type Factorization = (out: Cascade, order: number, a: number, b: number) => void;

/** The largest w at which F(w) = f. */
type Inverse = (order: number, f: number) => number;

const k1 = new Modulus();
const k = new Modulus();

function setFactor(out: Cascade, i: i32, b0: number, b1: number, b2: number): void {
  const section = out.sections[i];
  section.set(b0, b1, b2, section.a0, section.a1, section.a2);
}

/** φi of (21), for i from 0. */
function phi(i: i32, order: number): number {
  return ((2 * i + 1) * Math.PI) / (2 * order);
}

/** (19) */
function butterworth(out: Cascade, order: number, a: number, b: number): void {
  const g = Math.pow(a, 1 / order);
  const g0 = Math.pow(b, 1 / order);
  let i = 0;
  for (; 2 * i + 2 <= order; i++) setFactor(out, i, g * g, 2 * g * g0 * Math.sin(phi(i, order)), g0 * g0);
  if (2 * i < order) setFactor(out, i, g, g0, 0);
}

/** (24) to (27) */
function chebyshev1(out: Cascade, order: number, a: number, b: number): void {
  const g0 = Math.pow(b, 1 / order);
  const h = b === 0 ? Math.pow(2 * a, 1 / order) / 2 : g0 * Math.sinh(Math.asinh(a / b) / order);
  let i = 0;
  for (; 2 * i + 2 <= order; i++) {
    const c = g0 * Math.cos(phi(i, order));
    setFactor(out, i, h * h + c * c, 2 * g0 * h * Math.sin(phi(i, order)), g0 * g0);
  }
  if (2 * i < order) setFactor(out, i, h, g0, 0);
}

/** (30) to (32): type 1 with the two levels swapped and s → 1/s. */
function chebyshev2(out: Cascade, order: number, a: number, b: number): void {
  chebyshev1(out, order, b, a);
  for (let i = 0; i < out.count; i++) {
    const section = out.sections[i];
    if (2 * i + 2 <= order) setFactor(out, i, section.b2, section.b1, section.b0);
    else setFactor(out, i, section.b1, section.b0, 0);
  }
}

/** (100) to (105), with the level at w = 0 of (14) spread evenly over the factors. */
function elliptic(out: Cascade, order: number, a: number, b: number): void {
  const odd = order % 2 === 1;
  const g = Math.pow(odd && a > 0 ? a : Math.sqrt(a * a + b * b), 1 / order);
  const v = b === 0 ? 0 : (2 * Math.asinh(k1.descend(a / b, -1))) / (Math.PI * order); // (101)
  let i = 0;
  for (; 2 * i + 2 <= order; i++) {
    k.cd((2 * i + 1) / order, v); // The root is j·cd, or j/(k·cd) when b = 0.
    const radius2 = b === 0 ? 1 / (k.k * k.k * k.re * k.re) : k.re * k.re + k.im * k.im;
    setFactor(out, i, g * g, (2 * g * g * k.im) / radius2, (g * g) / radius2);
  }
  if (!odd) return;
  k.cd(1, v);
  if (a === 0) setFactor(out, i, 0, (g * order * k1.quarterPeriod()) / k.quarterPeriod(), 0);
  else setFactor(out, i, g, b === 0 ? 0 : g / k.im, 0);
}

function butterworthInverse(order: number, f: number): number {
  return Math.pow(f, 1 / order);
}

function chebyshev1Inverse(order: number, f: number): number {
  return f < 1 ? Math.cos(Math.acos(f) / order) : Math.cosh(Math.acosh(f) / order);
}

function chebyshev2Inverse(order: number, f: number): number {
  return 1 / chebyshev1Inverse(order, 1 / f);
}

function ellipticInverse(order: number, f: number): number {
  const cosine = k1.descend(f, 1);
  if (cosine < 1) k.cd((2 * Math.acos(cosine)) / (Math.PI * order), 0);
  else k.cd(0, (2 * Math.acosh(cosine)) / (Math.PI * order));
  return k.re;
}

const FACTORIZATIONS: Factorization[] = [butterworth, chebyshev1, chebyshev2, elliptic];
const INVERSES: Inverse[] = [butterworthInverse, chebyshev1Inverse, chebyshev2Inverse, ellipticInverse];

/** The order for which `k` was last solved. */
let solvedOrder: number = 0;

function prepareModuli(levels: Levels): void {
  if (levels.family !== Method.Elliptic) return;
  const ratio = levels.epsilon / levels.stopEpsilon; // (40)
  if (ratio === k1.k && levels.order === solvedOrder) return;
  k1.set(ratio, Math.sqrt((1 - ratio) * (1 + ratio)));
  k.solveDegree(levels.order, k1);
  solvedOrder = levels.order;
}

/** Writes the sections of (18a), with the design edge at w = 1. */
export function shelfPrototype(levels: Levels, out: Cascade): void {
  const factorize = FACTORIZATIONS[levels.family - Method.Butterworth];
  prepareModuli(levels);
  out.count = 0;
  while (2 * out.count < levels.order) out.count++;
  factorize(out, levels.order, 1, levels.epsilon);
  for (let i = 0; i < out.count; i++) out.sections[i].invert();
  factorize(out, levels.order, levels.gain, levels.reference * levels.epsilon);
}

/** The w at which the prototype's transition passes the level whose ε is `epsilon`: (64). */
export function crossing(levels: Levels, epsilon: number): number {
  prepareModuli(levels);
  return INVERSES[levels.family - Method.Butterworth](levels.order, epsilon / levels.epsilon);
}
