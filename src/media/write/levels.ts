// How loud a sound is, and what gain brings it to a loudness through the limiter.
import { peakOf } from '../../analysis/level.js';
import { LoudnessGate, LoudnessMeter } from '../../analysis/loudness.js';
import { STEPS_PER_SECOND } from '../../analysis/power-meter.js';
import { TruePeaks } from '../../analysis/true-peak.js';
import { amplitude, decibels } from '../../design/filters/filter.js';
import type { AudioFormat, Block } from '../audio-file.js';
import { silence, type Blocks } from '../blocks.js';
import { loudnessWeights } from '../speakers.js';
import { LIMITER_SECONDS } from './limiter.js';

export interface SoundLevels {
  frames: number;
  /** Of the highest sample. */
  peakDb: number;
  /** Only where they were asked for. */
  loudness?: { lufs: number; truePeakDb: number };
}

export class LevelMeter {
  #frames = 0;
  #peak = 0;
  #truePeak = 0;
  readonly #loudness: { meter: LoudnessMeter; peaks: TruePeaks } | undefined;

  constructor(
    private readonly format: AudioFormat,
    withLoudness: boolean,
  ) {
    const { sampleRate, channels, speakers } = format;
    if (withLoudness)
      this.#loudness = {
        meter: new LoudnessMeter(sampleRate, loudnessWeights(speakers)),
        peaks: new TruePeaks(channels),
      };
  }

  add(block: Block): void {
    this.#frames += block[0].length;
    this.#peak = Math.max(this.#peak, ...block.map(peakOf));
    this.#loudness?.meter.add(block);
    this.#findTruePeak(block);
  }

  finish(): SoundLevels {
    this.#findTruePeak(silence(this.format.channels, 2 * TruePeaks.DELAY_FRAMES));
    const loudness = this.#loudness && { lufs: this.#loudness.meter.integrated, truePeakDb: decibels(this.#truePeak) };
    return { frames: this.#frames, peakDb: decibels(this.#peak), loudness };
  }

  #findTruePeak(block: Block): void {
    const known = Math.max(this.#truePeak, this.#peak);
    if (this.#loudness) this.#truePeak = Math.max(known, peakOf(this.#loudness.peaks.process(block, known)));
  }
}

/** Beyond this much more gain than the loudness alone asks for, the limiter only crushes the sound. */
const MOST_EXTRA_DB = 18;
const HOLD_STEPS = Math.round(LIMITER_SECONDS.hold * STEPS_PER_SECOND);
const RELEASE = Math.exp(-1 / (LIMITER_SECONDS.release * STEPS_PER_SECOND));

/** A sound's power and peak for each hundredth of a second. It foretells the limiter's work without another reading. */
export class LoudnessProfile {
  private constructor(
    private readonly powers: readonly number[],
    private readonly peaks: readonly number[],
  ) {}

  static async of(blocks: Blocks, { sampleRate, speakers }: AudioFormat): Promise<LoudnessProfile> {
    const meter = new LoudnessMeter(sampleRate, loudnessWeights(speakers));
    const [powers, peaks]: number[][] = [[], []];
    const stepFrames = sampleRate / STEPS_PER_SECOND;
    let start = 0;
    for await (const block of blocks) {
      meter.add(block, (power) => powers.push(power));
      for (let step = Math.floor(start / stepFrames); step * stepFrames < start + block[0].length; step++) {
        const [from, to] = [step, step + 1].map((edge) => Math.max(Math.round(edge * stepFrames) - start, 0));
        peaks[step] = Math.max(peaks[step] ?? 0, ...block.map((samples) => peakOf(samples.subarray(from, to))));
      }
      start += block[0].length;
    }
    return new LoudnessProfile(powers, peaks);
  }

  get peakDb(): number {
    return decibels(this.peaks.reduce((most, peak) => Math.max(most, peak), 0));
  }

  /** After a gain and the limiter. */
  lufsAt(gainDb: number, ceilingDb: number): number {
    const { powers, peaks } = this;
    const [gain, most, gate] = [amplitude(gainDb), amplitude(ceilingDb - gainDb), new LoudnessGate()];
    let depth = 0;
    for (let step = 0; step < powers.length; step++) {
      let peak = 0;
      for (let i = Math.max(step - HOLD_STEPS, 0); i <= step; i++) peak = Math.max(peak, peaks[i]);
      depth = Math.max(depth * RELEASE, 1 - most / peak);
      gate.add(powers[step] * (gain * (1 - depth)) ** 2);
    }
    return gate.integrated;
  }

  /** The gain that comes nearest to `lufs`. Undefined if the sound is too short or too quiet to have a loudness. */
  gainFor(lufs: number, ceilingDb: number): number | undefined {
    const unlimitedDb = lufs - this.lufsAt(0, Infinity);
    if (!Number.isFinite(unlimitedDb)) return undefined;
    // Gain can lift quiet stretches over the gate, so less may be needed too.
    let [low, high] = [unlimitedDb - 3, unlimitedDb + MOST_EXTRA_DB];
    while (high - low > 0.005) {
      const middle = (low + high) / 2;
      if (this.lufsAt(middle, ceilingDb) < lufs) low = middle;
      else high = middle;
    }
    return high;
  }
}
