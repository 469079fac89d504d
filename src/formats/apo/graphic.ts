import { curveThrough, type Curve } from '../../fit/curve.js';
import { numberOf } from '../text.js';
import type { Warnings } from '../warnings.js';

/** The pairs after `GraphicEQ:`. What is no pair of a frequency and a gain is reported. */
export function graphicCurve(text: string, where: string, warnings: Warnings): Curve | undefined {
  // Commas are decimal marks only in a line without a point.
  const separator = text.includes('.') ? /[\s,]+/ : /,?\s+/;
  const groups = text.split(';').map((group) => group.split(separator).filter(Boolean));
  // Semicolons may stand between all the numbers, and then they group nothing.
  const points = (groups.every(({ length }) => length < 2) ? [groups.flat()] : groups).flatMap((words) => {
    const numbers = words.map((word) => (/k$/i.test(word) ? 1000 * numberOf(word.slice(0, -1)) : numberOf(word)));
    const pairs = Array.from({ length: Math.ceil(words.length / 2) }, (_, i): [number, number] => [
      numbers[2 * i],
      numbers[2 * i + 1],
    ]);
    if (pairs.every(([hz, gainDb]) => hz >= 0 && hz < 1e6 && Math.abs(gainDb) < 1000)) return pairs;
    warnings.notUnderstood(where, words.join(' '));
    return [];
  });
  // As in 1,000, which is 1 Hz to Equalizer APO.
  const stray = points.find(
    ([hz], i) => i > 0 && hz < 20 && points[i - 1][0] > 10 * hz && points[0][0] < points[i - 1][0],
  );
  if (stray) warnings.warn(where, `the point at ${stray[0]} Hz is out of order. Write thousands without a separator.`);
  const curve = curveThrough(points);
  if (curve.gainsDb.length > 0) return curve;
  warnings.leaveOut(where, 'the GraphicEQ line', 'is not a list of frequencies and gains');
  return undefined;
}
