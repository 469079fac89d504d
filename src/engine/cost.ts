// About what a preset costs to play, in static stereo bells at 48 kHz. The weights are from the benchmark.
import { isLinear } from '../design/linear-phase.js';
import { effectiveDesign, hasOneEdge, isDynamic, isFamily } from '../preset/applicability.js';
import type { Band, Preset } from '../preset/preset.js';
import type { Format } from './program.js';

const LATTICE_SECTION = 4;
const DETECTOR = 8;
const DYNAMIC_SECTION = 10;
const FIR = 100;

export interface Cost {
  total: number;
  /** For each band of the preset. */
  bands: number[];
}

function bandCost(band: Band, { structure }: Preset): number {
  const order = isFamily(effectiveDesign(band)) ? band.order : 1;
  const sections = band.gainsDb && band.type === 'graphic' ? 2 * band.gainsDb.length - 1 : Math.ceil(order / 2);
  if (isDynamic(band)) return DETECTOR + DYNAMIC_SECTION * sections;
  return structure === 'lattice' || order > (hasOneEdge(band) ? 2 : 1) ? LATTICE_SECTION * sections : sections;
}

export function costOf(preset: Preset, { sampleRate, channels }: Format): Cost {
  const [pace, pairs] = [sampleRate / 48_000, Math.ceil(channels / 2)];
  const bands = preset.bands.map((band) =>
    band.enabled && !isLinear(preset, band) ? pace * (band.channel === 'all' ? pairs : 1) * bandCost(band, preset) : 0,
  );
  return { bands, total: bands.reduce((sum, cost) => sum + cost, preset.phase === 'linear' ? pace * pairs * FIR : 1) };
}
