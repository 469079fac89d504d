// What this kernel instance runs at. Set once, before anything is rendered.

export let sampleRate: f64 = 48000;
/** Pairs of channels. An odd last channel is paired with silence. */
export let pairs: i32 = 1;

export function configure(rate: f64, channels: i32): void {
  sampleRate = rate;
  pairs = (channels + 1) / 2;
}
