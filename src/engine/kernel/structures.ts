// The filter structures. Each loop takes several sections through a frame at once: one section alone
// waits on its own feedback, while several keep the multipliers busy.
import { A1, A2, B0, C1, C2, D0, D1, D2, GAMMA1, GAMMA2, LATTICE_SHIFT, TAU1, TAU2, TRANSPOSED_SHIFT, Wiring } from './coefficients.js';
import { FRAME_BYTES } from './lanes.js';

/** The sections in one loop. Five transposed ones fill the 16 vector registers of x86-64. */
export const GROUP: i32 = 5;

// A section's state for one pair of channels, in bytes: two delays, each with a second word when shifted.
export const S1: usize = 0;
export const S2: usize = 16;
const W: usize = 32;
export const STATE_BYTES: usize = 64;

/** A section in a loop: where its coefficients and its state are. */
@unmanaged
export class Slot {
  row: usize;
  state: usize;
}

export function slotAt(slots: usize, index: i32): Slot {
  return changetype<Slot>(slots + <usize>index * offsetof<Slot>());
}

/** a·b + c */
@inline function plus(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, c);
  else return f64x2.add(c, f64x2.mul(a, b));
}

/** c − a·b */
@inline function minus(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_nmadd(a, b, c);
  else return f64x2.sub(c, f64x2.mul(a, b));
}

// The transposed direct form II, Orfanidis Fig. 5: its output, and what it feeds to each delay.

@inline function output(row: usize, x: v128, s1: v128): v128 {
  return plus(v128.load64_splat(row, B0), x, s1);
}

@inline function feed1(row: usize, x: v128, s1: v128, s2: v128): v128 {
  return plus(v128.load64_splat(row, C1), x, minus(v128.load64_splat(row, A1), s1, s2));
}

@inline function feed2(row: usize, x: v128, s1: v128): v128 {
  return minus(v128.load64_splat(row, A2), s1, f64x2.mul(v128.load64_splat(row, C2), x));
}

/** The frequency-shifted delay of Fig. 4: a rotation by ω0. `shift` points at cos ω0 and sin ω0. */
@inline function shiftedDelay(shift: usize, delay: usize, u: v128): void {
  const c0 = v128.load64_splat(shift, 0);
  const s0 = v128.load64_splat(shift, 8);
  const w = v128.load(delay, W);
  v128.store(delay, minus(s0, w, f64x2.mul(c0, u)));
  v128.store(delay, plus(s0, u, f64x2.mul(c0, w)), W);
}

@inline function shiftedTransposed(row: usize, state: usize, x: v128): v128 {
  const s1 = v128.load(state, S1);
  const s2 = v128.load(state, S2);
  shiftedDelay(row + TRANSPOSED_SHIFT, state + S1, feed1(row, x, s1, s2));
  shiftedDelay(row + TRANSPOSED_SHIFT, state + S2, feed2(row, x, s1));
  return output(row, x, s1);
}

/** The normalized lattice of Fig. 6: two rotations, and a ladder of three taps. */
@inline function lattice(row: usize, state: usize, x: v128, shifted: bool): v128 {
  const s1 = v128.load(state, S1);
  const s2 = v128.load(state, S2);
  const gamma2 = v128.load64_splat(row, GAMMA2);
  const tau2 = v128.load64_splat(row, TAU2);
  const f = plus(tau2, x, minus(gamma2, s2, f64x2(0, 0)));
  const g2 = plus(gamma2, x, f64x2.mul(tau2, s2));
  const gamma1 = v128.load64_splat(row, GAMMA1);
  const tau1 = v128.load64_splat(row, TAU1);
  const g0 = minus(gamma1, s1, f64x2.mul(tau1, f));
  const g1 = plus(gamma1, f, f64x2.mul(tau1, s1));
  if (shifted) {
    shiftedDelay(row + LATTICE_SHIFT, state + S1, g0);
    shiftedDelay(row + LATTICE_SHIFT, state + S2, g1);
  } else {
    v128.store(state, g0, S1);
    v128.store(state, g1, S2);
  }
  return plus(v128.load64_splat(row, D0), g0, plus(v128.load64_splat(row, D1), g1, f64x2.mul(v128.load64_splat(row, D2), g2)));
}

