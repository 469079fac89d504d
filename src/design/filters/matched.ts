// Biquads that follow the cookbook's analog prototypes up to Nyquist, where the bilinear transform
// would cramp them. Throughout, x = tan²(ω/2), so that |p0 + p1·s + p2·s²|² = (p0 − p2·x)² + p1²·x.
import { cookbookPrototype } from './cookbook.js';
import { amplitude, Filter, hasGain, Section, Shape } from './filter.js';

/** From here to Nyquist the design passes into the one that holds beyond, so that a sweep meets no step. */
const HANDOVER_OMEGA: number = 0.92 * Math.PI;

const beyond = new Section();

export function matched(filter: Filter, out: Section): void {
  const way = (filter.omega - HANDOVER_OMEGA) / (Math.PI - HANDOVER_OMEGA);
  if (way >= 1) return matchBeyond(filter, out);
  if (filter.shape === Shape.Peaking || !hasGain(filter)) matchResonance(filter, out);
  else matchShelf(filter, out);
  if (way <= 0) return;

  matchBeyond(filter, beyond);
  const share = way * way * way * (10 + way * (6 * way - 15));
  const u = (1 - share) / out.a0;
  const v = share / beyond.a0;
  out.set(
    u * out.b0 + v * beyond.b0,
    u * out.b1 + v * beyond.b1,
    u * out.b2 + v * beyond.b2,
    1,
    u * out.a1 + v * beyond.a1,
    u * out.a2 + v * beyond.a2,
  );
}

/** Past Nyquist there is no resonance to meet. These two frequencies give the least error up to 0.9 of it. */
function matchBeyond(filter: Filter, out: Section): void {
  matchAt(filter, 0.5 * Math.PI, 0.85 * Math.PI, out);
}

/** Vicanek's method: impulse-invariant poles, and zeros that meet the prototype at DC and at ω0. */
function matchResonance(filter: Filter, out: Section): void {
  const q = filter.q;
  const gain = amplitude(Math.abs(filter.gainDb));
  placePoles(out, filter.omega, 1 / (2 * q * Math.sqrt(gain)));

  const x0 = square(Math.tan(filter.omega / 2));
  const power = square(1 - out.a2 * x0) + square(out.a1) * x0; // |A|² at ω0
  if (filter.shape === Shape.Lowpass) {
    const nyquist = root(((q * q * power) / (1 + x0) - 1) / x0);
    out.set(1, 1 + nyquist, nyquist, 1, out.a1, out.a2);
  } else if (filter.shape === Shape.Highpass) {
    out.set(0, 0, (q * Math.sqrt(power)) / x0, 1, out.a1, out.a2);
  } else {
    // |B|² = G²·|A|² − (G² − b0²)·(1 − x/x0)² peaks at G exactly at ω0.
    const b0: number = filter.shape === Shape.Peaking ? 1 : 0;
    const b2 = root(square(gain * out.a2) - (gain * gain - b0) / square(x0));
    out.set(b0, root((gain * gain * power - square(b0 - b2 * x0)) / x0), b2, 1, out.a1, out.a2);
    // A cut's own poles are the broad pair, which impulse invariance places less well.
    if (filter.gainDb < 0) out.invert();
  }
}

/** The denominator whose roots in z are exp(p) for the analog poles p; in s they are tanh(p/2). */
function placePoles(out: Section, omega: number, zeta: number): void {
  if (zeta > 1) {
    const spread = zeta + Math.sqrt(zeta * zeta - 1);
    const slow = Math.tanh(omega / (2 * spread));
    const fast = Math.tanh((omega * spread) / 2);
    out.set(1, 0, 0, 1, 1 / slow + 1 / fast, 1 / (slow * fast));
  } else {
    const decay = square(Math.sinh((zeta * omega) / 2));
    const angle = (omega * Math.sqrt(1 - zeta * zeta)) / 2;
    const a0 = decay + square(Math.sin(angle));
    out.set(1, 0, 0, 1, Math.sinh(zeta * omega) / a0, (decay + square(Math.cos(angle))) / a0);
  }
}

/** Vicanek's shelves have no q. These are exact at both resonances; the upper is drawn below Nyquist, and kept apart. */
function matchShelf(filter: Filter, out: Section): void {
  const spread = amplitude(Math.abs(filter.gainDb) / 4);
  matchAt(filter, belowNyquist(filter.omega / spread), belowNyquist(filter.omega * spread) * 1.01, out);
}

/**
 * Replaces the prototype's squared frequency w² by x/(α + β·x), which keeps the response a biquad's for
 * any q and gain. α and β make that exact at two frequencies.
 */
function matchAt(filter: Filter, lower: number, upper: number, out: Section): void {
  const omega = filter.omega;
  const xLower = square(Math.tan(lower / 2));
  const xUpper = square(Math.tan(upper / 2));
  const alpha = (square(omega / lower) - square(omega / upper)) / (1 / xLower - 1 / xUpper);
  const beta = square(omega / upper) - alpha / xUpper;

  cookbookPrototype(filter, out);
  warpNumerator(out, alpha, beta);
  out.invert();
  warpNumerator(out, alpha, beta);
  out.invert();
}

/** ω itself at low frequencies, bending smoothly towards 0.88π. */
function belowNyquist(omega: number): number {
  return omega / Math.pow(1 + Math.pow(omega / (0.88 * Math.PI), 12), 1.0 / 12);
}

/** Replaces B by the minimum-phase factor of (α + β·x)²·|B(jw)|². */
function warpNumerator(out: Section, alpha: number, beta: number): void {
  const b0 = out.b0 * alpha;
  const bend = out.b2 - out.b0 * beta;
  const damping = square(out.b1);
  const b2 = Math.sqrt(bend * bend + damping * beta);
  const excess = bend > 0 ? (damping * beta) / (b2 + bend) : b2 - bend; // b2 − bend, without cancelling
  out.set(b0, Math.sqrt(2 * b0 * excess + damping * alpha), b2, out.a0, out.a1, out.a2);
}

function square(x: number): number {
  return x * x;
}

/** Rounding can leave a true zero slightly negative. */
function root(x: number): number {
  return Math.sqrt(Math.max(x, 0));
}
