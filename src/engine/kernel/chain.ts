// A whole program's stages in series. There are two chains, so that one can fade into the other.
import { Method } from '../../design/filters/filter.js';
import {
  QUANTUM_FRAMES,
  Field,
  Header,
  HISTORY_FRAMES,
  MAX_DYNAMIC_BANDS,
  MAX_FILTERS,
  Role,
  Route,
} from '../program-layout.js';
import { addToBatch, beginBatch, endBatch, MAX_RESTING } from './batch.js';
import { Wiring } from './coefficients.js';
import { canCompact, compactSection, expandSection } from './compact.js';
import { partitionFrames } from './convolver.js';
import { Follower, FOLLOWER_BYTES } from './follower.js';
import { pairs, sampleRate } from './format.js';
import { allocateBlock, copyBlock, filteredRing, inputRing, readInput, splitRoute } from './lanes.js';
import { agree, read, recordOf } from './record.js';
import { SECTION_BYTES } from './section-layout.js';
import { Stage, STAGE_BYTES } from './stage.js';

/** What a warm-up may cost at 48 kHz, in frames of one transposed section: a tenth of a quantum's time. */
const WARM_UP_BUDGET: f64 = 300_000;
/** A warm-up this many time constants long has settled a filter. */
const SETTLED: f64 = 4;
/** A compact run ends where its gain passes this or its inverse, which keeps the scaled state in range. */
const LARGEST_RUN_GAIN: f64 = 1e6;
/** How many sections may be thrown at once: about half a quantum's time. A slow sweep is redesigned far less often. */
const RAMP_BUDGET: i32 = 160;
const ELLIPTIC_COST: i32 = 3;
const SLOW_SECONDS: f64 = 0.5;
/** In transposed sections, for each section of a dynamic band, which is redesigned all the time. */
const DYNAMIC_COST: i32 = 150;

/** Where a detector filters its copy of the signal. */
const region: usize = allocateBlock();

export class Chain {
  /** Holds the output of `render`. */
  readonly block: usize = allocateBlock();
  private readonly stages: usize = heap.alloc(<usize>MAX_FILTERS * STAGE_BYTES);
  private readonly sections: usize = heap.alloc(<usize>MAX_FILTERS * SECTION_BYTES);
  private readonly followers: usize = heap.alloc(<usize>MAX_DYNAMIC_BANDS * FOLLOWER_BYTES);
  private count: i32 = 0;
  /** Whether it takes the convolver's output in place of the input. */
  isLinear: bool = false;

  stage(index: i32): Stage {
    return changetype<Stage>(this.stages + <usize>index * STAGE_BYTES);
  }

  /** Becomes `program`, silent and at rest. */
  start(program: usize): void {
    this.count = <i32>read(program, Header.FilterCount);
    this.isLinear = read(program, Header.FirId) !== 0;
    let sections = this.sections;
    for (let i = 0; i < this.count; i++) {
      const record = recordOf(program, i);
      const follower = this.followers + <usize>read(record, Field.BandIndex) * FOLLOWER_BYTES;
      this.stage(i).start(
        record,
        sections,
        read(record, Field.Role) === Role.Dynamic ? changetype<Follower>(follower) : null,
      );
      sections = this.stage(i).sectionAt(this.stage(i).sectionCount);
    }
  }

  /** Whether `program` has this chain's filters, judging by the fields before `end`. */
  matches(program: usize, end: Field): bool {
    if (read(program, Header.FilterCount) !== this.count || (read(program, Header.FirId) !== 0) !== this.isLinear)
      return false;
    for (let i = 0; i < this.count; i++) {
      if (!agree(this.stage(i).record, recordOf(program, i), Field.Identity, end)) return false;
    }
    return true;
  }

  /** Whether ramping to `program` would redesign so many sections so often that the audio could drop out. */
  isTooMuchToRamp(program: usize): bool {
    if (read(program, Header.RampFrames) > SLOW_SECONDS * sampleRate) return false;
    let cost = 0;
    for (let i = 0; i < this.count; i++) {
      const stage = this.stage(i);
      if (stage.hasTarget(recordOf(program, i))) continue;
      cost += stage.sectionCount * (read(stage.record, Field.Method) === Method.Elliptic ? ELLIPTIC_COST : 1);
    }
    return cost > RAMP_BUDGET;
  }

  /** Moves to a `program` that differs in frequencies, gains and widths alone. */
  retune(program: usize, instant: bool): void {
    const rampFrames = <i32>read(program, Header.RampFrames);
    this.expand();
    for (let i = 0; i < this.count; i++) {
      if (instant) this.stage(i).jump(recordOf(program, i));
      else this.stage(i).ramp(recordOf(program, i), rampFrames);
    }
  }

  /** Filters `frames` of its ring into `block`. */
  render(ringFrame: i32, frames: i32): void {
    readInput(this.isLinear ? filteredRing : inputRing, this.block, pairs, ringFrame, frames);
    beginBatch(this.block, frames);
    for (let i = 0; i < this.count; i++) {
      if (this.stage(i).isDetector) this.detect(this.stage(i), this.stage(i + 1), frames);
      else if (!this.stage(i).idle) addToBatch(this.stage(i));
    }
    endBatch();
  }

  /** Measures the level of what is about to enter `band`. */
  private detect(detector: Stage, band: Stage, frames: i32): void {
    endBatch();
    copyBlock(this.block, region, pairs);
    if (band.route !== Route.All) splitRoute(band.route, this.block, region, frames);
    beginBatch(region, frames);
    addToBatch(detector);
    endBatch();
    changetype<Follower>(band.follower).measure(region, band.route === Route.All ? pairs : 1, frames);
    beginBatch(this.block, frames);
  }