/** Any number of sections with their state in memory, which their many multiplications hide. */
@inline function runInMemory(wiring: Wiring, slots: usize, count: i32, pairState: usize, stride: usize, at: usize, end: usize): void {
  for (let offset: usize = 0; at < end; at += FRAME_BYTES, offset += stride) {
    let x = v128.load(at);
    for (let i = 0; i < count; i++) {
      const row = slotAt(slots, i).row + offset;
      const state = slotAt(slots, i).state + pairState;
      if (wiring === Wiring.ShiftedTransposed) x = shiftedTransposed(row, state, x);
      else x = lattice(row, state, x, wiring === Wiring.ShiftedLattice);
    }
    v128.store(at, x);
  }
}

/** Five plain transposed sections, a to e, with their state in registers. Most presets spend their time here. */
// prettier-ignore
@inline function runFiveTransposed(slots: usize, pairState: usize, stride: usize, at: usize, end: usize): void {
  let a = slotAt(slots, 0).row, a1 = held(slots, 0, pairState + S1), a2 = held(slots, 0, pairState + S2);
  let b = slotAt(slots, 1).row, b1 = held(slots, 1, pairState + S1), b2 = held(slots, 1, pairState + S2);
  let c = slotAt(slots, 2).row, c1 = held(slots, 2, pairState + S1), c2 = held(slots, 2, pairState + S2);
  let d = slotAt(slots, 3).row, d1 = held(slots, 3, pairState + S1), d2 = held(slots, 3, pairState + S2);
  let e = slotAt(slots, 4).row, e1 = held(slots, 4, pairState + S1), e2 = held(slots, 4, pairState + S2);
  for (; at < end; at += FRAME_BYTES) {
    let x = v128.load(at), s1: v128;
    s1 = a1; a1 = feed1(a, x, s1, a2); a2 = feed2(a, x, s1); x = output(a, x, s1); a += stride;
    s1 = b1; b1 = feed1(b, x, s1, b2); b2 = feed2(b, x, s1); x = output(b, x, s1); b += stride;
    s1 = c1; c1 = feed1(c, x, s1, c2); c2 = feed2(c, x, s1); x = output(c, x, s1); c += stride;
    s1 = d1; d1 = feed1(d, x, s1, d2); d2 = feed2(d, x, s1); x = output(d, x, s1); d += stride;
    s1 = e1; e1 = feed1(e, x, s1, e2); e2 = feed2(e, x, s1); x = output(e, x, s1); e += stride;
    v128.store(at, x);
  }
  hold(slotAt(slots, 0).state + pairState, a1, a2);
  hold(slotAt(slots, 1).state + pairState, b1, b2);
  hold(slotAt(slots, 2).state + pairState, c1, c2);
  hold(slotAt(slots, 3).state + pairState, d1, d2);
  hold(slotAt(slots, 4).state + pairState, e1, e2);
}

@inline function held(slots: usize, index: i32, offset: usize): v128 {
  return v128.load(slotAt(slots, index).state + offset);
}

@inline function hold(state: usize, s1: v128, s2: v128): void {
  v128.store(state, s1, S1);
  v128.store(state, s2, S2);
}

/**
 * Filters `frames` of one pair in place through up to `GROUP` sections; plain transposed ones must be
 * exactly that many. The rows advance by `stride` bytes a frame, which is 0 at rest.
 */
export function runGroup(wiring: Wiring, slots: usize, count: i32, pair: i32, stride: usize, at: usize, frames: i32): void {
  const end = at + <usize>frames * FRAME_BYTES;
  const pairState = <usize>pair * STATE_BYTES;
  // Constant arguments make each call its own loop, with no branch inside.
  if (wiring === Wiring.Transposed && stride === 0) runFiveTransposed(slots, pairState, 0, at, end);
  else if (wiring === Wiring.Transposed) runFiveTransposed(slots, pairState, stride, at, end);
  else if (wiring === Wiring.ShiftedTransposed) runInMemory(Wiring.ShiftedTransposed, slots, count, pairState, stride, at, end);
  else if (wiring === Wiring.Lattice) runInMemory(Wiring.Lattice, slots, count, pairState, stride, at, end);
  else runInMemory(Wiring.ShiftedLattice, slots, count, pairState, stride, at, end);
}
