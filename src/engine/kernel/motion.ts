// How a stage follows a moving frequency, gain and q: it is designed at points along their path, and each
// coefficient follows a cubic through those.
import { MAX_SECTIONS, Method } from '../../design/filters/filter.js';
import { Field, Role, StructureCode } from '../program-layout.js';
import { damp, isLattice, realize, ROW_BYTES, usedRowBytes, Wiring } from './coefficients.js';
import { startCubic, traceCubic } from './cubic.js';
import { Follower, tickFrames } from './follower.js';
import { sampleRate } from './format.js';
import { Glide, glideValue, NEPERS_PER_DB, smootherFrames, SMOOTHERS } from './glide.js';
import { aligned } from './heap.js';
import { framesLeftInBlock, paramAt, paramIsSmooth, paramRests } from './params.js';
import { read, RECORD_BYTES } from './record.js';
import { TABLE_BYTES } from './section-layout.js';
import { cascade, designRingFrames, filter, Stage, STAGE_BYTES } from './stage.js';

/** A glide this near its target snaps to it: a step of −140 dB. */
const ARRIVED: f64 = 1e-7;
/** A cubic's length, in smoother time constants, at an unrest of 1. Its error goes with unrest × length⁴. */
const CUBIC_LENGTH: f64 = 0.15;
const LONGEST_CUBIC_SECONDS: f64 = 0.008;
/** The most that a parameter or a pole may move along one cubic, as a ratio less one. */
const LARGEST_MOVE: f64 = 0.08;
/** How far a cubic may stray from a param, as a ratio less one. */
const PARAM_TOLERANCE: f64 = 2e-5;
/**
 * A lattice keeps its energy, so swept upwards it lets go at the new pitch what it took in at the old. Under `auto`
 * its state shrinks by this power of the rise in frequency. A power of 1 chirps as much as the transposed form does.
 */
const DAMPING: f64 = 2;

const NODES_BYTES: usize = 3 * ROW_BYTES;
const nodes: usize = heap.alloc(<usize>MAX_SECTIONS * NODES_BYTES);

/** How far into the work in hand the current cubic starts. It is 0 except while tracing. */
let origin: i32 = 0;

/** In memory a motion follows its stage, and is followed by its three glides. */
@unmanaged
export class Motion {
  /** The glides stand at the start of the current cubic. */
  private cubicFrames: i32;
  private tracedFrames: i32;
  /** Frames until the glides leave their lines for the target, or 0 outside a sweep. */
  private sweepFrames: i32;
  /** A sweep waits at Nyquist while its line is past that. In so many frames its frequency stops, or sets off. */
  private turnFrames: i32;
  private turnSetsOff: bool;
  /** Whether the coefficients stand on exactly the filter as it is now. */
  private holds: bool;
  private isDamped: bool;
  /** How fast a param raised the frequency along the last cubic, as a logarithm for each frame. */
  private paramRise: f64;
  // Where the first section's poles and the centre are at the end of the current cubic.
  private poleFrequency: f64;
  private poleDamping: f64;
  private centre: f64;

  get stage(): Stage {
    return changetype<Stage>(changetype<usize>(this) - STAGE_BYTES);
  }

  /** The follower that moves the stage's gain. */
  private get follower(): Follower | null {
    return this.stage.role === Role.Dynamic ? this.stage.follower : null;
  }

  private glide(field: Field): Glide {
    assert(field >= Field.Omega && field <= Field.Q);
    const index = <usize>(field - Field.Omega);
    return changetype<Glide>(changetype<usize>(this) + aligned(offsetof<Motion>()) + index * offsetof<Glide>());
  }

  /** Where the frequency, gain or q is now, as its glide counts it. */
  present(field: Field): f64 {
    const t = <f64>this.tracedFrames / smootherFrames();
    return this.glide(field).valueAt(t, Math.exp(-t));
  }

  /** For a stage that has just been started. */
  start(): void {
    memory.fill(changetype<usize>(this), 0, offsetof<Motion>());
    this.settleGlides();
  }

