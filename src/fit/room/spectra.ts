import { fft } from '../../design/fft.js';

export type Complexes = readonly [re: Float64Array, im: Float64Array];

export const powerOfTwoFrom = (least: number): number => 2 ** Math.ceil(Math.log2(Math.max(least, 2)));

/** Rises smoothly from 0 to 1 as `share` does, and then stays there. */
export const fadeIn = (share: number): number => (share < 1 ? Math.sin((Math.PI / 2) * Math.max(share, 0)) ** 2 : 1);

export const zeros = (length: number): Complexes => [new Float64Array(length), new Float64Array(length)];

/** Bins 0 to `size / 2` of two real signals, for the price of one transform. */
export function spectraOf(one: ArrayLike<number>, other: ArrayLike<number>, size: number): [Complexes, Complexes] {
  const [re, im] = zeros(size);
  re.set(one);
  im.set(other);
  fft(re, im);
  const [[aRe, aIm], [bRe, bIm]] = [zeros(size / 2 + 1), zeros(size / 2 + 1)];
  for (let k = 0; k <= size / 2; k++) {
    const mirror = (size - k) % size;
    aRe[k] = (re[k] + re[mirror]) / 2;
    aIm[k] = (im[k] - im[mirror]) / 2;
    bRe[k] = (im[k] + im[mirror]) / 2;
    bIm[k] = (re[mirror] - re[k]) / 2;
  }
  return [
    [aRe, aIm],
    [bRe, bIm],
  ];
}

export const spectrumOf = (samples: ArrayLike<number>, size: number): Complexes => spectraOf(samples, [], size)[0];

/** The real signal that has these bins, from 0 to half its length. */
export function signalOf([halfRe, halfIm]: Complexes): Float64Array {
  const half = halfRe.length - 1;
  const [re, im] = zeros(2 * half);
  for (let k = 0; k <= half; k++) {
    const share = (k % half === 0 ? 0.5 : 1) / half;
    re[k] = share * halfRe[k];
    im[k] = share * halfIm[k];
  }
  fft(im, re);
  return re;
}

export function powersOf([re, im]: Complexes): Float64Array {
  const powers = new Float64Array(re.length);
  for (let k = 0; k < re.length; k++) powers[k] = re[k] * re[k] + im[k] * im[k];
  return powers;
}

/** `y` times the conjugate of `x`, weighted. */
export function crossSpectrum([yRe, yIm]: Complexes, [xRe, xIm]: Complexes, weights: Float64Array): Complexes {
  const [re, im] = zeros(yRe.length);
  for (let k = 0; k < re.length; k++) {
    re[k] = weights[k] * (yRe[k] * xRe[k] + yIm[k] * xIm[k]);
    im[k] = weights[k] * (yIm[k] * xRe[k] - yRe[k] * xIm[k]);
  }
  return [re, im];
}

/** The mean of each value with its neighbours: `least` of them to either side, and `share` of its index more. */
export function localMeans(values: Float64Array, least: number, share = 0): Float64Array {
  const { length } = values;
  // Summed from the top, where a spectrum is weakest, so that rounding does not swallow it.
  const sums = new Float64Array(length + 1);
  for (let k = length - 1; k >= 0; k--) sums[k] = sums[k + 1] + values[k];
  const means = new Float64Array(length);
  for (let k = 0; k < length; k++) {
    const reach = Math.ceil(least + share * k);
    const from = Math.max(k - reach, 0);
    const to = Math.min(k + reach + 1, length);
    means[k] = (sums[from] - sums[to]) / (to - from);
  }
  return means;
}

/** Where the value that is furthest from 0 lies. */
export function indexOfPeak(values: Float32Array | Float64Array): number {
  let best = 0;
  for (let n = 1; n < values.length; n++) if (Math.abs(values[n]) > Math.abs(values[best])) best = n;
  return best;
}
