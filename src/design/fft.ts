import { Recent } from './recent.js';

const tables = new Recent<Float64Array>(3);

/** The discrete Fourier transform, in place, of a power-of-two length. Swap `re` and `im` for the inverse, unscaled. */
export function fft(re: Float64Array, im: Float64Array): void {
  const { length } = re;
  for (let i = 1, j = 0; i < length; i++) {
    let bit = length >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i >= j) continue;
    swap(re, i, j);
    swap(im, i, j);
  }
  const turns = tables.get(String(length), () => turnsOf(length));
  for (let half = 1; half < length; half *= 2) {
    const stride = length / half;
    for (let start = 0; start < length; start += 2 * half) {
      for (let k = 0, i = start, j = start + half; k < half; k++, i++, j++) {
        const cos = turns[k * stride];
        const sin = turns[k * stride + 1];
        const x = re[j] * cos + im[j] * sin;
        const y = im[j] * cos - re[j] * sin;
        re[j] = re[i] - x;
        im[j] = im[i] - y;
        re[i] += x;
        im[i] += y;
      }
    }
  }
}

function swap(values: Float64Array, i: number, j: number): void {
  const value = values[i];
  values[i] = values[j];
  values[j] = value;
}

/** The cosine and sine of 2πk/length, side by side, for half a turn. */
function turnsOf(length: number): Float64Array {
  const turns = new Float64Array(length);
  for (let i = 0; i < length; i += 2) {
    turns[i] = Math.cos((Math.PI * i) / length);
    turns[i + 1] = Math.sin((Math.PI * i) / length);
  }
  return turns;
}