  /** Sets a stage going that a param rules. It never rests again, because the param may move at any frame. */
  obeyParams(): void {
    this.wake();
    this.isDamped = read(this.stage.record, Field.Structure) === StructureCode.Auto;
  }

  /** Takes the frequency, gain and q of `record` at once. */
  jump(record: usize): void {
    this.wake();
    this.becomeLattice();
    this.takeTarget(record);
    this.settleGlides();
    this.hold();
  }

  /** Glides to the frequency, gain and q of `record`, over `rampFrames` if that is longer than the smoothing. */
  ramp(record: usize, rampFrames: i32, isGentle: bool): void {
    const fromOmega = this.stage.moving ? this.present(Field.Omega) : Math.log(read(this.stage.record, Field.Omega));
    this.wake();
    if (!isGentle) this.becomeLattice();
    this.takeTarget(record);
    // The smoothers' input leads their output, and so reaches the target that much sooner.
    this.sweepFrames = max(rampFrames - <i32>Math.round(SMOOTHERS * smootherFrames()), 0);
    if (this.sweepFrames > 0) this.isDamped = read(record, Field.Structure) === StructureCode.Auto;
    this.aim(this.sweepFrames > 0 ? <f64>rampFrames / smootherFrames() : 0);
    this.turnFrames = 0;
    if (this.sweepFrames > 0) this.planTurn(fromOmega, rampFrames);
  }

  /** Writes the rows of the next `frames` for each section, in consecutive tables. */
  trace(tables: usize, frames: i32): void {
    const stage = this.stage;
    const follower = this.follower;
    const rowBytes = usedRowBytes(stage.wiring);
    for (origin = 0; origin < frames;) {
      if (this.tracedFrames === this.cubicFrames) this.nextCubic();
      const count = min(frames - origin, this.cubicFrames - this.tracedFrames);
      for (let i = 0; i < stage.sectionCount; i++)
        traceCubic(stage.sectionAt(i), tables + <usize>i * TABLE_BYTES + <usize>origin * rowBytes, rowBytes, count);
      if (follower !== null) follower.listen(origin, count);
      this.tracedFrames += count;
      origin += count;
    }
    origin = 0;
  }

  /** Lets go of a stage that has arrived, and returns whether it had. */
  release(): bool {
    const stage = this.stage;
    if (!stage.moving || stage.isRuled || this.sweepFrames > 0 || this.unrest !== 0) return false;
    // A dynamic band goes on from its present row, by its table.
    const isDynamic = this.follower !== null;
    if (!isDynamic && !this.holds) return false;
    this.endCubic();
    stage.moving = this.isDamped = false;
    if (isDynamic || !stage.rewires || stage.wiring !== Wiring.Lattice) return true;
    this.designAhead(0);
    stage.rewire(Wiring.Transposed);
    return true;
  }

  /** Ends the current cubic here, so that the next can head elsewhere. */
  private wake(): void {
    const stage = this.stage;
    const follower = this.follower;
    if (stage.moving) this.endCubic();
    else if (follower !== null) follower.endTick();
    stage.moving = true;
    stage.idle = this.holds = false;
    this.designAhead(0);
    stage.ringFrames = designRingFrames();
    this.notePoles();
  }

  /** The last design must be the filter as it is now. */
  private becomeLattice(): void {
    if (this.stage.rewires && this.stage.wiring !== Wiring.Lattice) this.stage.rewire(Wiring.Lattice);
  }

  private takeTarget(record: usize): void {
    const follower = this.follower;
    memory.copy(this.stage.record, record, RECORD_BYTES);
    if (follower !== null) follower.obey(record);
  }

  private aim(duration: f64): void {
    for (let field = Field.Omega; field <= Field.Q; field++)
      this.glide(field).aim(glideValue(this.stage.record, field), duration);
  }

