// Carries one biquad's state between the lattice and the transposed form, so that the sound does not
// notice. Two states are equal when they ring out alike, and the first two samples decide that.
import { D0, D1, D2, GAMMA1, GAMMA2, TAU1, TAU2 } from './coefficients.js';
import { pairs } from './format.js';
import { S1, S2, stateOf } from './section-layout.js';

// The matrix from the lattice's state to the transposed form's: [out1 out2; next1 next2].
let out1: f64, out2: f64, next1: f64, next2: f64;

function readLattice(row: usize): void {
  const gamma1 = load<f64>(row, GAMMA1);
  const gamma2 = load<f64>(row, GAMMA2);
  const tau1 = load<f64>(row, TAU1);
  out1 = tau1 * load<f64>(row, D1) - gamma1 * load<f64>(row, D0);
  out2 = load<f64>(row, TAU2) * load<f64>(row, D2) - gamma2 * (tau1 * load<f64>(row, D0) + gamma1 * load<f64>(row, D1));
  // The transposed form rings out as y0 = s1, y1 = s2 − a1·s1, and a1 = γ1·(1 + γ2).
  next1 = gamma1 * gamma2 * out1 + tau1 * out2;
  next2 = gamma1 * out2 - gamma2 * tau1 * out1;
}

function transformState(section: usize, m11: f64, m12: f64, m21: f64, m22: f64): void {
  for (let pair = 0; pair < pairs; pair++) {
    const state = stateOf(section, pair);
    const s1 = v128.load(state, S1);
    const s2 = v128.load(state, S2);
    v128.store(state, f64x2.add(f64x2.mul(f64x2.splat(m11), s1), f64x2.mul(f64x2.splat(m12), s2)), S1);
    v128.store(state, f64x2.add(f64x2.mul(f64x2.splat(m21), s1), f64x2.mul(f64x2.splat(m22), s2)), S2);
  }
}

/** `section` must hold its lattice row. */
export function stateToTransposed(section: usize): void {
  readLattice(section);
  transformState(section, out1, out2, next1, next2);
}

/** `section` must hold its lattice row. A wire hides its lattice state, which then starts from zero. */
export function stateToLattice(section: usize, firstOrder: bool, wire: bool): void {
  readLattice(section);
  const determinant = out1 * next2 - out2 * next1;
  if (wire) transformState(section, 0, 0, 0, 0);
  else if (firstOrder) transformState(section, 1 / out1, 0, 0, 0);
  else transformState(section, next2 / determinant, -out2 / determinant, -next1 / determinant, out1 / determinant);
}
