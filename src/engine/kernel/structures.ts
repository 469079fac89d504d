// The filter structures. Each loop works on several sections at once: one section alone
// waits on its own feedback, while several keep the multipliers busy.
import {
  A1,
  A2,
  B0,
  C1,
  C2,
  D0,
  D1,
  D2,
  GAMMA1,
  GAMMA2,
  LATTICE_SHIFT,
  TAU1,
  TAU2,
  TRANSPOSED_SHIFT,
  usedRowBytes,
  Wiring,
} from './coefficients.js';
import { FRAME_BYTES } from './lanes.js';
import { S1, S2, SECTION_BYTES, stateOf, TABLE_BYTES, W } from './section-layout.js';

/** a·b + c */
// @inline
function plus(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_madd(a, b, c);
  else return f64x2.add(c, f64x2.mul(a, b));
}

/** c − a·b */
// @inline
function minus(a: v128, b: v128, c: v128): v128 {
  if (ASC_FEATURE_RELAXED_SIMD) return f64x2.relaxed_nmadd(a, b, c);
  else return f64x2.sub(c, f64x2.mul(a, b));
}

/** A plain delay, or the frequency-shifted one of Orfanidis's Fig. 4: a rotation by ω0. `shift` points at cos ω0 and sin ω0. */
// @inline
function feedDelay(delay: usize, u: v128, shifted: bool, shift: usize): void {
  if (!shifted) return v128.store(delay, u);
  const c0 = v128.load64_splat(shift, 0);
  const s0 = v128.load64_splat(shift, 8);
  const w = v128.load(delay, W);
  v128.store(delay, minus(s0, w, f64x2.mul(c0, u)));
  v128.store(delay, plus(s0, u, f64x2.mul(c0, w)), W);
}

/** What a transposed section feeds its first delay: b1·x − a1·y + s2. */
// @inline
function feed1(c1: v128, a1: v128, x: v128, s1: v128, s2: v128): v128 {
  return minus(a1, s1, plus(c1, x, s2));
}

/** What it feeds its second delay: b2·x − a2·y. */
// @inline
function feed2(c2: v128, a2: v128, x: v128, s1: v128): v128 {
  return minus(a2, s1, f64x2.mul(c2, x));
}

/** The transposed direct form II of Fig. 5. */
// @inline
function transposed(row: usize, state: usize, x: v128, shifted: bool): v128 {
  const s1 = v128.load(state, S1);
  const s2 = v128.load(state, S2);
  feedDelay(
    state + S1,
    feed1(v128.load64_splat(row, C1), v128.load64_splat(row, A1), x, s1, s2),
    shifted,
    row + TRANSPOSED_SHIFT,
  );
  feedDelay(
    state + S2,
    feed2(v128.load64_splat(row, C2), v128.load64_splat(row, A2), x, s1),
    shifted,
    row + TRANSPOSED_SHIFT,
  );
  return plus(v128.load64_splat(row, B0), x, s1);
}

/** The normalized lattice of Fig. 6: two rotations, and a ladder of three taps. */
// @inline
function lattice(row: usize, state: usize, x: v128, shifted: bool): v128 {
  const s1 = v128.load(state, S1);
  const s2 = v128.load(state, S2);
  const gamma2 = v128.load64_splat(row, GAMMA2);
  const tau2 = v128.load64_splat(row, TAU2);
  const f = minus(gamma2, s2, f64x2.mul(tau2, x));
  const g2 = plus(gamma2, x, f64x2.mul(tau2, s2));
  const gamma1 = v128.load64_splat(row, GAMMA1);
  const tau1 = v128.load64_splat(row, TAU1);
  const g0 = minus(gamma1, s1, f64x2.mul(tau1, f));
  const g1 = plus(gamma1, f, f64x2.mul(tau1, s1));
  feedDelay(state + S1, g0, shifted, row + LATTICE_SHIFT);
  feedDelay(state + S2, g1, shifted, row + LATTICE_SHIFT);
  return plus(
    v128.load64_splat(row, D0),
    g0,
    plus(v128.load64_splat(row, D1), g1, f64x2.mul(v128.load64_splat(row, D2), g2)),
  );
}

/**
 * Runs the sections on a diagonal: while one takes a frame, the next takes the frame before. So no
 * step waits for the one just before it.
 */