  /** The turn goes through the smoothers, as a sweep's start and end do, because a corner would click. */
  private planTurn(fromOmega: f64, rampFrames: i32): void {
    const glide = this.glide(Field.Omega);
    const start = this.present(Field.Omega);
    const stop = glideValue(this.stage.record, Field.Omega);
    const toOmega = Math.log(read(this.stage.record, Field.Omega));
    this.turnSetsOff = fromOmega > start;
    if (stop === start || (!this.turnSetsOff && toOmega === stop)) return;
    const frames = (rampFrames * ((this.turnSetsOff ? start : stop) - fromOmega)) / (toOmega - fromOmega);
    if (this.turnSetsOff) glide.aim(start, 0);
    else glide.aim(stop, Math.max(frames / smootherFrames(), SMOOTHERS));
    this.turnFrames = max(<i32>frames - (this.turnSetsOff ? 0 : rampFrames - this.sweepFrames), 1);
  }

  private turn(): void {
    const duration = this.turnSetsOff && this.sweepFrames > 0 ? this.sweepFrames / smootherFrames() + SMOOTHERS : 0;
    this.glide(Field.Omega).aim(glideValue(this.stage.record, Field.Omega), duration);
  }

  private settleGlides(): void {
    this.sweepFrames = this.turnFrames = 0;
    for (let field = Field.Omega; field <= Field.Q; field++)
      this.glide(field).settle(glideValue(this.stage.record, field));
  }

  private get unrest(): f64 {
    return Math.max(
      Math.max(this.glide(Field.Omega).unrest, this.glide(Field.GainDb).unrest),
      this.glide(Field.Q).unrest,
    );
  }

  private hold(): void {
    this.designAhead(0);
    this.stage.standOnDesign();
    this.notePoles();
    this.paramRise = 0;
    this.holds = true;
  }

  /** Designs the filter as it will be `frames` after the start of the current cubic. */
  private designAhead(frames: f64): void {
    const t = frames / smootherFrames();
    const decay = Math.exp(-t);
    const follower = this.follower;
    this.stage.describe(origin + frames);
    if (this.glide(Field.Omega).isMoving || this.turnFrames > 0)
      filter.omega = Math.exp(this.glide(Field.Omega).valueAt(t, decay));
    if (this.glide(Field.GainDb).isMoving) filter.gainDb = this.glide(Field.GainDb).valueAt(t, decay) / NEPERS_PER_DB;
    if (this.glide(Field.Q).isMoving) filter.q = Math.exp(this.glide(Field.Q).valueAt(t, decay));
    if (follower !== null) filter.gainDb += follower.offsetAfter(frames);
    this.stage.design();
  }

  /** Brings the glides up to the present. */
  private endCubic(): void {
    const t = <f64>this.tracedFrames / smootherFrames();
    const decay = Math.exp(-t);
    const follower = this.follower;
    for (let field = Field.Omega; field <= Field.Q; field++) this.glide(field).advance(t, decay);
    if (follower !== null) follower.offsetDb = follower.offsetAfter(this.tracedFrames);
    if (this.sweepFrames > 0) this.sweepFrames -= this.tracedFrames;
    if (this.turnFrames > 0 && (this.turnFrames -= this.tracedFrames) === 0) this.turn();
    this.cubicFrames = this.tracedFrames = 0;
  }

  private nextCubic(): void {
    const follower = this.follower;
    const wasSweeping = this.sweepFrames > 0;
    this.endCubic();
    if (wasSweeping && this.sweepFrames === 0) this.aim(0);
    if (this.sweepFrames === 0 && this.unrest < ARRIVED && this.unrest > 0) this.settleGlides();

    let longest = follower === null ? <i32>(LONGEST_CUBIC_SECONDS * sampleRate) : tickFrames();
    if (this.stage.isRuled) longest = min(longest, framesLeftInBlock() - origin);
    if (follower !== null && follower.aim()) this.holds = false;
    const glides = this.sweepFrames > 0 || this.unrest > 0;
    if (glides || !this.paramsRest() || (follower !== null && !follower.isStill)) {
      this.holds = false;
      this.planCubic(this.smoothFrames(longest));
    } else {
      if (!this.holds) this.hold();
      this.cubicFrames = longest;
    }
  }

