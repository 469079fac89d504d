import type { Excerpt } from './excerpt.js';
import { meanOf, powerToDb, quantileOf, SILENT_POWER, sumOf } from './levels.js';
import { WINDOW_WIDTH_HZ, Windows } from './windows.js';

const HOP_SECONDS = 0.05;
const HIGHEST_HZ = 16_000;
/** Where a voice is told from a pause: above rumble and most hum, and below the s. */
const VOWELS_HZ = [200, 3500] as const;
/** A moment is speech if it is within 25 dB of the loud ones. */
const SPEECH_SHARE = 0.003;

/** A power for each bin. They add up to the power of the sound. */
export type Powers = Float32Array;

/** An excerpt's spectrum from moment to moment, sorted into speech and pauses. */
export class VoiceSurvey {
  readonly binHz: number;
  readonly topHz: number;
  /** All but digital silence. */
  readonly moments: Powers[] = [];
  readonly speech: Powers[];
  /** The quietest tenth. */
  readonly pauses: Powers[];
  /** Those in which a sound has just fallen by 10 dB. */
  readonly tails: Powers[];
  /** The mean power of the speech, from 100 Hz up. */
  readonly voicePower: number;
  readonly #bins: number;

  constructor({ sampleRate, stretches }: Excerpt) {
    const windows = new Windows(sampleRate, HOP_SECONDS);
    this.binHz = windows.binHz;
    this.topHz = Math.min(HIGHEST_HZ, 0.48 * sampleRate);
    this.#bins = this.binOf(this.topHz) + 1;
    for (const channels of stretches) {
      const scale = this.binHz / WINDOW_WIDTH_HZ / channels.length;
      for (const spectra of windows.of(channels)) {
        const powers = new Float32Array(this.#bins);
        for (const { re, im } of spectra)
          for (let bin = 0; bin < powers.length; bin++) powers[bin] += scale * (re[bin] ** 2 + im[bin] ** 2);
        if (sumOf(powers) > SILENT_POWER) this.moments.push(powers);
      }
    }
    const levels = this.moments.map((moment) => this.powerIn(moment, ...VOWELS_HZ));
    const [quiet, loud] = [quantileOf(levels, 0.1), quantileOf(levels, 0.95)];
    this.speech = this.moments.filter((_, i) => levels[i] >= SPEECH_SHARE * loud);
    this.pauses = this.moments.filter((_, i) => levels[i] <= quiet);
    this.tails = this.moments.filter((_, i) => levels[i - 1] > Math.max(10 * levels[i], SPEECH_SHARE * loud));
    this.voicePower = meanOf(this.speech.map((moment) => this.powerIn(moment, 100, this.topHz)));
  }

  binOf(hz: number): number {
    return Math.round(hz / this.binHz);
  }

  powerIn(powers: Powers, lowHz: number, highHz: number): number {
    return sumOf(powers.subarray(this.binOf(lowHz), this.binOf(highHz)));
  }

  /** The middle of the power between two frequencies, on a scale of octaves. */
  centreOf(powers: Powers, lowHz: number, highHz: number): number {
    const first = this.binOf(lowHz);
    const part = powers.subarray(first, this.binOf(highHz));
    return this.binHz * Math.exp(sumOf(part.map((power, i) => power * Math.log(first + i))) / sumOf(part));
  }

  mean(moments: readonly Powers[], of = (power: number): number => power): Powers {
    const mean = new Float32Array(this.#bins);
    for (const moment of moments) for (let bin = 0; bin < mean.length; bin++) mean[bin] += of(moment[bin]);
    return mean.map((sum) => sum / Math.max(moments.length, 1));
  }

  /** The mean of the decibels, in which a few loud vowels count for no more than the rest. */
  meanDb(moments: readonly Powers[]): Float32Array {
    return this.mean(moments, powerToDb);
  }
}
