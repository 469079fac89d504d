// The safety limiter, for stereo. It looks ahead, so no sample leaves above full scale, and while none
// comes in above it the gain is exactly 1. It is WebAssembly because JavaScript allocates numbers until
// it has been optimized.
import { QUANTUM_FRAMES, LIMITER_DELAY_FRAMES } from '../program-layout.js';

const WINDOW: i32 = LIMITER_DELAY_FRAMES + 1;
/** Half a cycle of 20 Hz, so that the gain does not follow a bass note's waveform. */
const HOLD_SECONDS: f64 = 0.025;
const RELEASE_SECONDS: f64 = 0.1;

/** Left, then right. */
const block = new StaticArray<f32>(2 * QUANTUM_FRAMES);
const delayed = new StaticArray<f32>(2 * WINDOW);
/** For each frame in the window: the gain that it needs, and the envelope then. */
const needs = new StaticArray<f64>(WINDOW).fill(1);
const envelopes = new StaticArray<f64>(WINDOW).fill(1);

let holdFrames: i32 = 0;
let release: f64 = 0;
let isOn = true;
let at: i32 = 0;
let envelope: f64 = 1;
let held: i32 = 0;
/** Frames until the window is known to hold only ones. */
let busy: i32 = 0;

export function configure(sampleRate: f64): void {
  holdFrames = <i32>(HOLD_SECONDS * sampleRate);
  release = 1 / (RELEASE_SECONDS * sampleRate);
}

export function blockAddress(): usize {
  return changetype<usize>(block);
}

/** Switched off it still delays, so that switching makes no jump. */
export function setOn(on: bool): void {
  isOn = on;
}

/** Limits the block in place. */
export function limit(): void {
  for (let n = 0; n < QUANTUM_FRAMES; n++) {
    delayed[at] = block[n];
    delayed[WINDOW + at] = block[QUANTUM_FRAMES + n];
    const peak = <f64>max(abs(block[n]), abs(block[QUANTUM_FRAMES + n]));
    needs[at] = isOn && peak > 1 ? 1 / peak : 1;
    if (needs[at] < 1 || envelope < 1) busy = WINDOW;
    const gain = busy > 0 ? nextGain() : 1;
    at = (at + 1) % WINDOW;
    block[n] = <f32>(gain * delayed[at]);
    block[QUANTUM_FRAMES + n] = <f32>(gain * delayed[WINDOW + at]);
  }
}

/** Every envelope in the window is at or below what its oldest frame needs, and so their mean is too. */
function nextGain(): f64 {
  let least: f64 = 1;
  for (let i = 0; i < WINDOW; i++) least = min(least, needs[i]);
  if (least < 1 && least <= envelope * 1.001) held = holdFrames;
  // It aims a little above 1, so that it gets there.
  else if (held-- <= 0) envelope += (1.001 - envelope) * release;
  envelopes[at] = envelope = min(envelope, least);
  busy--;
  let sum: f64 = 0;
  for (let i = 0; i < WINDOW; i++) sum += envelopes[i];
  return sum / WINDOW;
}
