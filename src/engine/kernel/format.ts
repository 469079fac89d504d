// What the equalizer that is being worked on runs at. Every call into the kernel sets these first.

export let sampleRate: f64 = 48000;
/** Pairs of channels. An odd last channel is paired with silence. */
export let pairs: i32 = 1;

// @inline
export function setFormat(rate: f64, pairCount: i32): void {
  sampleRate = rate;
  pairs = pairCount;
}