  /** The follower of the dynamic band whose record has `value` in `field`. */
  followerWith(field: Field, value: f64): Follower | null {
    for (let i = 0; i < this.count; i++) {
      if (this.stage(i).follower !== null && read(this.stage(i).record, field) === value) return this.stage(i).follower;
    }
    return null;
  }

  /** A long release remembers more than a warm-up can. */
  private inheritGains(previous: Chain): void {
    for (let i = 0; i < this.count; i++) {
      if (this.stage(i).follower === null) continue;
      const running = previous.followerWith(Field.Identity, read(this.stage(i).record, Field.Identity));
      if (running !== null) this.stage(i).takeGainOf(running);
    }
  }

  tidy(): void {
    let hasNewlyResting = false;
    for (let i = 0; i < this.count; i++) {
      if (!this.stage(i).idle) this.stage(i).tidy();
      hasNewlyResting = hasNewlyResting || isCompactable(this.stage(i));
    }
    if (hasNewlyResting) this.compact();
  }

  /** Joins neighbouring transposed stages at rest into compact runs. */
  private compact(): void {
    this.expand();
    let gain: f64 = 1;
    let length = 0;
    for (let i = 0; i < this.count; i++) {
      const stage = this.stage(i);
      if (!isCompactable(stage)) {
        length = 0;
        continue;
      }
      const isInScale = Math.abs(gain) > 1 / LARGEST_RUN_GAIN && Math.abs(gain) < LARGEST_RUN_GAIN;
      stage.startsRun =
        length === 0 ||
        stage.route !== this.stage(i - 1).route ||
        length + stage.sectionCount > MAX_RESTING ||
        !isInScale;
      if (stage.startsRun) {
        gain = 1;
        length = 0;
      }
      for (let j = 0; j < stage.sectionCount; j++, length++) gain = compactSection(stage.sectionAt(j), gain);
      stage.wiring = Wiring.Compact;
    }
  }

  /** Gives every stage its own state back, before any of them is changed or copied. */
  private expand(): void {
    for (let i = 0; i < this.count; i++) {
      const stage = this.stage(i);
      if (stage.wiring !== Wiring.Compact) continue;
      for (let j = 0; j < stage.sectionCount; j++) expandSection(stage.sectionAt(j));
      stage.wiring = Wiring.Transposed;
    }
  }

  /** Gets a started chain into the state that it would have at `ringFrame` had it always been running. */
  warmUp(ringFrame: i32, previous: Chain): void {
    const affordable = (WARM_UP_BUDGET * 48000) / (sampleRate * this.cost() * <f64>QUANTUM_FRAMES);
    // The end of the ring holds what is yet to be rendered.
    const ahead = this.isLinear ? 2 * partitionFrames : QUANTUM_FRAMES;
    const blocks = <i32>Math.min(affordable, (HISTORY_FRAMES - ahead) / QUANTUM_FRAMES);
    this.inheritGains(previous);
    for (let ago = blocks; ago > 0; ago--) {
      const from = (ringFrame - ago * QUANTUM_FRAMES + HISTORY_FRAMES) % HISTORY_FRAMES;
      const beforeWrap = min(QUANTUM_FRAMES, HISTORY_FRAMES - from);
      this.render(from, beforeWrap);
      if (beforeWrap < QUANTUM_FRAMES) this.render(0, QUANTUM_FRAMES - beforeWrap);
      this.tidy();
    }
    this.inheritGains(previous);
    if (this.isLinear === previous.isLinear) this.inherit(previous, <f64>(blocks * QUANTUM_FRAMES));
  }

  /**
   * A filter that `previous` has too takes its state from there if all before it are the same, which
   * is exact, or if it rings for longer than the warm-up: a hum notch must not leak when a band is added.
   */
  private inherit(previous: Chain, warmedFrames: f64): void {
    this.expand();
    previous.expand();
    let unchanged = true;
    let next = 0;
    for (let i = 0; i < this.count; i++) {
      const stage = this.stage(i);
      unchanged = unchanged && i < previous.count && isSameFilter(stage, previous.stage(i));
      if (!unchanged && SETTLED * stage.ringFrames < warmedFrames) continue;
      for (let tried = 0; tried < previous.count; tried++) {
        const candidate = (next + tried) % previous.count;
        if (!isSameFilter(stage, previous.stage(candidate))) continue;
        if (!stage.idle) stage.continueFrom(previous.stage(candidate));
        next = candidate + 1;
        break;
      }
    }
  }

  /** The work in one frame, in transposed sections. */
  private cost(): f64 {
    let total = 1;
    for (let i = 0; i < this.count; i++) {
      const stage = this.stage(i);
      if (stage.follower !== null) total += stage.sectionCount * DYNAMIC_COST;
      else if (!stage.idle) total += stage.sectionCount * (stage.wiring === Wiring.Transposed ? 1 : 5);
    }
    return total * pairs;
  }
}

/** More sections than two could take the gain, and so the scaled state, out of the range that tidying keeps. */
function isCompactable(stage: Stage): bool {
  if (stage.wiring !== Wiring.Transposed || stage.moving || stage.idle || stage.sectionCount > 2) return false;
  return canCompact(stage.sectionAt(0)) && canCompact(stage.sectionAt(stage.sectionCount - 1));
}

function isSameFilter(stage: Stage, running: Stage): bool {
  return !running.isGliding && agree(stage.record, running.record, Field.Shape, Field.Length);
}
