// One running filter: its sections, and the way they follow a moving frequency, gain and q.
import { designFilter } from '../../design/filters/design-filter.js';
import { Cascade, Filter, hasGain, MAX_SECTIONS } from '../../design/filters/filter.js';
import { CONTROL_SECONDS, Field, Role, Route, StructureCode } from '../program-layout.js';
import { isLattice, realize, ROW_BYTES, usedRowBytes, Wiring } from './coefficients.js';
import { startCubic, stopCubic, traceCubic } from './cubic.js';
import { Follower } from './follower.js';
import { pairs, sampleRate } from './format.js';
import { Glide, STAGE_SECONDS, STAGES } from './glide.js';
import { agree, read, readFilter, RECORD_BYTES } from './record.js';
import { stateToLattice, stateToTransposed } from './rewire.js';
import { SECTION_BYTES, STATE_BYTES, stateOf, TABLE_BYTES } from './section-layout.js';

/** All three parameters glide as natural logarithms, so one set of tolerances serves them. */
const NEPERS_PER_DB: f64 = Math.LN10 / 20;
/** A glide this near its target snaps to it: a step of −140 dB. */
const ARRIVED: f64 = 1e-7;
/** A cubic's length, in stage time constants, at an unrest of 1. Its error goes with unrest × length⁴. */
const CUBIC_LENGTH: f64 = 0.15;
const LONGEST_CUBIC_SECONDS: f64 = 0.008;
/** The most that a parameter or a pole may move along one cubic, as a ratio less one. */
const LARGEST_MOVE: f64 = 0.08;
/** A sweep is gentle if it moves less than this within the time that the filter rings. */
const GENTLE_MOVE: f64 = 0.1;
/** WebAssembly cannot flush denormals, which are slow. State this small is cleared long before. */
const TINY: f64 = 1e-30;

const filter = new Filter();
const cascade = new Cascade();
const NODES_BYTES: usize = 3 * ROW_BYTES;
const nodes: usize = heap.alloc(<usize>MAX_SECTIONS * NODES_BYTES);

/** A stage in memory is this class, then its three glides, then its record. */
@unmanaged
export class Stage {
  sections: usize;
  sectionCount: i32;
  wiring: Wiring;
  route: Route;
  /** A wire at rest, which is skipped. */
  idle: bool;
  /** A dynamic band always is, because it may start to at any frame. */
  moving: bool;
  isDetector: bool;
  follower: Follower | null;
  /** Whether a dynamic band's coefficients stand on exactly its gain. */
  private holds: bool;
  /** Whether a compact stage is the first of its run. */
  startsRun: bool;
  /** Whether this is a biquad that turns into a lattice to move. */
  private rewires: bool;
  /** Whether the target is a wire. */
  private neutral: bool;
  /** The glides stand at the start of the current cubic. */
  private cubicFrames: i32;
  private tracedFrames: i32;
  /** Frames until the glides leave their lines for the target, or 0 outside a sweep. */
  private sweepFrames: i32;
  /** About how many frames the filter rings for, to 1/e. */
  ringFrames: f64;
  // Where the first section's poles and the centre are at the end of the current cubic.
  private poleFrequency: f64;
  private poleDamping: f64;
  private centre: f64;

  private glide(index: i32): Glide {
    return changetype<Glide>(changetype<usize>(this) + offsetof<Stage>() + <usize>index * offsetof<Glide>());
  }

  get record(): usize {
    return changetype<usize>(this.glide(3));
  }

  /** Whether the frequency, gain or q is on its way. */
  get isGliding(): bool {
    return (
      this.moving &&
      (isMoving(this.glide(0)) || isMoving(this.glide(1)) || isMoving(this.glide(2)) || this.follower === null)
    );
  }

  sectionAt(index: i32): usize {
    return this.sections + <usize>index * SECTION_BYTES;
  }

