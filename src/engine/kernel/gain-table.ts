// A dynamic band whose settings are at rest. Its coefficients are tabulated over its range, each row when it is
// first needed, so that no design runs while the gain moves. Within a tick they follow a straight line.
import { plus } from './arithmetic.js';
import { realize, ROW_BYTES } from './coefficients.js';
import { Follower, FOLLOWER_BYTES, tickFrames } from './follower.js';
import { FRAME_BYTES, pairOf } from './lanes.js';
import { DIFFERENCE1 } from './section-layout.js';
import { runAlone, runRamped } from './single.js';
import { cascade, filter, Stage } from './stage.js';

/** At most 0.5 dB each. */
const INTERVALS: i32 = 60;
/** For each section. A band's tables follow its follower in memory. */
export const GAIN_TABLE_BYTES: usize = <usize>(INTERVALS + 1) * ROW_BYTES;

// @inline
function rowOf(follower: Follower, index: i32): usize {
  assert(index >= 0 && index <= INTERVALS);
  return changetype<usize>(follower) + FOLLOWER_BYTES + <usize>index * ROW_BYTES;
}

function designRows(stage: Stage, follower: Follower, first: i32): void {
  for (let index = first; index < first + 4; index++) {
    if (follower.designedRows & ((<u64>1) << index)) continue;
    stage.describe(0);
    filter.gainDb += (follower.rangeDb * index) / INTERVALS;
    stage.design();
    realize(cascade, stage.wiring, rowOf(follower, index), GAIN_TABLE_BYTES);
    follower.designedRows |= (<u64>1) << index;
  }
}

/** Brings a rotation's cosine and sine back onto the unit circle, from inside, so that the lattice stays stable. */
// @inline
function normalized(rotation: v128): v128 {
  const squares = f64x2.mul(rotation, rotation);
  const norm = f64x2.add(squares, v128.shuffle<f64>(squares, squares, 1, 0));
  return f64x2.mul(rotation, plus(norm, f64x2.splat(-0.5), f64x2.splat(1.5)));
}

/** Aims each section at its row for the follower's gain, or with `frames` 0, puts it there. */
// @inline
function aimAtRow(stage: Stage, follower: Follower, frames: i32): void {
  const place = follower.offsetDb === 0 ? 0 : (INTERVALS * follower.offsetDb) / follower.rangeDb;
  const first = min(max(<i32>place - 1, 0), INTERVALS - 3);
  if (((follower.designedRows >> first) & 15) !== 15) designRows(stage, follower, first);
  // Lagrange's cubic through four rows.
  const u = place - first;
  const early = u * (u - 1);
  const late = (u - 2) * (u - 3);
  const w0 = f64x2.splat(((1 - u) * late) / 6);
  const w1 = f64x2.splat((u * late) / 2);
  const w2 = f64x2.splat((early * (3 - u)) / 2);
  const w3 = f64x2.splat((early * (u - 2)) / 6);
  const pace = f64x2.splat(1 / <f64>frames);
  for (let i = 0; i < stage.sectionCount; i++) {
    const rows = rowOf(follower, first) + <usize>i * GAIN_TABLE_BYTES;
    const section = stage.sectionAt(i);
    for (let at: usize = 0; at < 64; at += 16) {
      const lower = plus(w0, v128.load(rows + at), f64x2.mul(w1, v128.load(rows + at, ROW_BYTES)));
      const upper = plus(w2, v128.load(rows + at, 2 * ROW_BYTES), f64x2.mul(w3, v128.load(rows + at, 3 * ROW_BYTES)));
      let values = f64x2.add(lower, upper);
      if (at < 32) values = normalized(values);
      if (frames === 0) v128.store(section + at, values);
      else v128.store(section + at, f64x2.mul(f64x2.sub(values, v128.load(section + at)), pace), DIFFERENCE1);
    }
  }
}

/** Gives the band the gain that another had reached. */
export function resumeGain(stage: Stage, offsetDb: f64): void {
  const follower = changetype<Follower>(stage.follower);
  const share = offsetDb === 0 ? 0 : offsetDb / follower.rangeDb;
  follower.resumeAt(follower.rangeDb * Math.min(Math.max(share, 0), 1));
  aimAtRow(stage, follower, 0);
}

/** Filters `frames` of `pairCount` pairs in place. */
export function runTabulated(stage: Stage, audio: usize, pairCount: i32, frames: i32): void {
  const follower = changetype<Follower>(stage.follower);
  const tick = tickFrames();
  for (let done = 0; done < frames;) {
    if (follower.framesLeft === 0) {
      const before = follower.offsetDb;
      follower.startTick(tick);
      if (!follower.holds) {
        // Once the gain has stopped, the last tick has taken the coefficients there, but for rounding.
        follower.holds = follower.offsetDb === before;
        aimAtRow(stage, follower, follower.holds ? 0 : follower.framesLeft);
      }
    }
    const count = min(frames - done, follower.framesLeft);
    follower.listen(done, count);
    for (let i = 0; i < stage.sectionCount; i++) {
      for (let pair = 0; pair < pairCount; pair++) {
        const at = pairOf(audio, pair) + <usize>done * FRAME_BYTES;
        if (follower.holds) runAlone(stage.wiring, stage.sectionAt(i), pair, at, count);
        else runRamped(stage.wiring, stage.sectionAt(i), pair, at, count, pair === pairCount - 1);
      }
    }
    follower.framesLeft -= count;
    done += count;
  }
}
