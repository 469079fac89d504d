import { clamp } from '../../preset/check.js';
import { parseBand } from '../../preset/parse.js';
import { LIMITS, type Band } from '../../preset/preset.js';
import { formatHz, significant } from '../../preset/units.js';
import { settled, type Excerpt } from './excerpt.js';
import type { VoiceFinding } from './finding.js';
import { LowSpectra } from './lines.js';
import { findMains, type Mains } from './mains.js';

const MOST_NOTCHES = 24;
/** What the mains may do in the parts that were not heard, and the error of the estimate. */
const SPARE_WANDER_HZ = 0.12;
/** A notch of order 2 is 23 dB deep over this share of its width. */
const DEEP_SHARE = 0.26;
/** No voice is as low as the fundamental, so its notch can be wide. */
const [FUNDAMENTAL_WIDTHS_HZ, HARMONIC_WIDTHS_HZ] = [
  [9, 20],
  [5, 20],
] as const;

/** There can be two: a recording of a recording has the hum of both. */
export function findHum(excerpt: Excerpt, voicePower: number): VoiceFinding[] {
  const first = clearestMains(excerpt, voicePower);
  if (!first) return [];
  const finding = findingFor(first);
  const second = clearestMains(settled(excerpt, finding.bands), voicePower);
  const isOther =
    second?.lines[0].harmonic === 1 &&
    finding.bands.every(({ frequencyHz }) => Math.abs(frequencyHz - second.frequencyHz) > 1.2);
  return isOther ? [finding, findingFor(second)] : [finding];
}

/** One with a fundamental goes first, since no voice can feign that. */
function clearestMains(excerpt: Excerpt, voicePower: number): Mains | undefined {
  const spectra = new LowSpectra(excerpt);
  return [50, 60]
    .flatMap((nominalHz) => findMains(spectra, nominalHz, voicePower) ?? [])
    .sort(({ lines: [a] }, { lines: [b] }) => a.harmonic - b.harmonic || b.power - a.power)
    .at(0);
}

function findingFor(mains: Mains): VoiceFinding {
  const bands = [...mains.lines]
    .sort((a, b) => b.power - a.power)
    .slice(0, MOST_NOTCHES)
    .sort((a, b) => a.harmonic - b.harmonic)
    .map(({ harmonic }) => notchOn(mains, harmonic));
  const [lowest, highest] = [bands[0], bands[bands.length - 1]].map(({ frequencyHz }) => formatHz(frequencyHz, 3));
  const sentence =
    bands.length === 1
      ? `The mains hums at ${lowest}. A narrow notch takes it out.`
      : `The mains hums at ${lowest}, with harmonics up to ${highest}. ${bands.length} narrow notches take it out.`;
  return { kind: 'hum', sentence, bands };
}

/** Harmonic k wanders k times as far. Order 2 has a flat bottom, so it covers that and takes less of the voice. */
function notchOn({ frequencyHz, wanderHz }: Mains, harmonic: number): Band {
  const hz = harmonic * frequencyHz;
  const widthHz = clamp(
    (2 * harmonic * (wanderHz + SPARE_WANDER_HZ)) / DEEP_SHARE,
    harmonic === 1 ? FUNDAMENTAL_WIDTHS_HZ : HARMONIC_WIDTHS_HZ,
  );
  const q = clamp(significant(hz / widthHz, 3), LIMITS.q);
  return parseBand({ type: 'notch', design: 'butterworth', order: 2, frequencyHz: significant(hz, 5), q });
}