// @inline
function runDiagonally(
  wiring: Wiring,
  sections: usize,
  count: i32,
  pair: i32,
  tables: usize,
  audio: usize,
  frames: i32,
): void {
  const rows = tables === 0 ? sections : tables;
  const sectionStride = tables === 0 ? SECTION_BYTES : TABLE_BYTES;
  const frameStride = tables === 0 ? 0 : usedRowBytes(wiring);
  for (let lead = 0; lead < frames + count - 1; lead++) {
    const first = max(lead - frames + 1, 0);
    let row = rows + <usize>first * sectionStride + <usize>(lead - first) * frameStride;
    let state = stateOf(sections + <usize>first * SECTION_BYTES, pair);
    let at = audio + <usize>(lead - first) * FRAME_BYTES;
    for (let left = min(lead + 1, count) - first; left > 0; left--) {
      if (wiring < Wiring.Lattice)
        v128.store(at, transposed(row, state, v128.load(at), wiring === Wiring.ShiftedTransposed));
      else v128.store(at, lattice(row, state, v128.load(at), wiring === Wiring.ShiftedLattice));
      row += sectionStride - frameStride;
      state += SECTION_BYTES;
      at -= FRAME_BYTES;
    }
  }
}

/**
 * Plain transposed sections at rest, where most presets spend their time: eight frames stay in
 * registers while they pass through every section, which is loaded once for the eight.
 */
// prettier-ignore
function runEights(sections: usize, count: i32, pair: i32, audio: usize, frames: i32): void {
  for (let at = audio; at < audio + <usize>frames * FRAME_BYTES; at += 8 * FRAME_BYTES) {
    let x0 = v128.load(at, 0), x1 = v128.load(at, 16), x2 = v128.load(at, 32), x3 = v128.load(at, 48);
    let x4 = v128.load(at, 64), x5 = v128.load(at, 80), x6 = v128.load(at, 96), x7 = v128.load(at, 112);
    for (let row = sections; row < sections + <usize>count * SECTION_BYTES; row += SECTION_BYTES) {
      const state = stateOf(row, pair);
      const b0 = v128.load64_splat(row, B0), c1 = v128.load64_splat(row, C1), c2 = v128.load64_splat(row, C2);
      const a1 = v128.load64_splat(row, A1), a2 = v128.load64_splat(row, A2);
      let s1 = v128.load(state, S1), s2 = v128.load(state, S2), s: v128;
      s = s1; s1 = feed1(c1, a1, x0, s, s2); s2 = feed2(c2, a2, x0, s); x0 = plus(b0, x0, s);
      s = s1; s1 = feed1(c1, a1, x1, s, s2); s2 = feed2(c2, a2, x1, s); x1 = plus(b0, x1, s);
      s = s1; s1 = feed1(c1, a1, x2, s, s2); s2 = feed2(c2, a2, x2, s); x2 = plus(b0, x2, s);
      s = s1; s1 = feed1(c1, a1, x3, s, s2); s2 = feed2(c2, a2, x3, s); x3 = plus(b0, x3, s);
      s = s1; s1 = feed1(c1, a1, x4, s, s2); s2 = feed2(c2, a2, x4, s); x4 = plus(b0, x4, s);
      s = s1; s1 = feed1(c1, a1, x5, s, s2); s2 = feed2(c2, a2, x5, s); x5 = plus(b0, x5, s);
      s = s1; s1 = feed1(c1, a1, x6, s, s2); s2 = feed2(c2, a2, x6, s); x6 = plus(b0, x6, s);
      s = s1; s1 = feed1(c1, a1, x7, s, s2); s2 = feed2(c2, a2, x7, s); x7 = plus(b0, x7, s);
      v128.store(state, s1, S1); v128.store(state, s2, S2);
    }
    v128.store(at, x0, 0); v128.store(at, x1, 16); v128.store(at, x2, 32); v128.store(at, x3, 48);
    v128.store(at, x4, 64); v128.store(at, x5, 80); v128.store(at, x6, 96); v128.store(at, x7, 112);
  }
}

/**
 * Filters `frames` of one pair in place, through sections that lie side by side. Moving ones take a row
 * for each frame from `tables`, which is 0 at rest. Every loop does the same arithmetic, so it never matters which one a frame goes through.
 */
export function runSections(
  wiring: Wiring,
  sections: usize,
  count: i32,
  pair: i32,
  tables: usize,
  audio: usize,
  frames: i32,
): void {
  if (wiring === Wiring.Transposed && tables === 0) {
    const whole = frames - (frames % 8);
    runEights(sections, count, pair, audio, whole);
    if (whole === frames) return;
    audio += <usize>whole * FRAME_BYTES;
    frames -= whole;
  }
  // A constant argument makes each call a loop of its own, with no branch inside.
  if (wiring === Wiring.Transposed) runDiagonally(Wiring.Transposed, sections, count, pair, tables, audio, frames);
  else if (wiring === Wiring.ShiftedTransposed)
    runDiagonally(Wiring.ShiftedTransposed, sections, count, pair, tables, audio, frames);
  else if (wiring === Wiring.Lattice) runDiagonally(Wiring.Lattice, sections, count, pair, tables, audio, frames);
  else runDiagonally(Wiring.ShiftedLattice, sections, count, pair, tables, audio, frames);
}
