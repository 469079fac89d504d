// Where a curve's table lies in its file: its rows, its heading, and the column of its frequencies.
import { quoted } from '../text.js';
import type { Warnings } from '../warnings.js';
import {
  amountIn,
  cellsOf,
  columnNameOf,
  MOST_ROW_LENGTH,
  namesFrequency,
  separatorOf,
  SPACES,
  type Amount,
  type ColumnName,
} from './cells.js';
import { stepsBack } from './frequencies.js';

export interface CurveRow {
  /** From 1. */
  line: number;
  cells: string[];
  amounts: (Amount | undefined)[];
}

export interface CurveLayout {
  rows: CurveRow[];
  separator: RegExp;
  /** How many cells most rows have. */
  width: number;
  hzColumn: number;
  /** Its labels are as they were written, in lower case. */
  heading?: { line: number; names: ColumnName[]; labels: string[] };
}

const MOST_VOTES = 500;
const MOST_LINES_ABOVE = 100;
/** Where a list's numbers stand before rows that have a separator of their own. */
const ANY_SEPARATOR = /[\s,;]+/;
/** A spreadsheet's #N/A is none. */
export const COMMENT_LINE = /^[\s"]*(\*|\/\/|%|;\s*[a-z]|#(?![a-z/0]+[!?,;\t]))/i;

const withoutComment = (line: string): string => line.replace(/(?<=[\s,;])(#(?![A-Z])|\/\/).*/s, '');

/** A row has two numbers, and few words. Titles, headings and comments do not. */
function rowOf(line: string, index: number, separator: RegExp): CurveRow | undefined {
  if (!/\d/.test(line) || line.length > MOST_ROW_LENGTH || COMMENT_LINE.test(line)) return undefined;
  const cells = cellsOf(withoutComment(line), separator);
  const amounts = cells.map(amountIn);
  const numbers = amounts.filter(Boolean).length;
  const words = cells.filter(Boolean).length - numbers;
  const mostWords = separator !== SPACES ? numbers : amounts[0] ? 3 : numbers / 3;
  return numbers >= 2 && words <= mostWords ? { line: index + 1, cells, amounts } : undefined;
}

/** Of equally common values, the first. */
function commonest<T>(values: T[]): T | undefined {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).at(0)?.[0];
}

/** The first lines that are rows, each by a separator of its own. */
export function firstRowsOf(lines: string[]): { line: number; separator: RegExp }[] {
  const rows = [];
  for (let i = 0; i < lines.length && rows.length < MOST_VOTES; i++) {
    const separator = separatorOf(withoutComment(lines[i].slice(0, MOST_ROW_LENGTH)));
    if (rowOf(lines[i], i, separator)) rows.push({ line: i + 1, separator });
  }
  return rows;
}

function headingOf(lines: string[], before: number): CurveLayout['heading'] {
  const labelsOf = (line = ''): string[] => {
    const text = line.slice(0, MOST_ROW_LENGTH).replace(/^\s*([*%]|#(?![,;\t])|\/\/)/, '');
    return cellsOf(text.toLowerCase(), separatorOf(text));
  };
  const isHeading = (labels: string[]): boolean => labels.length >= 2 && labels.map(columnNameOf).some(namesFrequency);
  for (let index = before - 1; index >= Math.max(before - MOST_LINES_ABOVE, 0); index--) {
    const labels = labelsOf(lines[index]);
    if (!isHeading(labels)) continue;
    const [names, above] = [labels.map(columnNameOf), labelsOf(lines[index - 1])];
    // Units can have a row of their own, below the names.
    const hzColumn = names.findIndex(namesFrequency);
    if (names[hzColumn].name || !namesFrequency(columnNameOf(above[hzColumn] ?? '')))
      return { line: index + 1, names, labels };
    const joined = above
      .map(columnNameOf)
      .map(({ name, unit }, i) => ({ name, unit: names[i]?.unit || names[i]?.name || unit }));
    return { line: index + 1, names: joined, labels: above };
  }
  return undefined;
}

interface ColumnSurvey {
  isOrdered: boolean;
  /** It runs 1, 2, 3, perhaps with gaps. */
  isCounter: boolean;
  highest: number;
  span: number;
}

function survey(rows: CurveRow[], column: number): ColumnSurvey {
  const values = rows.flatMap(({ amounts: { [column]: amount } }) =>
    amount && /^(k|k?hz|)$/.test(amount.unit) ? amount.value * (amount.unit.startsWith('k') ? 1000 : 1) : [],
  );
  const [lowest, highest] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), values[0]));
  const isOrdered = values.length > rows.length / 2 && lowest >= 0 && stepsBack(values) <= values.length / 4;
  const counts = values.every((value, i) => Number.isInteger(value) && (i === 0 || value > values[i - 1]));
  const isCounter = counts && lowest <= 10 && highest - lowest < 1.5 * values.length;
  return { isOrdered, isCounter, highest, span: highest / lowest };
}

function layOut(lines: string[], separator: RegExp, warnings: Warnings): CurveLayout & { isCounter: boolean } {
  let rows = lines.flatMap((line, index) => rowOf(line, index, separator) ?? []);
  // A title can look like a row, but it has words.
  const firstBare = rows.find(({ cells, amounts }) => cells.every((cell, i) => !cell || amounts[i])) ?? rows.at(0);
  let heading = headingOf(lines, (firstBare?.line ?? 0) - 1);
  rows = rows.filter(({ line }) => line > (heading?.line ?? 0));
  const width = commonest(rows.map(({ cells }) => cells.length).sort((a, b) => a - b)) ?? 0;

  // A total, or another row that has a word where the others have their numbers.
  const isNumbered = rows.filter(({ amounts }) => amounts[0]).length > rows.length / 2;
  if (isNumbered) rows = rows.filter(({ cells, amounts }) => amounts[0] || !/\p{L}/u.test(cells[0]));

  const columns = Array.from({ length: width }, (_, column) => survey(rows, column));
  const isFilled = ({ highest }: ColumnSurvey): boolean => highest !== undefined;
  const filled = columns.filter(isFilled);
  const candidates = filled.length > 2 && filled[0].isCounter && filled[1].highest > 0 ? filled.slice(1) : filled;
  // Levels can be in order too, but they come second or stay below the frequencies.
  const [first] = candidates;
  const best =
    first?.isOrdered && first.span >= 2
      ? first
      : candidates.find((each) => each.isOrdered && each.span >= 2 && each.highest > 2 * first.highest);
  let hzColumn = columns.indexOf(best ?? (filled[0]?.isCounter && !first.isOrdered ? filled[0] : first));

  if (heading) {
    // Some programs give the rows' numbers no name.
    if (heading.names.length === width - 1 && hzColumn === 1 && namesFrequency(heading.names[0])) {
      heading.names.unshift(columnNameOf(''));
      heading.labels.unshift('');
    }
    const named = heading.names.findIndex(namesFrequency);
    const scale = heading.names[named].unit === 'khz' ? 1000 : 1;
    const column = columns.at(named);
    if (column && scale * column.highest >= columns[hzColumn].highest) hzColumn = named;
    else {
      if (column?.isOrdered)
        warnings.warn(
          `Line ${heading.line}`,
          `${quoted(lines[heading.line - 1])} does not fit the numbers, and is taken for a title.`,
        );
      heading = undefined;
    }
  }
  return { rows, separator, width, hzColumn, heading, isCounter: !heading && columns[hzColumn]?.isCounter };
}

/** Undefined if there are no rows. */
export function curveLayoutOf(lines: string[], warnings: Warnings): CurveLayout | undefined {
  const separator = commonest(firstRowsOf(lines).map((row) => row.separator));
  if (!separator) return undefined;
  const layout = layOut(lines, separator, warnings);
  if (!layout.isCounter) return layout;
  const numbered = layOut(lines, ANY_SEPARATOR, warnings);
  return numbered.width === 3 && !numbered.isCounter ? numbered : layout;
}
