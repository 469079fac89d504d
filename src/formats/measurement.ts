// Frequency responses as AutoEq, REW, squig.link and spreadsheets save them.
import { curveThrough, type Curve } from '../fit/curve.js';
import { graphicCurve } from './apo/read.js';
import { numberOf, plainly, quoted } from './text.js';

export interface NamedCurve extends Curve {
  /** Its column's heading, in lower case. */
  name: string;
}

const MOST_COLUMNS = 64;
const MOST_ROW_LENGTH = 5000;
const STARTS_WITH_NUMBER = /^[\s"',;]*[+-]?[.,]?\d[\d.,e+-]*(["'\s,;]|$)/i;
const NO_VALUE = /^(nan|n\/?a|#n\/a|null|none|-)?$/i;

/** Semicolons and tabs come first, because beside them a comma is a decimal mark. */
function separatorOf(row: string): RegExp {
  if (row.includes(';')) return /;/;
  if (row.trim().includes('\t')) return /\t/;
  if (row.includes('|')) return /\|/;
  if (row.includes('"')) return /,(?=(?:[^"]*"[^"]*")*[^"]*$)/;
  if (/\d ?, /.test(row)) return /, /;
  return /\d +[+-]?[.,]?\d/.test(row) && !/\.\d+,/.test(row) ? /(?<=\S) +/ : /,/;
}

function cellsOf(row: string, separator: RegExp): string[] {
  return row.split(separator, MOST_COLUMNS).map((cell) => cell.replace(/["']/g, '').trim());
}

/** A row of data has two numbers. Titles, headings and comments do not. */
function isRow(line: string): boolean {
  if (/^\s*(\*|\/\/|#(?![a-z/0]+[!?,;\t]))/i.test(line) || line.length > MOST_ROW_LENGTH) return false;
  const cells = cellsOf(line, separatorOf(line)).filter(Boolean);
  const numbers = cells.filter((cell) => !Number.isNaN(numberOf(cell))).length;
  return numbers >= 2 && cells.length - numbers <= (STARTS_WITH_NUMBER.test(line) ? 2 : numbers / 3);
}

export const isMeasurement = (text: string): boolean =>
  plainly(text.slice(0, 50_000)).split('\n').filter(isRow).length >= 2;

/** Every column of levels but the phase. Throws an error that names the line. */
export function readCurves(text: string): NamedCurve[] {
  const plain = plainly(text);
  const graphic = graphicCurve(/^[ \t]{0,99}graphiceq ?:(.*)/im.exec(plain)?.[1] ?? '');
  if (graphic) return [{ name: 'equalization', ...graphic }];

  const lines = plain.split('\n').map((line) => line.slice(0, MOST_ROW_LENGTH));
  const first = lines.findIndex(isRow);
  if (first < 0) throw new TypeError('it holds no rows of a frequency and a level');
  const separator = separatorOf(lines[first]);
  const heading = lines.slice(0, first).findLast((line) => /[a-z]/i.test(line)) ?? '';
  const names = cellsOf(heading.replace(/^\s*[*#]/, '').toLowerCase(), separator);
  const width = cellsOf(lines[first], separator).length;
  const nameOf = (column: number): string =>
    (names.length >= width && names[column]) || (column === 2 && width === 3 ? 'phase' : `column ${column + 1}`);
  const firstFilled = cellsOf(lines[first], separator).findIndex(Boolean);
  const named = names.length >= width ? names.findIndex((name) => /^(freq|f$|hz$)/.test(name)) : -1;
  const hzColumn = named < 0 ? firstFilled : named;
  const unit = /khz/.test(nameOf(hzColumn)) ? 1000 : 1;

  const columns = new Map<number, [number, number][]>();
  let [previousHz, direction] = [NaN, 0];
  for (let index = first; index < lines.length; index++) {
    if (!STARTS_WITH_NUMBER.test(lines[index]) && !isRow(lines[index])) continue;
    const cells = cellsOf(lines[index], separator);
    const numbers = cells.map(numberOf);
    const hz = unit * numbers[hzColumn];
    const bad = cells.find((cell, i) =>
      i === hzColumn ? !(hz >= 0) : columns.has(i) && Number.isNaN(numbers[i]) && !NO_VALUE.test(cell),
    );
    if (bad !== undefined || Number.isNaN(hz))
      throw new TypeError(`line ${index + 1} has ${quoted(bad ?? '')} where a number should be`);
    if (direction * (hz - previousHz) < 0)
      throw new RangeError(
        `the frequency ${quoted(cells[hzColumn])} in line ${index + 1} is out of order. Give one curve, without thousands separators`,
      );
    if (separator.source === ',' && cells.length > Math.max(width, names.length))
      throw new TypeError(
        `line ${index + 1} has more commas than columns. Separate the columns with semicolons or tabs`,
      );
    direction ||= Math.sign(hz - previousHz) || 0;
    previousHz = hz;
    numbers.forEach((level, column) => {
      if (column === hzColumn || !(Math.abs(level) < 1000)) return;
      if (!columns.has(column)) columns.set(column, []);
      columns.get(column)?.push([hz, level]);
    });
  }
  if (separator.source === ',' && names.length >= 2 && width === 2 * names.length)
    throw new TypeError(
      `line ${first + 1} uses commas both as decimal marks and between columns. Separate the columns with semicolons or tabs`,
    );
  const curves = [...columns]
    .filter(([column]) => column > hzColumn || names[column])
    .map(([column, points]) => ({ name: nameOf(column), ...curveThrough(points) }))
    .filter(({ name, gainsDb }) => gainsDb.length >= 2 && !/phase|deg/.test(name));
  if (curves.length === 0) throw new TypeError('it holds fewer than two rows of a frequency and a level');
  return curves;
}
