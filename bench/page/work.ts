// The bands that are timed.
import type { Band, PresetInput } from '../../src/entries/core.js';

export const SAMPLE_RATE = 48000;
export const QUANTUM = 128;

export type Bell = Pick<Band, 'frequencyHz' | 'gainDb' | 'q'>;

/** Bells spread from 40 Hz to 10 kHz, times `stretch`, boosting and cutting in turn. */
export function bells(count: number, stretch = 1): Bell[] {
  return Array.from({ length: count }, (_, i) => ({
    frequencyHz: 40 * stretch * 250 ** ((i + 0.5) / count),
    gainDb: i % 2 ? -4 : 5,
    q: 1.4,
  }));
}

export function presetOf(bands: Bell[], more: Partial<Band> = {}, settings: PresetInput = {}): PresetInput {
  return { ...settings, bands: bands.map((band) => ({ ...band, ...more })) };
}

export function noise(length: number, seed: number): Float32Array<ArrayBuffer> {
  return Float32Array.from({ length }, () => (seed = (seed * 48271) % 2147483647) / 2147483647 / 2 - 0.25);
}
