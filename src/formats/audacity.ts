// Audacity's curves: a Filter Curve or Graphic EQ preset, and the XML of versions before 2.4.
import { curveThrough } from '../fit/curve.js';
import type { Draft } from './draft.js';
import type { RawCurve } from './tables/curve-table.js';
import { writtenFrequencies } from './tables/frequencies.js';
import { linesOf, numberOf, plainly, quoted } from './text.js';
import { Warnings } from './warnings.js';

const SETTING = /\b(\w{1,40}) ?= ?["“”']([^"“”']{0,200})["“”']/g;
/** What is left of a line of either kind without its settings. */
const FRAME = /(filter ?curve|graphic ?eq)\w* ?:|<[?/]?[\w-]+|[?/]?>/gi;
const HARMLESS = /^(filterlength|interpolationmethod|version|encoding|xmlns|standalone)$/;

export const isAudacity = (text: string): boolean => /\bf\d{1,3} ?= ?["“”']\d|<point\s{1,9}[fd]=/i.test(text);

export function readAudacityCurves(text: string, warnings: Warnings): RawCurve[] {
  const curves: { name: string; where: string; values: Map<string, { where: string; text: string }> }[] = [];
  const counts = { f: 0, d: 0 };
  for (const [number, raw] of linesOf(text)) {
    const [where, line] = [`Line ${number}`, plainly(raw)];
    if (/^\s*(#|\/\/|<!)/.test(line)) continue;
    const begin = (name: string): unknown => curves.push({ name, where, values: new Map() });
    if (/(curve|eq)\w* ?:\s*\w+ ?=/i.test(line)) begin(`curve ${curves.length + 1}`);
    if (/graphic ?eq ?:/i.test(line))
      warnings.warn(where, 'the sliders are joined by straight lines, where Audacity draws a smooth curve.');
    for (const [setting, name, written] of line.matchAll(SETTING)) {
      const key = name.toLowerCase();
      if (key === 'name') begin(written);
      else if (/^([fv]\d+|[fd])$/.test(key)) {
        if (curves.length === 0) begin('curve 1');
        const { values } = curves[curves.length - 1];
        const numbered = key === 'f' || key === 'd' ? `${key === 'f' ? 'f' : 'v'}${counts[key]++}` : key;
        if (values.has(numbered)) warnings.leaveOut(where, quoted(setting), 'is given twice');
        else values.set(numbered, { where, text: written });
      } else if (key === 'interpolatelin') {
        if (written !== '0')
          warnings.warn(where, 'the points are joined over octaves, where Audacity joins them over hertz.');
      } else if (!HARMLESS.test(key)) warnings.notUnderstood(where, setting);
    }
    const rest = line.replace(SETTING, '').replace(FRAME, '');
    if (/["=]/.test(rest)) warnings.notUnderstood(where, rest);
    else warnings.passOver(where, rest);
  }

  return curves.map(({ name, where, values }) => {
    const own = new Warnings();
    const indices = [...new Set([...values.keys()].map((key) => key.slice(1)))];
    const [hzs, gains] = ['f', 'v'].map((letter, i, letters) =>
      indices.map(
        (index) =>
          values.get(letter + index) ?? { where: values.get(letters[1 - i] + index)?.where ?? where, text: '' },
      ),
    );
    const points = writtenFrequencies(hzs, own).flatMap((hz, i): RawCurve['points'] => {
      const gainDb = numberOf(gains[i].text);
      if (hz >= 0 && Math.abs(gainDb) < 1000) return [[hz, gainDb]];
      own.leaveOut((hz >= 0 ? gains : hzs)[i].where, `point ${indices[i]}`, 'lacks a frequency or a gain');
      return [];
    });
    return { name, where, points, warnings: own };
  });
}

export function readAudacity(text: string, draft: Draft): void {
  const curves = readAudacityCurves(text, draft).filter(({ points }) => points.some(([hz]) => hz > 0));
  if (curves.length === 0) return;
  const { where, points, warnings } = draft.choose(curves);
  draft.adopt(warnings);
  draft.addCurve({ where, channel: 'all' }, curveThrough(points), 'the curve');
}
