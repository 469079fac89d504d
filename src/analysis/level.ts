/** Without their signs, floats sort as their bits do, and integers compare faster. */
export function peakOf(samples: Float32Array): number {
  const words = new Int32Array(samples.buffer, samples.byteOffset, samples.length);
  let most = 0;
  for (let n = 0; n < words.length; n++) most = Math.max(most, words[n] & 0x7fffffff);
  return new Float32Array(Int32Array.of(most).buffer)[0];
}
