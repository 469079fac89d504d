import { html, nothing, svg, type TemplateResult } from 'lit';
import type { Transient } from '../../../../lab/change.js';
import type { Complex } from '../../../../lab/complex.js';
import type { Detail, Entry, Figures, Survey } from '../../../../lab/study.js';
import { significant } from '../../../../preset/units.js';
import type { Chart, Series } from '../../../../ui/plot.js';

const PLANE_PIXELS = 220;

/** The chosen structure over the two best others. */
function compared(
  { frequenciesHz, entries }: Survey,
  chosen: Entry,
  curveOf: (figures: Figures) => number[],
): Series[] {
  const seriesOf = ({ name, result }: Entry, colour: string, look: Series['look']): Series[] =>
    typeof result === 'string' || curveOf(result).length === 0
      ? []
      : [{ name, xs: frequenciesHz, ys: curveOf(result), colour, look }];
  const others = entries.filter((entry) => entry !== chosen).slice(0, 2);
  return [
    ...others.flatMap((entry, i) => seriesOf(entry, `band-${2 * i + 1}`, 'thin')),
    ...seriesOf(chosen, 'accent', 'bold'),
  ];
}

const finiteLevels = (series: Series[]): number[] => series.flatMap(({ ys }) => Array.from(ys)).filter(Number.isFinite);
const hertz = ({ frequenciesHz }: Survey): Chart['x'] => ({
  range: [frequenciesHz[0], frequenciesHz[frequenciesHz.length - 1]],
  unit: 'Hz',
});

export function errorChart(survey: Survey, chosen: Entry): Chart {
  const series = compared(survey, chosen, ({ errorsDb }) => errorsDb);
  const reach = 1.1 * Math.max(...finiteLevels(series).map(Math.abs), 1e-4);
  return {
    label: 'Response error over frequency',
    x: hertz(survey),
    y: { range: [-reach, reach], unit: 'dB' },
    series,
  };
}

/** Undefined if there is no noise to show. */
export function noiseChart(survey: Survey, chosen: Entry): Chart | undefined {
  const series = compared(survey, chosen, ({ noiseDb }) => noiseDb);
  const levels = finiteLevels(series);
  if (levels.length === 0) return undefined;
  return {
    label: 'Round-off noise over frequency',
    x: hertz(survey),
    y: { range: [Math.min(...levels) - 5, Math.max(...levels) + 10], unit: 'dBFS/Hz' },
    series,
  };
}

export function transientChart({ timesMs, levelsDb }: Transient): Chart {
  const series: Series[] = [
    { name: 'Instant', xs: timesMs, ys: levelsDb.instant, colour: 'band-2', look: 'thin' },
    { name: 'Crossfade', xs: timesMs, ys: levelsDb.crossfade, colour: 'band-1', look: 'dashed' },
    { name: 'Ramp', xs: timesMs, ys: levelsDb.ramp, colour: 'accent', look: 'bold' },
  ];
  const levels = [0, ...finiteLevels(series)];
  const highest = Math.min(Math.max(...levels), 80);
  return {
    label: 'The output’s level over time, for each switching strategy',
    x: { range: [timesMs[0], timesMs[timesMs.length - 1]], unit: 'ms' },
    y: { range: [Math.max(Math.min(...levels), highest - 80) - 1, highest + 2], unit: 'dB' },
    series,
  };
}

/** Poles as crosses and zeros as rings, over the poles that the word length allows. */
export function plane({
  window: { centre, radius },
  grid,
  ideal,
  poles,
  zeros,
  isShifted,
}: Detail['plane']): TemplateResult {
  const scale = PLANE_PIXELS / (2 * radius);
  const at = ([re, im]: Complex): string =>
    `${(scale * (re - centre[0] + radius)).toFixed(1)} ${(scale * (centre[1] + radius - im)).toFixed(1)}`;
  const isInside = (point: Complex): boolean =>
    point.every((part, axis) => Math.abs(part - centre[axis]) < 1.1 * radius);
  const marks = (points: Complex[], shape: string): string =>
    points
      .filter(isInside)
      .map((point) => `M${at(point)}${shape}`)
      .join('');
  // Drawn as points, because a browser cannot draw an arc a million pixels across.
  const [angle, reach] = [Math.atan2(centre[1], centre[0]), radius > 0.3 ? Math.PI : 2 * radius];
  const circle = Array.from({ length: 121 }, (_, i) => angle + reach * (i / 60 - 1)).map((each) =>
    at([Math.cos(each), Math.sin(each)]),
  );
  const key = (kind: string, shape: string, name: string): TemplateResult =>
    html`<li><svg viewBox="-6 -6 12 12">${svg`<path class=${kind} d="M0 0${shape}" />`}</svg>${name}</li>`;
  const [cross, ring, dot] = ['m-4-4l8 8m0-8l-8 8', 'm-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0', 'h0'];
  return html`<div class="plane">
    <svg
      viewBox="0 0 ${PLANE_PIXELS} ${PLANE_PIXELS}"
      role="img"
      aria-label="${poles.length} poles and ${zeros.length} zeros"
    >
      <path
        class="circle"
        d="M${circle.join('L')}${radius > 0.3 ? `M${at([-2, 0])}L${at([2, 0])}M${at([0, -2])}L${at([0, 2])}` : ''}"
      />
      <path
        class="allowed ${grid.length > 400 ? 'dense' : ''}"
        d=${marks([...grid, ...grid.map(([re, im]): Complex => [re, -im])], dot)}
      />
      <path class="zero" d=${marks(zeros, ring)} />
      <path class="ideal" d=${marks(ideal, cross)} />
      <path class="pole" d=${marks(poles, cross)} />
    </svg>
    <ul class="caption">
      ${key('pole', cross, 'Pole')} ${key('ideal', cross, 'Exact pole')} ${key('zero', ring, 'Zero')}
      ${grid.length > 0 ? key('allowed', dot, grid.length > 1500 ? 'Allowed, and more between' : 'Allowed') : nothing}
      <li>${significant(2 * radius, 2)} across${isShifted ? ', before the frequency shift' : ''}</li>
    </ul>
  </div>`;
}
