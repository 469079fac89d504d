// The kernel's exports, and the choice between ramping and crossfading. All memory is set aside when the
// module starts. Everything that happens at a point in time happens at a frame, never at the edge of a
// caller's block, so the output does not depend on how the input is cut.
import { Field, Header, MAX_FILTERS, SwitchingCode } from '../program-layout.js';
import { Chain } from './chain.js';
import { blend, cancelFade, fadeFramesLeft, hurryFade, startFade } from './fade.js';
import { pairs } from './format.js';
import { clearHistory, writeOutput } from './lanes.js';
import { read, recordOf } from './record.js';

export { configure } from './format.js';
export { inputAddress, outputAddress } from './lanes.js';

/** The latest program. A newer one overwrites it, so changes never queue up. */
const inbox: usize = heap.alloc(recordOf(0, MAX_FILTERS));
let inboxIsNew = false;

let current = new Chain();
/** The chain that is fading out, or else the spare one. */
let other = new Chain();
const TIDY_FRAMES: i32 = 512;
let framesUntilTidy = TIDY_FRAMES;

export function inboxAddress(): usize {
  return inbox;
}

/** Says that the inbox has been written. */
export function submit(): void {
  inboxIsNew = true;
}

/** Forgets all input and settles on the program in the inbox. */
export function reset(): void {
  clearHistory(pairs);
  cancelFade();
  current.start(inbox);
  inboxIsNew = false;
  framesUntilTidy = TIDY_FRAMES;
}

/** Filters `frames` from the input ring into the output, which holds one block. */
export function render(ringFrame: i32, outputFrame: i32, frames: i32): void {
  for (let done = 0; done < frames;) {
    if (inboxIsNew) takeInbox(ringFrame + done);
    const fading = fadeFramesLeft() > 0;
    let count = min(frames - done, framesUntilTidy);
    if (fading) count = min(count, fadeFramesLeft());

    current.render(ringFrame + done, count);
    if (fading) {
      other.render(ringFrame + done, count);
      blend(other.block, current.block, count);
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
  } else if (fadeFramesLeft() > 0) {
    return hurryFade(); // Both chains are busy, so the program waits.
  } else {
    const previous = current;
    current = other;
    other = previous;
    current.start(inbox);
    current.warmUp(ringFrame, previous);
    startFade(<i32>read(inbox, Header.RampFrames));
  }
  inboxIsNew = false;
}
