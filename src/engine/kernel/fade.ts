import { sampleRate } from './format.js';

/** Two fades in a row, when a change has to wait for one, still end within 50 ms. */
const FADE_SECONDS: f64 = 0.024;

export function usualFadeFrames(): i32 {
  return <i32>(FADE_SECONDS * sampleRate);
}

/** Rises from 0 to 1 with four derivatives at zero at both ends. */
export function smoothStep(t: f64): f64 {
  return t * t * t * t * t * (126 + t * (-420 + t * (540 + t * (-315 + t * 70))));
}

/** The blend from an old signal to a new one. */
@unmanaged
export class Fade {
  private shortest: i32;
  private length: i32;
  private elapsed: i32;
  /** Where the fade ends: `length`, or sooner if it was hurried. */
  private end: i32;

  get framesLeft(): i32 {
    return max(this.end - this.elapsed, 0);
  }

  start(frames: i32, shortest: i32): void {
    this.shortest = shortest;
    this.end = this.length = max(frames, shortest);
    this.elapsed = 0;
  }

  cancel(): void {
    this.end = this.elapsed = 0;
  }

  /** Ends a long fade as soon as a short one would. */
  hurry(): void {
    this.end = min(this.end, this.elapsed + this.shortest);
  }

  advance(frames: i32): void {
    this.elapsed += frames;
  }

  /** Mixes the next `frames` of one pair at `old` into `fresh`. */
  blend(old: usize, fresh: usize, frames: i32): void {
    for (let frame = 0; frame < min(frames, this.framesLeft); frame++) {
      const at = <usize>frame * 16;
      const incoming = v128.load(fresh + at);
      const difference = f64x2.sub(v128.load(old + at), incoming);
      v128.store(
        fresh + at,
        f64x2.add(incoming, f64x2.mul(f64x2.splat(this.oldShare(this.elapsed + frame)), difference)),
      );
    }
  }

  private oldShare(frame: i32): f64 {
    // Just changing pace would put a corner into the curve, so a hurried fade is a second one on top.
    const hurry = this.end < this.length ? 1 - smoothStep(1 - <f64>(this.end - frame) / <f64>this.shortest) : 1;
    return hurry * (1 - smoothStep(<f64>frame / <f64>this.length));
  }
}
