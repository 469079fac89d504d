// Complex arithmetic for the convolver. A vector is one complex number. The transforms go one pass at a
// time, so that they can be spread over quanta, and leave the bins in bit-reversed order.
import { plus } from './arithmetic.js';

/** For each angle of half a turn: (cos, cos), then (sin, −sin). */
export function allocateTurns(bins: i32): usize {
  const turns = heap.alloc(<usize>bins * 16);
  for (let k = 0; k < bins / 2; k++) {
    const angle = (2 * Math.PI * k) / bins;
    v128.store(turns + <usize>k * 32, f64x2.splat(Math.cos(angle)));
    v128.store(turns + <usize>k * 32, f64x2(Math.sin(angle), -Math.sin(angle)), 16);
  }
  return turns;
}

// @inline
function swapped(z: v128): v128 {
  return v128.shuffle<f64>(z, z, 1, 0);
}

/** Decimation in frequency, for `pass` from 0 up. */
export function forwardPass(values: usize, bins: i32, turns: usize, pass: i32): void {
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
export function inversePass(values: usize, bins: i32, turns: usize, pass: i32): void {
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

/** The sign bit of the real part. V8 would build a constant anew in every round of a loop, but keeps what it has loaded. */
const realSign = memory.data<f64>([-0.0, 0], 16);

/** Adds x times the 32-bit complex number at `filter` to `sum`. */
// @inline
function accumulate(sum: usize, x: v128, filter: usize, signs: v128): void {
  const h = f64x2.promote_low_f32x4(v128.load64_zero(filter));
  const crossed = v128.xor(swapped(x), signs);
  v128.store(sum, plus(x, v128.shuffle<f64>(h, h, 0, 0), plus(crossed, v128.shuffle<f64>(h, h, 1, 1), v128.load(sum))));
}

export function addProduct(sum: usize, signal: usize, filter: usize, bins: i32): void {
  const signs = v128.load(realSign);
  for (const end = sum + <usize>bins * 16; sum < end; sum += 64, signal += 64, filter += 32) {
    accumulate(sum, v128.load(signal), filter, signs);
    accumulate(sum + 16, v128.load(signal, 16), filter + 8, signs);
    accumulate(sum + 32, v128.load(signal, 32), filter + 16, signs);
    accumulate(sum + 48, v128.load(signal, 48), filter + 24, signs);
  }
}

/** The same with the signal's conjugate, whose bin k is the conjugate of bin −k. Bit-reversed, each octave runs backwards. */
export function addMirroredProduct(sum: usize, signal: usize, filter: usize, bins: i32): void {
  const signs = v128.load(realSign);
  const conjugate = f64x2(1, -1);
  accumulate(sum, f64x2.mul(v128.load(signal), conjugate), filter, signs);
  for (let octave: usize = 1; octave < <usize>bins; octave *= 2) {
    for (let i = octave; i < 2 * octave; i++) {
      accumulate(
        sum + 16 * i,
        f64x2.mul(v128.load(signal + 16 * (3 * octave - 1 - i)), conjugate),
        filter + 8 * i,
        signs,
      );
    }
  }
}