  private paramsRest(): bool {
    for (let field = Field.OmegaParam; field <= Field.QParam; field++) {
      const param = <i32>read(this.stage.record, field);
      if (param !== 0 && !paramRests(param, origin)) return false;
    }
    return true;
  }

  /** For how many frames, up to `longest`, a cubic can follow the glides and the params. */
  private smoothFrames(longest: i32): i32 {
    let slope: f64 = 0;
    for (let field = Field.Omega; field <= Field.Q; field++) slope = Math.max(slope, Math.abs(this.glide(field).slope));
    // A matched filter hands over from one design to another just below Nyquist.
    if (
      read(this.stage.record, Field.Method) === Method.Matched &&
      Math.abs(this.present(Field.Omega) - Math.log(Math.PI)) < 0.3
    )
      slope *= 8;
    const length = Math.min(CUBIC_LENGTH / Math.sqrt(Math.sqrt(this.unrest)), LARGEST_MOVE / slope) * smootherFrames();
    let frames = max(<i32>Math.min(length, longest), 1);
    if (this.sweepFrames > 0) frames = min(frames, this.sweepFrames);
    if (this.turnFrames > 0) frames = min(frames, this.turnFrames);
    for (let field = Field.OmegaParam; field <= Field.QParam; field++) {
      const param = <i32>read(this.stage.record, field);
      if (param === 0) continue;
      const size = field === Field.GainParam ? 1 / NEPERS_PER_DB : paramAt(param, origin);
      while (frames !== 1 && frames !== 3 && !paramIsSmooth(param, origin, frames, PARAM_TOLERANCE * size))
        frames = shorter(frames);
    }
    return frames;
  }

  private planCubic(frames: i32): void {
    const stage = this.stage;
    // Near Nyquist the poles move much faster than the frequency does.
    this.designAhead(frames);
    while (frames !== 1 && frames !== 3 && this.polesMovedFar()) {
      frames = shorter(frames);
      this.designAhead(frames);
    }
    this.notePoles();

    const omegaParam = <i32>read(stage.record, Field.OmegaParam);
    const lastRise = this.paramRise;
    if (omegaParam !== 0)
      this.paramRise =
        Math.max(Math.log(paramAt(omegaParam, origin + frames) / paramAt(omegaParam, origin)), 0) / frames;
    for (let node = 3; node > 0; node--) {
      const ahead = <f64>(node * frames) / 3;
      const rows = nodes + <usize>(node - 1) * ROW_BYTES;
      if (node < 3) this.designAhead(ahead);
      realize(cascade, stage.wiring, rows, NODES_BYTES);
      if (!this.isDamped || !isLattice(stage.wiring)) continue;
      const glideRise = this.glide(Field.Omega).speedAt(ahead / smootherFrames()) / smootherFrames();
      const rise = glideRise + lastRise + ((this.paramRise - lastRise) * node) / 3;
      if (rise > 0) damp(rows, NODES_BYTES, stage.sectionCount, stage.wiring, DAMPING * rise);
    }
    for (let i = 0; i < stage.sectionCount; i++)
      startCubic(stage.sectionAt(i), nodes + <usize>i * NODES_BYTES, usedRowBytes(stage.wiring), frames);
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

/** A stage with its record and its motion. */
export const SLOT_BYTES: usize = STAGE_BYTES + aligned(offsetof<Motion>()) + aligned(3 * offsetof<Glide>());

// @inline
export function motionOf(stage: Stage): Motion {
  return changetype<Motion>(changetype<usize>(stage) + STAGE_BYTES);
}

/** In a cubic of three frames or of one, every frame has a design of its own, and nothing is left to follow. */
function shorter(frames: i32): i32 {
  return frames > 3 ? max(frames / 2, 3) : 1;
}

function isFar(before: f64, after: f64): bool {
  return Math.abs(after - before) > 2 * LARGEST_MOVE * Math.min(before, after);
}
