import { bandFilters, designed } from '../../design/band-filters.js';
import { plainSections } from '../../design/biquads.js';
import { bilinear } from '../../design/filters/bilinear.js';
import { Section } from '../../design/filters/filter.js';
import type { Band } from '../../preset/preset.js';

/** The parts of a recording that are listened to. */
export interface Excerpt {
  sampleRate: number;
  /** Each is unbroken, with an array for each channel. */
  stretches: Float32Array[][];
}

export const SHORTEST_SPEECH_SECONDS = 1;
/** Far beyond any sound, and well short of overflowing a power. */
export const LARGEST_SAMPLE = 1e10;
const STRETCHES = 12;
const STRETCH_SECONDS = 5;
const SETTLING_SECONDS = 0.3;

/** Where to listen in a recording of `frames`: all of a short one, and a minute in all from across a long one. */
export function stretchesOf(frames: number, sampleRate: number): { from: number; length: number }[] {
  const length = Math.round(STRETCH_SECONDS * sampleRate);
  if (frames <= STRETCHES * length) return [{ from: 0, length: frames }];
  return Array.from({ length: STRETCHES }, (_, i) => ({
    from: Math.round(((i + 0.5) * frames) / STRETCHES - length / 2),
    length,
  }));
}

export function mapSamples(
  { sampleRate, stretches }: Excerpt,
  change: (samples: Float32Array) => Float32Array,
): Excerpt {
  return { sampleRate, stretches: stretches.map((channels) => channels.map(change)) };
}

/** Through bands at rest. */
export function filtered(excerpt: Excerpt, bands: readonly Band[]): Excerpt {
  if (bands.length === 0) return excerpt;
  const sections = bands
    .flatMap((band) => bandFilters(band, excerpt.sampleRate))
    .flatMap((filter) => plainSections(designed(filter)));
  const digital = new Section();
  return mapSamples(excerpt, (input) => {
    const samples = input.slice();
    for (const section of sections) {
      bilinear(section, digital);
      runSection(digital, samples);
    }
    return samples;
  });
}

/** The same, from when even a notch has bitten. */
export function settled(excerpt: Excerpt, bands: readonly Band[]): Excerpt {
  const skipped = Math.round(SETTLING_SECONDS * excerpt.sampleRate);
  return mapSamples(filtered(excerpt, bands), (samples) => samples.subarray(skipped));
}

function runSection({ b0, b1, b2, a1, a2 }: Section, samples: Float32Array): void {
  for (let n = 0, first = 0, second = 0; n < samples.length; n++) {
    // The constant keeps silence clear of denormal numbers, which are slow.
    const x = samples[n] + 1e-20;
    const y = b0 * x + first;
    first = b1 * x - a1 * y + second;
    second = b2 * x - a2 * y;
    samples[n] = y;
  }
}
