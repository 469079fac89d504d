// A graphic equalizer as a cascade of bells whose gains are solved together, after Välimäki and Liski.
// They use one bell per slider, which sags by several dB between opposed sliders. A second bell between
// each pair lets the curve follow the straight line from one slider to the next.
import { OCTAVE_SLIDERS } from '../preset/preset.js';
import { amplitude, Filter } from './filters/filter.js';
import { LeastSquares } from './least-squares.js';
import { octavesToQ } from './width.js';

/** Bell widths, in slider spacings, found by a search over ±12 dB patterns. */
const SLIDER_BELL_WIDTH = 0.6;
const BETWEEN_BELL_WIDTH = 1;
/** Sliders nearer to Nyquist than this are left out: a bell there is too cramped to help. */
const HIGHEST_OMEGA = 0.93 * Math.PI;
const TARGETS_PER_SPACING = 4;
const SLIDER_WEIGHT = 64;
const GAUSS_NEWTON_STEPS = 3;

function spacingOctaves(sliderCount: number): number {
  return sliderCount === OCTAVE_SLIDERS ? 1 : 1 / 3;
}

/** The centre of a slider, counted from 0; fractions lie between sliders. Centres are exact powers of two from 1 kHz. */
export function sliderHz(position: number, sliderCount: number): number {
  const kilohertzSlider = sliderCount === OCTAVE_SLIDERS ? 5 : 17;
  return 1000 * 2 ** ((position - kilohertzSlider) * spacingOctaves(sliderCount));
}

/** The cookbook bells that pass through `gainsDb`. Only their gains depend on the sliders. */
export function graphicFilters(gainsDb: readonly number[], sampleRate: number): Filter[] {
  const omegaAt = (position: number): number => (2 * Math.PI * sliderHz(position, gainsDb.length)) / sampleRate;
  const last = gainsDb.findLastIndex((_, position) => omegaAt(position) < HIGHEST_OMEGA);

  const bells = Array.from({ length: 2 * last + 1 }, (_, index) => {
    const omega = omegaAt(index / 2);
    const width = index % 2 === 0 ? SLIDER_BELL_WIDTH : BETWEEN_BELL_WIDTH;
    return Object.assign(new Filter(), { omega, q: octavesToQ(width * spacingOctaves(gainsDb.length), omega) });
  });

  const centres = bells.map(({ omega }) => Math.tan(omega / 2));
  const targets = Array.from({ length: last * TARGETS_PER_SPACING + 1 }, (_, index): Target => {
    const position = index / TARGETS_PER_SPACING;
    const below = Math.floor(position);
    const warped = Math.tan(omegaAt(position) / 2);
    return {
      gainDb: gainsDb[below] + (gainsDb[Math.ceil(position)] - gainsDb[below]) * (position - below),
      weight: position === below ? SLIDER_WEIGHT : 1,
      detunings: bells.map(({ q }, i) => (q * (warped / centres[i] - centres[i] / warped)) ** 2),
    };
  });

  for (let step = 0; step < GAUSS_NEWTON_STEPS; step++) improveGains(bells, targets);
  return bells;
}

interface Target {
  gainDb: number;
  weight: number;
  /** For each bell, the d for which its power here is (d + G)/(d + 1/G). */
  detunings: number[];
}

function improveGains(bells: Filter[], targets: Target[]): void {
  const gains = bells.map(({ gainDb }) => amplitude(gainDb));
  const problem = new LeastSquares(bells.length);
  const slopes = new Float64Array(bells.length);
  for (const { gainDb, weight, detunings } of targets) {
    let power = 1;
    detunings.forEach((d, i) => {
      const gain = gains[i];
      power *= (d + gain) / (d + 1 / gain);
      slopes[i] = (gain / (d + gain) + 1 / (d * gain + 1)) / 2; // dB here per dB of the bell
    });
    problem.add(slopes, gainDb - 10 * Math.log10(power), weight);
  }
  problem.solve(1e-4).forEach((changeDb, i) => (bells[i].gainDb += changeDb));
}
