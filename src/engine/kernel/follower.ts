// What moves a dynamic band's gain: the level in its region, the gain law, and the attack and release.
import { QUANTUM_FRAMES, Field } from '../program-layout.js';
import { minus, plus } from './arithmetic.js';
import { pairs } from './format.js';
import { FRAME_BYTES, MAX_PAIRS, pairOf } from './lanes.js';
import { read } from './record.js';

// The level is the size of the analytic signal, which does not ripple under a steady tone as a rectifier's
// does. Two chains of all-passes take turns at poles an octave apart in tan(ω/2), and so stay a quarter turn
// apart, to 0.2°. Each section in z⁻² holds a pole and its reciprocal, and the pole at 1 is a delay.
const ALL_PASSES: i32 = 14;
const allPasses = new StaticArray<f64>(ALL_PASSES);
for (let i = 0; i < ALL_PASSES; i++) {
  // The lowest stands in for all below it too: 1 − 1/2 + 1/4 − …
  const pole = Math.pow(0.5, i + 1) * (i === ALL_PASSES - 1 ? 2.0 / 3 : 1);
  allPasses[i] = -Math.pow((1 - pole) / (1 + pole), 2);
}

/** A gain this near its target snaps to it: a step of −140 dB. */
const ARRIVED_DB: f64 = 1e-6;
/** For each pair: two values for each all-pass, and the delay's. */
const STATE_BYTES: usize = <usize>(2 * ALL_PASSES + 1) * 16;

/** The power of the loudest channel at each frame of the block last measured. */
const powers = new StaticArray<f64>(QUANTUM_FRAMES);

/** A follower in memory is this class, then its all-passes' state. */
@unmanaged
export class Follower {
  /** What is added to the band's gain, at the start of the band's current cubic. */
  offsetDb: f64;
  private targetDb: f64;
  private timeConstant: f64;
  /** The highest power since the target was last set. */
  private power: f64;

  private get state(): usize {
    return changetype<usize>(this) + offsetof<Follower>();
  }

  get isStill(): bool {
    return this.offsetDb === this.targetDb;
  }

  start(): void {
    memory.fill(changetype<usize>(this), 0, FOLLOWER_BYTES);
    this.timeConstant = 1;
  }

  /** Takes over the gain that `other` has reached. */
  continueFrom(other: Follower): void {
    this.offsetDb = this.targetDb = other.offsetDb;
  }

  /** Finds the power at each frame of `region`, which holds the band's own part of the spectrum. */
  measure(region: usize, pairCount: i32, frames: i32): void {
    for (let pair = 0; pair < pairCount; pair++) {
      const state = this.state + <usize>pair * STATE_BYTES;
      const delayed = state + STATE_BYTES - 16;
      for (let n = 0; n < frames; n++) {
        let one = v128.load(pairOf(region, pair) + <usize>n * FRAME_BYTES);
        let other = v128.load(delayed);
        v128.store(delayed, one);
        for (let i = 0; i < ALL_PASSES; i += 2) {
          one = allPass(i, state, one);
          other = allPass(i + 1, state, other);
        }
        const both = plus(one, one, f64x2.mul(other, other));
        const louder = Math.max(f64x2.extract_lane(both, 0), f64x2.extract_lane(both, 1));
        powers[n] = pair > 0 ? Math.max(louder, powers[n]) : louder;
      }
    }
  }

  /** Takes in some frames of what was measured. */
  listen(from: i32, frames: i32): void {
    for (let n = from; n < from + frames; n++) if (powers[n] > this.power) this.power = powers[n];
  }

  /** Sets the target from what it has heard since last time, by the gain law of `record`. */
  aim(record: usize): void {
    const rangeDb = read(record, Field.RangeDb);
    const overDb = (10 / Math.LN10) * Math.log(this.power + 1e-30) - read(record, Field.ThresholdDb);
    const amountDb = Math.min(Math.max(overDb, 0) * read(record, Field.Slope), Math.abs(rangeDb));
    this.targetDb = rangeDb < 0 ? -amountDb : amountDb;
    this.timeConstant = read(record, amountDb > Math.abs(this.offsetDb) ? Field.AttackFrames : Field.ReleaseFrames);
    if (Math.abs(this.offsetDb - this.targetDb) < ARRIVED_DB) this.offsetDb = this.targetDb;
    this.power = 0;
  }

  offsetAfter(frames: f64): f64 {
    if (this.isStill) return this.offsetDb;
    return this.targetDb + (this.offsetDb - this.targetDb) * Math.exp(-frames / this.timeConstant);
  }

  /** Clears state that is tiny, before it turns denormal. */
  tidy(): void {
    for (let at = this.state; at < this.state + <usize>pairs * STATE_BYTES; at += 8) {
      if (!(Math.abs(load<f64>(at)) > 1e-30)) store<f64>(at, 0);
    }
  }
}

export const FOLLOWER_BYTES: usize = offsetof<Follower>() + <usize>MAX_PAIRS * STATE_BYTES;

// @inline
function allPass(index: i32, state: usize, x: v128): v128 {
  const a = f64x2.splat(allPasses[index]);
  const at = state + <usize>index * 32;
  const y = plus(a, x, v128.load(at));
  v128.store(at, v128.load(at, 16));
  v128.store(at, minus(a, y, x), 16);
  return y;
}
