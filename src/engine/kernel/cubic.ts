// Between designs, every coefficient follows a cubic through four of them, by forward differences:
// three additions a frame. Straight segments would leave clicks at −64 dB.
import { ROW_BYTES } from './coefficients.js';
import { DIFFERENCE1, DIFFERENCE2, DIFFERENCE3 } from './section-layout.js';

/** Aims `section`'s row through the three rows at `nodes`, which lie a third, two thirds and all of `frames` ahead. */
export function startCubic(section: usize, nodes: usize, rowBytes: usize, frames: i32): void {
  const u = 3 / <f64>frames; // One frame, in node spacings.
  for (let at: usize = 0; at < rowBytes; at += 16) {
    const y1 = v128.load(nodes + at, 0);
    const y2 = v128.load(nodes + at, ROW_BYTES);
    const y3 = v128.load(nodes + at, 2 * ROW_BYTES);
    const first = f64x2.sub(y1, v128.load(section + at));
    const second = f64x2.sub(f64x2.sub(y2, y1), first);
    const third = f64x2.sub(f64x2.sub(f64x2.sub(y3, y2), f64x2.sub(y2, y1)), second);
    // Newton's forward formula, differenced at steps of u.
    const bend = f64x2.add(scaled(second, (u * (u - 1)) / 2), scaled(third, (u * (u - 1) * (u - 2)) / 6));
    v128.store(section + at, f64x2.add(scaled(first, u), bend), DIFFERENCE1);
    v128.store(section + at, f64x2.add(scaled(second, u * u), scaled(third, u * u * (u - 1))), DIFFERENCE2);
    v128.store(section + at, scaled(third, u * u * u), DIFFERENCE3);
  }
}

/** Holds `section`'s row where it is. */
export function stopCubic(section: usize): void {
  memory.fill(section + DIFFERENCE1, 0, 3 * ROW_BYTES);
}

/** Writes `section`'s next `frames` rows to `table`. */
export function traceCubic(section: usize, table: usize, rowBytes: usize, frames: i32): void {
  for (let at: usize = 0; at < rowBytes; at += 16) {
    let value = v128.load(section + at);
    let difference1 = v128.load(section + at, DIFFERENCE1);
    let difference2 = v128.load(section + at, DIFFERENCE2);
    const difference3 = v128.load(section + at, DIFFERENCE3);
    const end = table + at + <usize>frames * rowBytes;
    for (let to = table + at; to < end; to += rowBytes) {
      v128.store(to, value);
      value = f64x2.add(value, difference1);
      difference1 = f64x2.add(difference1, difference2);
      difference2 = f64x2.add(difference2, difference3);
    }
    v128.store(section + at, value);
    v128.store(section + at, difference1, DIFFERENCE1);
    v128.store(section + at, difference2, DIFFERENCE2);
  }
}

function scaled(vector: v128, factor: f64): v128 {
  return f64x2.mul(vector, f64x2.splat(factor));
}
