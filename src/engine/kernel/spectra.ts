// Complex arithmetic for the convolver. A vector is one complex number. The transforms go one pass at a
// time, so that they can be spread over quanta, and leave the bins in bit-reversed order.
import { plus } from './arithmetic.js';

export let bins: i32 = 0;
export let passes: i32 = 0;
/** For each angle: (cos, cos), then (sin, −sin). */
let turns: usize = 0;

export function prepareTransforms(size: i32): void {
  bins = size;
  passes = ctz(size);
  turns = heap.alloc(<usize>size * 16);
  for (let k = 0; k < size / 2; k++) {
    const angle = (2 * Math.PI * k) / size;
    v128.store(turns + <usize>k * 32, f64x2.splat(Math.cos(angle)));
    v128.store(turns + <usize>k * 32, f64x2(Math.sin(angle), -Math.sin(angle)), 16);
  }
}

// @inline
function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

/** Decimation in frequency, for `pass` from 0 up. */
export function forwardPass(values: usize, pass: i32): void {
  const half = <usize>(bins >> (pass + 1)) * 16;
  for (let start = values; start < values + <usize>bins * 16; start += 2 * half) {
    for (let at = start, turn = turns; at < start + half; at += 16, turn += (<usize>32) << pass) {
      const a = v128.load(at);
      const b = v128.load(at + half);
      const difference = f64x2.sub(a, b);
      v128.store(at, f64x2.add(a, b));
      v128.store(at + half, plus(difference, v128.load(turn), f64x2.mul(swapped(difference), v128.load(turn, 16))));
    }
  }
}

/** Undoes `forwardPass`, times two, for `pass` from the last down. */
export function inversePass(values: usize, pass: i32): void {
  const half = <usize>(bins >> (pass + 1)) * 16;
  for (let start = values; start < values + <usize>bins * 16; start += 2 * half) {
    for (let at = start, turn = turns; at < start + half; at += 16, turn += (<usize>32) << pass) {
      const a = v128.load(at);
      const b = v128.load(at + half);
      const turned = f64x2.sub(f64x2.mul(b, v128.load(turn)), f64x2.mul(swapped(b), v128.load(turn, 16)));
      v128.store(at, f64x2.add(a, turned));
      v128.store(at + half, f64x2.sub(a, turned));
    }
  }
}

/** Adds x times the 32-bit complex number at `filter` to `sum`. */
// @inline
function accumulate(sum: usize, x: v128, filter: usize): void {
  const h = f64x2.promote_low_f32x4(v128.load64_zero(filter));
  const crossed = f64x2.mul(swapped(x), f64x2(-1, 1));
  v128.store(sum, plus(x, v128.shuffle<f64>(h, h, 0, 0), plus(crossed, v128.shuffle<f64>(h, h, 1, 1), v128.load(sum))));
}

export function addProduct(sum: usize, signal: usize, filter: usize): void {
  for (let i: usize = 0; i < <usize>bins; i++) accumulate(sum + 16 * i, v128.load(signal + 16 * i), filter + 8 * i);
}

/** The same with the signal's conjugate, whose bin k is the conjugate of bin −k. Bit-reversed, each octave runs backwards. */
export function addMirroredProduct(sum: usize, signal: usize, filter: usize): void {
  const conjugate = f64x2(1, -1);
  accumulate(sum, f64x2.mul(v128.load(signal), conjugate), filter);
  for (let octave: usize = 1; octave < <usize>bins; octave *= 2) {
    for (let i = octave; i < 2 * octave; i++) {
      accumulate(sum + 16 * i, f64x2.mul(v128.load(signal + 16 * (3 * octave - 1 - i)), conjugate), filter + 8 * i);
    }
  }
}
