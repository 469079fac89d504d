// A table's lines as cells, and its cells as numbers with units.
import { numberOf, plainly } from '../text.js';

const MOST_COLUMNS = 64;
export const MOST_ROW_LENGTH = 5000;

export const SPACES = / +/;
export const COMMA = /,/;
/** Beside all the others, a comma is a decimal mark. */
const [BAR, TAB, SEMICOLON, COMMA_AND_SPACE] = [/\|/, /\t/, /;/, /, /];
const QUOTED = /"[^"]*"/g;
/** Stands in for what is quoted while a line is split. The text itself has none. */
const HELD = '\0';

/** A line without what a web page does to it, with no run of spaces, and out of the quotes of a single cell. */
export function tableLine(raw: string): string {
  // Among ordinary separators, a no-break space groups thousands.
  const joined = /[ \t;]/.test(raw) ? raw.replace(/(?<=\d)[\u00a0\u202f](?=\d{3}(?!\d))/g, '') : raw;
  return plainly(joined)
    .replace(/ {2,}/g, ' ')
    .replace(/^"([^"]*)"$/, '$1');
}

export function separatorOf(line: string): RegExp {
  const inner = line
    .trim()
    .replace(QUOTED, '0')
    .replace(/[;,]{1,64}$/, '');
  const mark = [BAR, TAB, SEMICOLON].find((each) => each.test(inner));
  if (mark) return mark;
  if (/",|,"/.test(line)) return COMMA;
  if (/\d,\d/.test(inner) && /\d ?, /.test(inner)) return COMMA_AND_SPACE;
  if (!inner.includes(',') || /\d ?, |\d ,|\.\d{1,30},/.test(inner)) return inner.includes(',') ? COMMA : SPACES;
  return /\d([.):]|k?hz|k)? (k?hz )?[+-]?\.?\d/i.test(inner) ? SPACES : COMMA;
}

/** Words that belong to the one before them, where only spaces part the cells. */
const ATTACHED = /(?<=\d) (?=(?:k?hz|db|deg)\b|°)|(?<=[a-z.]) (?=[([]|in k?hz\b|in db\b|\/)|(?<=\/) /gi;

/** Empty cells at the end are dropped. */
export function cellsOf(line: string, separator: RegExp): string[] {
  const held = line.match(QUOTED) ?? [];
  const bare = line.replace(QUOTED, HELD);
  const text = separator === SPACES ? bare.trim().replace(ATTACHED, '_') : bare.replace(/^ ?\|/, '');
  const cells = text.split(separator, MOST_COLUMNS + 1).map((cell) =>
    cell
      .replaceAll(HELD, () => held.shift() ?? '')
      .replace(/["*`]|^ ?'|' ?$/g, '')
      .replace(/[_\t]/g, ' ')
      .trim(),
  );
  return cells.slice(0, cells.findLastIndex(Boolean) + 1);
}

export interface Amount {
  /** With the marks as they were written. */
  digits: string;
  /** With a point or a comma taken for the decimal mark. */
  value: number;
  /** In lower case. */
  unit: string;
}

/** Such as `-3,5 dB`, `1k`, `2k5`, or a spreadsheet's `(3)` and `3-`. Undefined for anything else. */
export function amountIn(cell = ''): Amount | undefined {
  // Nearly all of a long table.
  if (/^-?\d{1,20}(\.\d{1,20})?$/.test(cell)) return { digits: cell, value: Number(cell), unit: '' };
  const [, digits, unit = ''] =
    /^([+-]? ?[\d.,][\d.,'’ ]{0,40}?(?:e[+-]?\d+)?) ?(k?hz|k|db(?: ?[a-z]{1,3}|\/oct)?|°|deg|oct)?[):;,]?$/i.exec(
      cell.replace(/^(\d{1,2})k(\d{1,3})$/i, '$1.$2k').replace(/^\(([\d.,]{1,30})\)$|^([\d.,]{1,30})-$/, '-$1$2'),
    ) ?? [];
  const value = digits ? numberOf(digits.replace(/^([+-]) /, '$1')) : NaN;
  return Number.isNaN(value) ? undefined : { digits, value, unit: unit.toLowerCase() };
}

export interface ColumnName {
  /** In lower case, without the unit. */
  name: string;
  unit: string;
}

/** Such as `Frequency (kHz)`, `level_db` or `Hz`. */
export function columnNameOf(cell: string): ColumnName {
  const text = cell.slice(0, 100).toLowerCase();
  const [, name = text, unit = ''] =
    /^(.*?) ?[([](?:in )?([^)\]]*)[)\]]$/.exec(text) ??
    /^(.*?)[ /,]*(?:\bin )?(k?hz|db|\bdeg\w*|\boct\w*)$/.exec(text) ??
    [];
  return { name: name.replace(/[.:]$/, ''), unit: unit.replaceAll(' ', '') };
}

const FREQUENCY_NAME = /^((cent(er|re)|band|corner) ?)?(f[c0]?|fr[eé][qck]u?(en|ên)?[a-z]{0,4}|частота|频率|周波数)$/;

/** The whole cell must be the name, so that a title which speaks of frequency is none. */
export function namesFrequency({ name, unit }: ColumnName): boolean {
  if (FREQUENCY_NAME.test(name)) return /^(k?hz|hertz|)$/.test(unit);
  return /^k?hz$/.test(unit) && /^\p{L}*$/u.test(name) && !/^(bw|bandwidth|width)$/.test(name);
}