  /** Becomes the filter of `record`, silent and at rest, with its sections at `sections`. */
  start(record: usize, sections: usize, follower: Follower | null): void {
    this.isDetector = read(record, Field.Role) === Role.Detector;
    this.follower = follower;
    if (follower !== null) follower.start();
    memory.copy(this.record, record, RECORD_BYTES);
    design(record);
    // A plain gain has no lattice.
    const structure = cascade.sections[0].a1 === 0 ? StructureCode.Transposed : <i32>read(record, Field.Structure);
    const lattice = structure === StructureCode.Lattice;
    this.rewires = structure === StructureCode.Either;
    const shifted = cascade.centre !== 0;
    if (lattice) this.wiring = shifted ? Wiring.ShiftedLattice : Wiring.Lattice;
    else this.wiring = shifted ? Wiring.ShiftedTransposed : Wiring.Transposed;
    this.route = <i32>read(record, Field.Route);
    this.sections = sections;
    this.sectionCount = cascade.count;
    memory.fill(sections, 0, <usize>cascade.count * SECTION_BYTES);
    this.arrive();
    this.idle = this.neutral;
  }

  takeGainOf(running: Follower): void {
    changetype<Follower>(this.follower).continueFrom(running);
    this.arrive();
  }

  /** Takes the frequency, gain and q of `record` at once. */
  jump(record: usize): void {
    if (this.hasTarget(record)) return;
    if (this.rewires) this.becomeLattice();
    this.takeTarget(record);
    this.arrive();
  }

  /** Glides to the frequency, gain and q of `record`, over `rampFrames` if that is longer than the smoothing. */
  ramp(record: usize, rampFrames: i32): void {
    // A sweep that is under way goes on when another band is changed.
    if (this.hasTarget(record)) return;
    this.endCubic();
    if (this.rewires && !this.isGentle(record, rampFrames)) this.becomeLattice();
    this.takeTarget(record);
    this.moving = true;
    // The smoothers' input leads their output, and so reaches the target that much sooner.
    this.sweepFrames = max(rampFrames - <i32>Math.round(STAGES * stageFrames()), 0);
    this.aim(this.sweepFrames > 0 ? <f64>rampFrames / stageFrames() : 0);
    // The cubic that was cut short never reached the poles noted for its end.
    this.designAhead(0);
    this.notePoles();
  }

  /** Writes the rows of the next `frames` for each section, in consecutive tables. */
  trace(tables: usize, frames: i32): void {
    const rowBytes = usedRowBytes(this.wiring);
    for (let done = 0; done < frames;) {
      if (this.moving && this.tracedFrames === this.cubicFrames) this.nextCubic();
      const count = this.moving ? min(frames - done, this.cubicFrames - this.tracedFrames) : frames - done;
      for (let i = 0; i < this.sectionCount; i++) {
        traceCubic(this.sectionAt(i), tables + <usize>i * TABLE_BYTES + <usize>done * rowBytes, rowBytes, count);
      }
      if (this.moving) this.tracedFrames += count;
      if (this.follower !== null) changetype<Follower>(this.follower).listen(done, count);
      done += count;
    }
  }

  /** Clears state that is tiny or has run away, and lets a wire fall idle once its tail has died. */
  tidy(): void {
    const shifted = this.wiring === Wiring.ShiftedTransposed || this.wiring === Wiring.ShiftedLattice;
    const used = shifted ? STATE_BYTES : STATE_BYTES / 2;
    // A lattice's state does not reach the output of a wire.
    const unheard = this.neutral && !this.moving && isLattice(this.wiring);
    const smallest = f64x2.splat(unheard ? Infinity : TINY);
    let left = f64x2(0, 0);
    for (let i = 0; i < this.sectionCount; i++) {
      for (let pair = 0; pair < pairs; pair++) {
        const state = stateOf(this.sectionAt(i), pair);
        for (let at = state; at < state + used; at += 16) {
          const size = f64x2.abs(v128.load(at));
          const kept = v128.and(v128.load(at), v128.and(f64x2.gt(size, smallest), f64x2.lt(size, f64x2(1e100, 1e100))));
          v128.store(at, kept);
          left = v128.or(left, kept);
        }
      }
    }
    if (this.follower !== null) changetype<Follower>(this.follower).tidy();
    this.idle = this.neutral && !this.moving && !v128.any_true(left);
    if (this.rewires && !this.moving) this.becomeTransposed();
  }

