import { amplitude } from '../../design/filters/filter.js';
import { fft } from '../../design/fft.js';

const LEVEL = amplitude(-20);
const NOISE_FRAMES = 2 ** 19;
const LOWEST_HZ = 20;
const SWEEP = { seconds: 10, pauseSeconds: 0.5, fadeSeconds: 0.05, topHz: 20_000 };

/** Built from its spectrum, so that it is exactly pink from 20 Hz up and loops without a seam. It has the power of a −20 dBFS sine. */
export function pinkNoise(sampleRate: number): Float32Array<ArrayBuffer>[] {
  const [re, im] = [new Float64Array(NOISE_FRAMES), new Float64Array(NOISE_FRAMES)];
  let power = 0;
  for (let k = Math.ceil((LOWEST_HZ * NOISE_FRAMES) / sampleRate); k < NOISE_FRAMES / 2; k++) {
    const phase = 2 * Math.PI * Math.random();
    re[k] = Math.cos(phase) / Math.sqrt(k);
    im[k] = Math.sin(phase) / Math.sqrt(k);
    power += 1 / k;
  }
  fft(re, im);
  const gain = LEVEL / Math.sqrt(power);
  return [new Float32Array(re).map((sample) => gain * sample)];
}

/** A −20 dBFS sine that spends equal time in each octave from 20 Hz to 20 kHz. */
export function sweep(sampleRate: number): Float32Array<ArrayBuffer>[] {
  const { seconds, pauseSeconds, fadeSeconds, topHz } = SWEEP;
  const growth = Math.log(Math.min(topHz, 0.46 * sampleRate) / LOWEST_HZ) / seconds;
  const samples = new Float32Array((seconds + pauseSeconds) * sampleRate);
  for (let n = 0; n < seconds * sampleRate; n++) {
    const t = n / sampleRate;
    const fade = Math.sin((Math.PI / 2) * Math.min(t / fadeSeconds, (seconds - t) / fadeSeconds, 1)) ** 2;
    samples[n] = LEVEL * fade * Math.sin((2 * Math.PI * LOWEST_HZ * Math.expm1(growth * t)) / growth);
  }
  return [samples];
}
