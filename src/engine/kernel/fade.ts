// The blend from an old chain's output to a new one's.
import { pairs, sampleRate } from './format.js';
import { FRAME_BYTES, pairOf } from './lanes.js';

/** Two fades in a row, when a change has to wait for one, still end within 50 ms. */
const FADE_SECONDS: f64 = 0.024;

let length = 0;
let elapsed = 0;
/** Where the fade ends: `length`, or sooner if it was hurried. */
let end = 0;

function shortestFade(): i32 {
  return <i32>(FADE_SECONDS * sampleRate);
}

export function startFade(frames: i32): void {
  end = length = max(frames, shortestFade());
  elapsed = 0;
}

export function cancelFade(): void {
  end = elapsed = 0;
}

export function fadeFramesLeft(): i32 {
  return end - elapsed;
}

/** Ends a long fade as soon as a short one would. */
export function hurryFade(): void {
  end = min(end, elapsed + shortestFade());
}

/** Rises from 0 to 1 with four derivatives at zero at both ends. */
function smoothStep(t: f64): f64 {
  return t * t * t * t * t * (126 + t * (-420 + t * (540 + t * (-315 + t * 70))));
}

/** The old chain's share at `frame`. */
function oldShare(frame: i32): f64 {
  const short = <f64>shortestFade();
  // Just changing pace would put a corner into the curve, so a hurried fade is a second one on top.
  const hurry = end < length ? 1 - smoothStep(1 - <f64>(end - frame) / short) : 1;
  return hurry * (1 - smoothStep(<f64>frame / <f64>length));
}

/** Mixes the next `frames` of `oldBlock` into `newBlock`. */
export function blend(oldBlock: usize, newBlock: usize, frames: i32): void {
  for (let frame = 0; frame < frames; frame++, elapsed++) {
    const share = f64x2.splat(oldShare(elapsed));
    for (let pair = 0; pair < pairs; pair++) {
      const at = <usize>frame * FRAME_BYTES;
      const incoming = v128.load(pairOf(newBlock, pair) + at);
      const difference = f64x2.sub(v128.load(pairOf(oldBlock, pair) + at), incoming);
      v128.store(pairOf(newBlock, pair) + at, f64x2.add(incoming, f64x2.mul(share, difference)));
    }
  }
}
