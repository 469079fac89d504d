import type { Scale } from '../graph/scale.js';
import type { Display } from '../../session/display.js';
import type { Trace } from './trace.js';

/** Bars add up a band that widens with frequency, which tilts them this much by itself. */
const BAR_TILT_DB_PER_OCTAVE = 3;
const BAR_GAP = 1.5;

/** Draws the output filled, and the input, if given, as a fainter shape behind it. Tilt pivots at 1 kHz. */
export function paint(
  context: CanvasRenderingContext2D,
  scale: Scale,
  view: Display,
  after: Trace,
  before: Trace | undefined,
): void {
  const tilt = after.bank ? Math.max(view.tiltDbPerOctave - BAR_TILT_DB_PER_OCTAVE, 0) : view.tiltDbPerOctave;
  const floor = scale.height + 2;
  const kilohertzX = scale.x(1000);

  const draw = ({ frequenciesHz, bank }: Trace, levels: Float32Array, fillAlpha: number, strokeAlpha: number): void => {
    const outline = new Path2D();
    const area = bank ? new Path2D() : outline;
    if (!bank) outline.moveTo(-2, floor);
    frequenciesHz.forEach((hz, i) => {
      const x = scale.x(hz);
      const y = Math.min(scale.yOfDbfs(levels[i] + (tilt * (x - kilohertzX)) / scale.pixelsPerOctave), floor);
      if (!bank) return outline.lineTo(x, y);
      const [left, right] = [scale.x(bank.bands[i].lowHz) + BAR_GAP, scale.x(bank.bands[i].highHz) - BAR_GAP];
      area.rect(left, y, right - left, floor - y);
      outline.moveTo(left, y);
      outline.lineTo(right, y);
    });
    if (!bank) outline.lineTo(scale.width + 2, floor);
    context.globalAlpha = fillAlpha;
    if (fillAlpha > 0) context.fill(area);
    context.globalAlpha = strokeAlpha;
    if (strokeAlpha > 0) context.stroke(outline);
  };

  if (before) draw(before, before.levels, 0.12, 0);
  draw(after, after.levels, 0.15, 0.75);
  if (view.peakHold) draw(after, after.peaks, 0, 0.45);
}
