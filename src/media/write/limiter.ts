// The true-peak limiter of a loudness target. Where no peak needs it, its gain is exactly 1.
import { TruePeaks } from '../../analysis/true-peak.js';
import type { Block } from '../audio-file.js';
import { concatenated, partOf, silence, trimmed, type Blocks } from '../blocks.js';

/** The gain falls over the attack, before the peak. It holds for half a cycle of 25 Hz, so as not to follow a bass note. */
export const LIMITER_SECONDS = { attack: 0.005, hold: 0.02, release: 0.06 };

/** Turns the gain that each frame needs into a smooth one that is never above it, `attackFrames` − 1 later. */
class GainSmoother {
  readonly attackFrames: number;
  readonly #windowFrames: number;
  readonly #release: number;
  /** The needs that may yet be the least in the window, rising, and their times. It is a ring. */
  readonly #needs: Float64Array;
  readonly #times: Float64Array;
  #oldest = 0;
  #count = 0;
  /** How far below 1 the envelope has been over the attack. */
  readonly #depths: Float64Array;
  #depthSum = 0;
  #depth = 0;
  #time = 0;

  constructor(sampleRate: number) {
    this.attackFrames = Math.round(LIMITER_SECONDS.attack * sampleRate);
    this.#windowFrames = this.attackFrames + Math.round(LIMITER_SECONDS.hold * sampleRate) + 2 * TruePeaks.DELAY_FRAMES;
    this.#release = Math.exp(-1 / (LIMITER_SECONDS.release * sampleRate));
    [this.#needs, this.#times] = [0, 0].map(() => new Float64Array(this.#windowFrames));
    this.#depths = new Float64Array(this.attackFrames);
  }

  next(need: number): number {
    const [needs, size, time] = [this.#needs, this.#windowFrames, this.#time++];
    if (this.#count > 0 && this.#times[this.#oldest] <= time - size) {
      this.#oldest = (this.#oldest + 1) % size;
      this.#count--;
    }
    if (need < 1) {
      while (this.#count > 0 && needs[(this.#oldest + this.#count - 1) % size] >= need) this.#count--;
      const at = (this.#oldest + this.#count++) % size;
      needs[at] = need;
      this.#times[at] = time;
    }
    const released = this.#depth > 1e-6 ? this.#depth * this.#release : 0;
    this.#depth = Math.max(released, this.#count > 0 ? 1 - needs[this.#oldest] : 0);
    const at = time % this.attackFrames;
    this.#depthSum += this.#depth - this.#depths[at];
    this.#depths[at] = this.#depth;
    return 1 - this.#depthSum / this.attackFrames;
  }
}

/** Keeps the true peak at `ceiling`, with one gain for all channels and no delay. `limited` is told each block's least gain. */
export function limitedTo(
  blocks: Blocks,
  { sampleRate, channels }: { sampleRate: number; channels: number },
  ceiling: number,
  limited: (gain: number) => void,
): AsyncGenerator<Block> {
  const [detector, smoother] = [new TruePeaks(channels), new GainSmoother(sampleRate)];
  // The gain is down for all the samples that make up a peak.
  const delay = smoother.attackFrames - 1 + 2 * TruePeaks.DELAY_FRAMES;
  let waiting = silence(channels, delay);
  const process = (block: Block): Block => {
    const gains = detector.process(block, ceiling);
    let least = 1;
    for (let n = 0; n < gains.length; n++) least = Math.min(least, (gains[n] = smoother.next(ceiling / gains[n])));
    limited(least);
    const all = concatenated([waiting, block], channels);
    waiting = all.map((samples) => samples.slice(gains.length));
    for (const samples of all) for (let n = 0; n < gains.length; n++) samples[n] *= gains[n];
    return partOf(all, 0, gains.length);
  };
  async function* delayed(): AsyncGenerator<Block> {
    for await (const block of blocks) yield process(block);
    yield process(silence(channels, delay));
  }
  return trimmed(delayed(), delay);
}