  /** Takes over the state of `other`, which is the same filter. */
  continueFrom(other: Stage): void {
    if (other.rewires) other.becomeTransposed();
    for (let i = 0; i < this.sectionCount; i++) {
      memory.copy(stateOf(this.sectionAt(i), 0), stateOf(other.sectionAt(i), 0), <usize>pairs * STATE_BYTES);
    }
  }

  /**
   * A transposed section whose coefficients move takes their change as a second input, and thrown
   * about can peak 30 dB above its boost. It may stay transposed for a sweep that is slow beside its
   * own ringing, and clear of 0 dB, where its state would not translate if the sweep were cut short.
   */
  private isGentle(record: usize, rampFrames: i32): bool {
    if (this.moving || rampFrames === 0) return false;
    const gainRatio = read(record, Field.GainDb) / read(this.record, Field.GainDb);
    if (gainRatio < 0.25 || gainRatio > 4) return false;
    let distance: f64 = 0;
    for (let i = 0; i < 3; i++) distance += Math.abs(target(record, i) - target(this.record, i));
    design(record);
    return distance * Math.max(this.ringFrames, ringFrames()) < GENTLE_MOVE * <f64>rampFrames;
  }

  private becomeLattice(): void {
    if (this.wiring === Wiring.Lattice) return;
    this.endCubic();
    this.designAhead(0);
    this.wiring = Wiring.Lattice;
    realize(cascade, this.wiring, this.sections, SECTION_BYTES);
    stateToLattice(this.sections, cascade.sections[0].a2 === 0, hasGain(filter) && Math.abs(filter.gainDb) < 1e-6);
  }

  private becomeTransposed(): void {
    if (this.wiring !== Wiring.Lattice) return;
    stateToTransposed(this.sections);
    this.wiring = Wiring.Transposed;
    this.arrive();
  }

  hasTarget(record: usize): bool {
    return agree(this.record, record, Field.Omega, Field.Length);
  }

  private takeTarget(record: usize): void {
    memory.copy(this.record, record, RECORD_BYTES);
    this.idle = this.holds = false;
  }

  private aim(duration: f64): void {
    for (let i = 0; i < 3; i++) this.glide(i).aim(target(this.record, i), duration);
  }

  private settleGlides(): void {
    for (let i = 0; i < 3; i++) this.glide(i).settle(target(this.record, i));
  }

  /** Comes to rest on exactly the target. */
  private arrive(): void {
    this.settleGlides();
    this.moving = this.holds = this.follower !== null;
    this.cubicFrames = this.tracedFrames = this.sweepFrames = 0;
    this.designAhead(0);
    realize(cascade, this.wiring, this.sections, SECTION_BYTES);
    for (let i = 0; i < this.sectionCount; i++) stopCubic(this.sectionAt(i));
    this.neutral = filter.gainDb === 0 && hasGain(filter) && this.follower === null;
    this.ringFrames = ringFrames();
    this.notePoles();
  }

  /** Designs the filter as it will be `frames` after the start of the current cubic. */
  private designAhead(frames: f64): void {
    const t = frames / stageFrames();
    const decay = Math.exp(-t);
    readFilter(this.record, filter);
    if (isMoving(this.glide(0))) filter.omega = Math.exp(this.glide(0).valueAt(t, decay));
    if (isMoving(this.glide(1))) filter.gainDb = this.glide(1).valueAt(t, decay) / NEPERS_PER_DB;
    if (isMoving(this.glide(2))) filter.q = Math.exp(this.glide(2).valueAt(t, decay));
    if (this.follower !== null) filter.gainDb += changetype<Follower>(this.follower).offsetAfter(frames);
    designFilter(filter, cascade);
  }

  /** Brings the glides up to the present. */
  private endCubic(): void {
    const t = <f64>this.tracedFrames / stageFrames();
    const decay = Math.exp(-t);
    for (let i = 0; i < 3; i++) this.glide(i).advance(t, decay);
    const follower = this.follower;
    if (follower !== null) follower.offsetDb = follower.offsetAfter(this.tracedFrames);
    if (this.sweepFrames > 0) this.sweepFrames -= this.tracedFrames;
    this.cubicFrames = this.tracedFrames = 0;
  }

