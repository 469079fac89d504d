// Measurements, targets and calibrations, whatever form they come in.
import { graphicCurve } from './apo/graphic.js';
import { statementsOf } from './apo/statements.js';
import { isAudacity, readAudacityCurves } from './audacity.js';
import { withoutLineNumbers } from './numbering.js';
import type { ImportedCurve } from './options.js';
import { bandRowIn, isBandTable } from './tables/band-table.js';
import { readCurveTable, type RawCurve } from './tables/curve-table.js';
import { plainly, quoted } from './text.js';
import { Warnings } from './warnings.js';

export interface NamedCurve extends ImportedCurve {
  /** Its column's heading, in lower case. */
  name: string;
  /** Where it begins, such as `Line 2`. */
  where: string;
}

function readGraphicEq(text: string, warnings: Warnings): RawCurve[] {
  const curves: RawCurve[] = [];
  for (const { line, wraps, command, text: pairs, source } of statementsOf(text)) {
    const [where, own] = [`Line ${line}`, new Warnings()];
    const curve = command === 'graphiceq' ? graphicCurve(pairs, where, warnings) : undefined;
    if (curve) {
      const points = Array.from(curve.frequenciesHz, (hz, i): [number, number] => [hz, curve.gainsDb[i]]);
      const name = curves.length > 0 ? `equalization in line ${line}` : 'equalization';
      for (const each of wraps) own.warn(`Line ${each}`, 'read as more of the GraphicEQ line.');
      curves.push({ name, where, points, warnings: own });
    } else if (!command) warnings.passOver(where, source);
    else if (command !== 'graphiceq' && !/^all$/i.test(pairs))
      warnings.leaveOut(where, quoted(source), 'is no part of a curve');
  }
  return curves;
}

function rawCurvesIn(text: string, warnings: Warnings): RawCurve[] {
  if (isAudacity(text)) return readAudacityCurves(text, warnings);
  if (/^[^#\n]{0,99}graphiceq\s?[:\s]\s{0,9}\d/im.test(plainly(text))) return readGraphicEq(text, warnings);
  if (isBandTable(text) || bandRowIn(text) || /^\W{0,9}filter ?\d* ?: ?(on|off) [^\n]{0,20}fc/im.test(text))
    throw new TypeError('it holds a preset’s filters, not a curve. Import it as a preset instead');
  return readCurveTable(text, warnings);
}

/** Rising. A point at 0 Hz has no place on a log scale, and those at one frequency become their mean. */
function curveOf({ name, where, points, warnings: own }: RawCurve, common: Warnings): NamedCurve {
  const levels = new Map<number, number[]>();
  for (const [hz, gainDb] of points.toSorted((a, b) => a[0] - b[0]))
    if (hz > 0 && !levels.get(hz)?.push(gainDb)) levels.set(hz, [gainDb]);
  const [repeated] = [...levels].find(([, all]) => all.some((level) => level !== all[0])) ?? [];
  if (repeated) own.warn(where, `the curve that begins here has several levels at ${repeated} Hz. Such are averaged.`);
  const gainsDb = Array.from(
    levels.values(),
    (all) => all[0] + all.reduce((sum, level) => sum + level - all[0], 0) / all.length,
  );
  return { name, where, frequenciesHz: [...levels.keys()], gainsDb, warnings: [...common.sentences, ...own.sentences] };
}

/** Every curve in the text, and at least one. Throws an error that names the line. */
export function readCurves(text: string): NamedCurve[] {
  const warnings = new Warnings();
  const all = rawCurvesIn(withoutLineNumbers(text, warnings), warnings).map((raw) => curveOf(raw, warnings));
  const curves = all.filter(({ gainsDb }) => gainsDb.length >= 2);
  if (curves.length > 0) return curves;
  const reasons = all.at(0)?.warnings ?? warnings.sentences;
  throw new TypeError(
    [
      `${all.length > 0 ? `from ${all[0].where.toLowerCase()} on, ` : ''}it holds fewer than two points.`,
      ...reasons.slice(0, 8),
    ].join('\n'),
  );
}
