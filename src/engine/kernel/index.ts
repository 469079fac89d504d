// The kernel's exports, and the choice between ramping and crossfading. All memory is set aside before
// rendering. Everything that happens at a point in time happens at a frame, never at the edge of a
// caller's block, so the output does not depend on how the input is cut.
import { Field, Header, MAX_FILTERS, SwitchingCode } from '../program-layout.js';
import { Chain } from './chain.js';
import { convolve, framesToBoundary, startConvolving, want } from './convolver.js';
import { Fade, usualFadeFrames } from './fade.js';
import { pairs } from './format.js';
import { clearRing, inputRing, pairOf, writeOutput } from './lanes.js';
import { read, recordOf } from './record.js';

export { reserve } from './convolver.js';
export { configure } from './format.js';
export { inputAddress, outputAddress } from './lanes.js';

/** The latest program. A newer one overwrites it, so changes never queue up. */
const inbox: usize = heap.alloc(recordOf(0, MAX_FILTERS));
let inboxIsNew = false;

let current = new Chain();
/** The chain that is fading out, or else the spare one. */
let other = new Chain();
const fade = new Fade();
const TIDY_FRAMES: i32 = 512;
/** After a reset, until `render` tells where in the ring the next frame is. */
let startsConvolver = false;
let framesUntilTidy = TIDY_FRAMES;

export function inboxAddress(): usize {
  return inbox;
}

/** Says that the inbox has been written. Returns where the program's FIR is to go, or 0 if none is needed. */
export function submit(): usize {
  inboxIsNew = true;
  return read(inbox, Header.FirId) === 0 ? 0 : want(inbox);
}

export function dynamicGainDb(bandIndex: i32): f64 {
  const follower = current.followerWith(Field.BandIndex, bandIndex);
  return follower === null ? 0 : follower.offsetDb;
}

/** Forgets all input and settles on the program in the inbox. */
export function reset(): void {
  clearRing(inputRing, pairs);
  fade.cancel();
  current.start(inbox);
  inboxIsNew = false;
  startsConvolver = current.isLinear;
  framesUntilTidy = TIDY_FRAMES;
}

/** Filters `frames` from the input ring into the output, which holds one block. */
export function render(ringFrame: i32, outputFrame: i32, frames: i32): void {
  if (startsConvolver) startConvolving(ringFrame, false);
  startsConvolver = false;
  for (let done = 0; done < frames;) {
    if (inboxIsNew) takeInbox(ringFrame + done);
    const fading = fade.framesLeft > 0;
    let count = min(frames - done, framesUntilTidy);
    if (fading) count = min(count, fade.framesLeft);
    if (current.isLinear || (fading && other.isLinear)) {
      count = min(count, framesToBoundary());
      convolve(count);
    }

    current.render(ringFrame + done, count);
    if (fading) {
      other.render(ringFrame + done, count);
      for (let pair = 0; pair < pairs; pair++)
        fade.blend(pairOf(other.block, pair), pairOf(current.block, pair), count);
      fade.advance(count);
    }
    writeOutput(current.block, pairs, outputFrame + done, count);
    done += count;

    framesUntilTidy -= count;
    if (framesUntilTidy > 0) continue;
    framesUntilTidy = TIDY_FRAMES;
    current.tidy();
    if (fading) other.tidy();
  }
}

function takeInbox(ringFrame: i32): void {
  const switching = <i32>read(inbox, Header.Switching);
  const matches = current.matches(inbox, switching === SwitchingCode.Crossfade ? Field.Length : Field.Omega);
  if (matches && !(switching === SwitchingCode.Ramp && current.isTooMuchToRamp(inbox))) {
    current.retune(inbox, switching === SwitchingCode.Instant);
  } else if (fade.framesLeft > 0) {
    return fade.hurry(); // Both chains are busy, so the program waits.
  } else {
    const previous = current;
    current = other;
    other = previous;
    current.start(inbox);
    if (current.isLinear && !previous.isLinear) startConvolving(ringFrame, true);
    current.warmUp(ringFrame, previous);
    fade.start(<i32>read(inbox, Header.RampFrames), usualFadeFrames());
  }
  inboxIsNew = false;
}
