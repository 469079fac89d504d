// The size of the analytic signal, which does not ripple under a steady tone as a rectifier's output does.
// Two chains of all-passes take turns at poles an octave apart in tan(ω/2), and so stay a quarter turn apart,
// to 0.2°. Each section in z⁻² holds a pole and its reciprocal, and the pole at 1 is a delay.
//
// A level needs no more than 32 bits, so one vector holds both chains for a pair of channels.
import { narrowPlus } from './arithmetic.js';
import { FRAME_BYTES } from './lanes.js';

const SECTIONS: i32 = 7;
/** A section's last two inputs and outputs. */
const ALL_PASS_BYTES: usize = 64;
/** For one pair: its sections, and then the delay. */
export const ENVELOPE_BYTES: usize = <usize>SECTIONS * ALL_PASS_BYTES + 16;
/** A constant of −240 dB is added, which keeps all that follows clear of denormals. */
const FLOOR: f64 = 1e-12;

const multipliers: usize = heap.alloc(<usize>SECTIONS * 16);
for (let i = 0; i < 2 * SECTIONS; i++) {
  // The lowest stands in for all below it too: 1 − 1/2 + 1/4 − …
  const pole = Math.pow(0.5, i + 1) * (i === 2 * SECTIONS - 1 ? 2.0 / 3 : 1);
  for (let lane = 0; lane < 2; lane++)
    store<f32>(multipliers + <usize>(2 * i + lane) * 4, <f32>-Math.pow((1 - pole) / (1 + pole), 2));
}

// @inline
function narrowed(address: usize): v128 {
  return f32x4.demote_f64x2_zero(f64x2.add(v128.load(address), f64x2.splat(FLOOR)));
}

/** A frame for the first chain, and the frame before it for the second. */
// @inline
function withDelayed(frame: v128, before: v128): v128 {
  return v128.shuffle<f64>(frame, before, 0, 2);
}

/** y = a·(x − y₋₂) + x₋₂ */
// @inline
function allPass(a: v128, x: v128, earlierX: v128, earlierY: v128): v128 {
  return narrowPlus(a, f32x4.sub(x, earlierY), earlierX);
}

/** Raises the powers at `address` to those of the pair's two channels. */
// @inline
function raise(address: usize, both: v128): void {
  const squares = f32x4.mul(both, both);
  v128.store(address, f32x4.pmax(v128.load(address), f32x4.add(squares, v128.shuffle<f64>(squares, squares, 1, 0))));
}

/** Takes `frames` of one pair at `audio`, and raises one vector of `powers` for each. */
// prettier-ignore
export function measureEnvelope(state: usize, audio: usize, powers: usize, frames: i32): void {
  const delay = state + <usize>SECTIONS * ALL_PASS_BYTES;
  for (; frames >= 8; frames -= 8, audio += 8 * FRAME_BYTES, powers += 8 * 16) {
    let before = v128.load(delay), frame: v128;
    frame = narrowed(audio); let x0 = withDelayed(frame, before); before = frame;
    frame = narrowed(audio + 16); let x1 = withDelayed(frame, before); before = frame;
    frame = narrowed(audio + 32); let x2 = withDelayed(frame, before); before = frame;
    frame = narrowed(audio + 48); let x3 = withDelayed(frame, before); before = frame;
    frame = narrowed(audio + 64); let x4 = withDelayed(frame, before); before = frame;
    frame = narrowed(audio + 80); let x5 = withDelayed(frame, before); before = frame;
    frame = narrowed(audio + 96); let x6 = withDelayed(frame, before); before = frame;
    frame = narrowed(audio + 112); let x7 = withDelayed(frame, before);
    v128.store(delay, frame);
    for (let at = state, multiplier = multipliers; at < delay; at += ALL_PASS_BYTES, multiplier += 16) {
      const a = v128.load(multiplier);
      const y0 = allPass(a, x0, v128.load(at, 0), v128.load(at, 32)), y1 = allPass(a, x1, v128.load(at, 16), v128.load(at, 48));
      const y2 = allPass(a, x2, x0, y0), y3 = allPass(a, x3, x1, y1);
      const y4 = allPass(a, x4, x2, y2), y5 = allPass(a, x5, x3, y3);
      v128.store(at, x6, 0); v128.store(at, x7, 16);
      x6 = allPass(a, x6, x4, y4); x7 = allPass(a, x7, x5, y5);
      v128.store(at, x6, 32); v128.store(at, x7, 48);
      x0 = y0; x1 = y1; x2 = y2; x3 = y3; x4 = y4; x5 = y5;
    }
    raise(powers, x0); raise(powers + 16, x1); raise(powers + 32, x2); raise(powers + 48, x3);
    raise(powers + 64, x4); raise(powers + 80, x5); raise(powers + 96, x6); raise(powers + 112, x7);
  }
  for (; frames > 0; frames--, audio += FRAME_BYTES, powers += 16) raise(powers, measureOneFrame(state, delay, audio));
}

/** The same arithmetic, so it never matters how a block divides by eight. */
function measureOneFrame(state: usize, delay: usize, audio: usize): v128 {
  let x = withDelayed(narrowed(audio), v128.load(delay));
  v128.store(delay, narrowed(audio));
  for (let at = state, multiplier = multipliers; at < delay; at += ALL_PASS_BYTES, multiplier += 16) {
    const y = allPass(v128.load(multiplier), x, v128.load(at, 0), v128.load(at, 32));
    v128.store(at, v128.load(at, 16), 0);
    v128.store(at, x, 16);
    v128.store(at, v128.load(at, 48), 32);
    v128.store(at, y, 48);
    x = y;
  }
  return x;
}

/** Clears the state if a huge sample has left it infinite. */
export function tidyEnvelope(state: usize): void {
  const last = v128.load(state + <usize>(SECTIONS - 1) * ALL_PASS_BYTES, 32);
  const sum = f32x4.add(last, v128.load(state + <usize>(SECTIONS - 1) * ALL_PASS_BYTES, 48));
  if (!i32x4.all_true(f32x4.lt(f32x4.abs(sum), f32x4.splat(1e18)))) memory.fill(state, 0, ENVELOPE_BYTES);
}
