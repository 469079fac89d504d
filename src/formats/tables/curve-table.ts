// Frequency responses as AutoEq, REW, squig.link and spreadsheets save them.
import { quoted } from '../text.js';
import { Warnings } from '../warnings.js';
import { amountIn, cellsOf, COMMA, MOST_ROW_LENGTH, namesFrequency, separatorOf, tableLine } from './cells.js';
import { COMMENT_LINE, curveLayoutOf, firstRowsOf, type CurveLayout, type CurveRow } from './curve-layout.js';
import { frequenciesIn } from './frequencies.js';

/** One of a file's curves, before it is sorted. */
export interface RawCurve {
  /** Its column's heading, in lower case. */
  name: string;
  /** Where it begins. */
  where: string;
  points: [hz: number, gainDb: number][];
  /** What was said of this one alone. */
  warnings: Warnings;
}

const MOST_CURVES = 64;
const MOST_LEVEL_DB = 1000;
/** Points that were taken from a picture can step back by this much. */
const SMALL_STEP = 1.1;
const NO_VALUE = /^(nan|n\/?a|#n\/a|null|none|[+-]?inf(inity)?|-)?$/i;
const PHASE = /^((unwrapped |min(imum)? )?(phase|fase)|phi|angle)$/;
const PHASE_UNIT = /^(deg\w*|°|rad\w*)$/;
const OTHER_UNIT = /^(m?s|m?v|pa|ohms?|ω|%|lin(ear)?|k?hz)$/;

/** The line of a curve's first row, if the text begins with at least two. */
export function curveRowIn(text: string): number | undefined {
  const rows = firstRowsOf(text.slice(0, 50_000).split('\n').map(tableLine));
  return rows.length >= 2 ? rows[0].line : undefined;
}

/** Refuses the commas that could be read in two ways. */
function checkCommas({ rows, separator, width, heading }: CurveLayout, warnings: Warnings): void {
  if (separator !== COMMA) return;
  const advice = 'Separate the columns with semicolons or tabs';
  const named = heading?.names.length ?? 0;
  const isWhole = rows.every(({ cells }) => cells.every((cell) => /^([+-]?\d+)?$/.test(cell)));
  if (isWhole && named >= 2 && width > named)
    throw new TypeError(`line ${rows[0].line} uses commas both as decimal marks and between columns. ${advice}`);
  const long = rows.find(({ amounts }) => amounts.slice(Math.max(width, named)).some(Boolean));
  if (long) throw new TypeError(`line ${long.line} has more commas than columns. ${advice}`);
  if (isWhole && !heading && width > 2)
    warnings.warn(`Line ${rows[0].line}`, 'every comma is taken to part two columns, and none for a decimal mark.');
}

/** The rows, with those that have a separator of their own. Every other line is harmless, reported or refused. */
function rowsAmong(lines: string[], layout: CurveLayout, warnings: Warnings): CurveRow[] {
  const { rows, width, hzColumn, heading, separator } = layout;
  const [first, last] = [rows[0].line, rows[rows.length - 1].line];
  let next = 0;
  return lines.flatMap((text, index) => {
    const line = index + 1;
    if (rows[next]?.line === line) return rows[next++];
    if (!/\d/.test(text) || COMMENT_LINE.test(text) || line === heading?.line) return [];
    const start = text.slice(0, MOST_ROW_LENGTH);
    const cells = cellsOf(start, separatorOf(start));
    const amounts = cells.map(amountIn);
    const isWithin = line > (heading?.line ?? first) && line < last;
    if (line > (heading?.line ?? 0) && cells.length === width && amounts.every(Boolean))
      return { line, cells, amounts };
    const own = cellsOf(start, separator);
    const bad = own.find((cell) => !amountIn(cell) && !NO_VALUE.test(cell));
    if (isWithin && own.length === width && bad && own.some(amountIn) && (amountIn(own[hzColumn]) || /\d/.test(bad)))
      throw new TypeError(`line ${line} has ${quoted(bad)} where a number should be`);
    // Above and below the table, what does not look like a damaged row is a title or a note.
    const isLikeRow =
      /^\W{0,3}(\d|pre-?amp\b)/i.test(start) ||
      amounts.filter(Boolean).length > 1 ||
      (amounts.some(Boolean) && cells.every((cell) => /\d/.test(cell)));
    const isNote = line < (heading?.line ?? 0) || (!isWithin && !isLikeRow);
    // A setting can have its name on the line above, as Dirac's do.
    const label = cells.length === 1 && /^[A-Z]+$/.test(lines[index - 1]?.trim() ?? '') ? lines[index - 1] : '';
    if (!isNote) warnings.leaveOut(`Line ${line}`, quoted(`${label} ${start}`), 'is no row of the table');
    return [];
  });
}

/** The rows at which a curve begins. Frequencies that start over begin another, and others out of order are reported. */
function startsOf(hz: number[], rows: CurveRow[], warnings: Warnings): number[] {
  const rises = hz.filter((each, i) => each > hz[i - 1]).length >= hz.length / 2 - 0.5;
  const isBefore = (a: number, b: number, ratio: number): boolean => (rises ? a * ratio < b : a > b * ratio);
  const back = hz.flatMap((each, i) => (isBefore(each, hz[i - 1], SMALL_STEP) ? i : []));
  const startsOver = (i: number, n: number): boolean =>
    i - (back[n - 1] ?? 0) >= 2 &&
    !isBefore(hz[0], hz[i], 4) &&
    isBefore(hz[i + 1], hz[i - 1], 1) &&
    isBefore(hz[i + 1], hz[i - 2], 1 / SMALL_STEP);
  if (back.length <= hz.length / 3 && back.every(startsOver)) return [0, ...back];
  for (const i of back)
    for (const { line } of rows.slice(i - 1, i + 1))
      warnings.warn(`Line ${line}`, 'the frequencies are out of order, and are sorted.');
  return [0];
}

/** The columns of levels. The phase and the rows' numbers are harmless, and any other is reported. */
function levelColumnsOf({ rows, width, hzColumn, heading }: CurveLayout, warnings: Warnings): number[] {
  const count = Math.max(width, heading?.names.length ?? 0);
  const columns = Array.from({ length: count }, (_, column) => column).filter((column) => {
    const { name = '', unit = '' } = heading?.names[column] ?? {};
    const isCounter =
      column < hzColumn && (name ? /^(#|no|nr|n|number|index|row|id|point|band)$/.test(name) : count > 2);
    const isPhase =
      name || unit ? PHASE.test(name) || PHASE_UNIT.test(unit) : column === hzColumn + 2 && count === column + 1;
    const hasNumbers = rows.filter(({ amounts }) => amounts[column]).length >= 2;
    if (column === hzColumn || isPhase || !hasNumbers || isCounter) return false;
    if (!heading || !(OTHER_UNIT.test(unit) || namesFrequency({ name, unit }))) return true;
    warnings.leaveOut(`Line ${heading.line}`, `the column ${quoted(heading.labels[column])}`, 'holds no levels in dB');
    return false;
  });
  // A column that says that it holds levels comes before those that do not.
  const isLevel = (column: number): number =>
    Number(/\b(raw|db|spl|level|gain|mag)/.test(heading?.labels[column] ?? ''));
  return isLevel(columns[0]) || columns[0] > hzColumn ? columns : columns.sort((a, b) => isLevel(b) - isLevel(a));
}

function rawCurveOf(name: string, rows: CurveRow[], hz: number[], column: number): RawCurve {
  const warnings = new Warnings();
  const points = rows.flatMap(({ line, cells: { [column]: cell = '' }, amounts: { [column]: level } }, i) => {
    if (level && Math.abs(level.value) < MOST_LEVEL_DB && /^(db.*)?$/.test(level.unit)) return [[hz[i], level.value]];
    warnings.leaveOut(
      `Line ${line}`,
      'the row',
      NO_VALUE.test(cell) ? 'has no level' : `has ${quoted(cell)} for a level`,
    );
    return [];
  });
  return { name, where: `Line ${rows[0].line}`, points: points as RawCurve['points'], warnings };
}

/** Every column of levels. Throws an error that names the line. */
export function readCurveTable(text: string, warnings: Warnings): RawCurve[] {
  const lines = text.split('\n').map(tableLine);
  const layout = curveLayoutOf(lines, warnings);
  if (!layout?.rows.length) {
    const index = lines.findIndex((line) => /\d/.test(line) && !COMMENT_LINE.test(line));
    const example = index < 0 ? '' : `. Line ${index + 1} is ${quoted(lines[index].slice(0, 100))}`;
    throw new TypeError(`it holds no rows of a frequency and a level${example}`);
  }
  checkCommas(layout, warnings);
  const { hzColumn, heading, width } = layout;
  const joined = heading?.labels.slice(width) ?? [];
  if (joined.some((label) => /^\W?\d/.test(label)))
    warnings.leaveOut(`Line ${heading?.line}`, quoted(joined.join(' ')), 'stands beyond the columns');
  const rows = rowsAmong(lines, layout, warnings);
  const hz = frequenciesIn(
    {
      amounts: rows.map(({ amounts }) => amounts[hzColumn]),
      all: rows.flatMap(({ amounts }) => amounts),
      unit: heading?.names[hzColumn].unit ?? '',
      isOrdered: true,
      whereIs: (i) => `Line ${rows[i].line}`,
    },
    warnings,
  );
  rows.forEach(({ line, cells }, i) => {
    if (!(hz[i] >= 0))
      throw new TypeError(`line ${line} has ${quoted(cells[hzColumn] ?? '')} where a frequency should be`);
    const extra = cells.slice(Math.max(width, heading?.names.length ?? 0));
    if (extra.length > 0) warnings.leaveOut(`Line ${line}`, quoted(extra.join(' ')), 'stands beyond the columns');
    if (cells.length < width) warnings.warn(`Line ${line}`, 'the row has fewer cells than the others.');
  });

  const [starts, columns] = [startsOf(hz, rows, warnings), levelColumnsOf(layout, warnings)];
  if (starts.length * columns.length > MOST_CURVES)
    throw new RangeError(`it has more than the limit of ${MOST_CURVES} curves`);
  return starts.flatMap((from, n) =>
    columns.map((column) => {
      const name = heading?.labels[column] || `column ${column + 1}`;
      const [own, ownHz] = [rows.slice(from, starts[n + 1]), hz.slice(from, starts[n + 1])];
      return rawCurveOf(n > 0 ? `${name} from line ${own[0].line}` : name, own, ownHz, column);
    }),
  );
}