  private nextCubic(): void {
    const wasSweeping = this.sweepFrames > 0;
    this.endCubic();
    if (wasSweeping && this.sweepFrames === 0) this.aim(0);

    let unrest: f64 = 0;
    let slope: f64 = 0;
    for (let i = 0; i < 3; i++) {
      unrest = Math.max(unrest, this.glide(i).unrest);
      slope = Math.max(slope, Math.abs(this.glide(i).slope));
    }
    const hasArrived = unrest < ARRIVED && this.sweepFrames === 0;
    const follower = this.follower;
    const longest = max(<i32>((follower === null ? LONGEST_CUBIC_SECONDS : CONTROL_SECONDS) * sampleRate), 1);
    if (follower === null) {
      if (hasArrived) return this.arrive();
    } else {
      const before = follower.offsetDb;
      follower.aim(this.record);
      if (hasArrived && follower.isStill) {
        if (!this.holds || follower.offsetDb !== before) this.arrive();
        this.cubicFrames = longest;
        return;
      }
      if (hasArrived && unrest > 0) this.settleGlides();
      this.holds = false;
    }

    const length = Math.min(CUBIC_LENGTH / Math.sqrt(Math.sqrt(unrest)), LARGEST_MOVE / slope) * stageFrames();
    let frames = max(<i32>Math.min(length, longest), 1);
    if (this.sweepFrames > 0) frames = min(frames, this.sweepFrames);
    // Near Nyquist the poles move much faster than the frequency does.
    this.designAhead(frames);
    while (frames > 3 && this.polesMovedFar()) {
      frames /= 2;
      this.designAhead(frames);
    }
    this.notePoles();

    realize(cascade, this.wiring, nodes + 2 * ROW_BYTES, NODES_BYTES);
    for (let node = 0; node < 2; node++) {
      this.designAhead(<f64>((node + 1) * frames) / 3);
      realize(cascade, this.wiring, nodes + <usize>node * ROW_BYTES, NODES_BYTES);
    }
    for (let i = 0; i < this.sectionCount; i++) {
      startCubic(this.sectionAt(i), nodes + <usize>i * NODES_BYTES, usedRowBytes(this.wiring), frames);
    }
    this.cubicFrames = frames;
  }

  private notePoles(): void {
    const first = cascade.sections[0];
    this.poleFrequency = Math.sqrt(first.a2 / first.a0);
    this.poleDamping = first.a1 / first.a0;
    this.centre = Math.PI - cascade.centre;
  }

  private polesMovedFar(): bool {
    const first = cascade.sections[0];
    return (
      isFar(this.poleFrequency, Math.sqrt(first.a2 / first.a0)) ||
      isFar(this.poleDamping, first.a1 / first.a0) ||
      isFar(this.centre, Math.PI - cascade.centre)
    );
  }
}

export const STAGE_BYTES: usize = offsetof<Stage>() + 3 * offsetof<Glide>() + RECORD_BYTES;

/** Leaves the filter of `record` in `filter`, and its sections in `cascade`. */
function design(record: usize): void {
  readFilter(record, filter);
  designFilter(filter, cascade);
}

/** The frequency, gain or q of `record`, as its glide counts it. */
function target(record: usize, index: i32): f64 {
  const value = read(record, Field.Omega + index);
  return Field.Omega + index === Field.GainDb ? value * NEPERS_PER_DB : Math.log(value);
}

function stageFrames(): f64 {
  return STAGE_SECONDS * sampleRate;
}

function isMoving(glide: Glide): bool {
  return glide.slope !== 0 || glide.unrest !== 0;
}

function isFar(before: f64, after: f64): bool {
  return Math.abs(after - before) > 2 * LARGEST_MOVE * Math.min(before, after);
}

/** The time constant of the slowest pole of the last design, to within a factor of two. */
function ringFrames(): f64 {
  let slowest: f64 = 0;
  for (let i = 0; i < cascade.count; i++) {
    const s = cascade.sections[i];
    if (s.a1 !== 0) slowest = Math.max(slowest, Math.max((s.a0 + s.a2) / s.a1, s.a1 / (2 * s.a0)));
  }
  return cascade.centre === 0 ? slowest : 2 * slowest;
}
