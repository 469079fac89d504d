// A table with a row for each band: REW's, AutoEq's in Markdown, or a spreadsheet's.
import { isBellOrShelf } from '../../preset/applicability.js';
import type { BandType, Channel } from '../../preset/preset.js';
import { preampOf, TYPE_PATTERN, typeOf } from '../apo/filter-words.js';
import { addFilterWords } from '../apo/filters.js';
import type { Draft } from '../draft.js';
import { linesOf, numberOf, quoted } from '../text.js';
import { amountIn, cellsOf, columnNameOf, namesFrequency, separatorOf, SPACES, tableLine } from './cells.js';
import { frequenciesIn } from './frequencies.js';

const MOST_BAND_ROW_LENGTH = 500;
const MOST_LINES_SEARCHED = 2000;

/** By the heading's name and unit. */
const COLUMN_ROLES = {
  type: /^((filter|band) ?)?(type|shape|kind):/,
  gainDb: /^((gain|boost|level|g):(db)?|:db)$/,
  q: /^(q([ -]?(factor|value))?|quality( factor)?):$/,
  bandwidthHz: /^(bw|(band)?width):hz$/,
  octaves: /^((bw|bandwidth):(oct\w*)?|(width)?:oct\w*)$/,
  slopeDb: /^slope:/,
  enabled: /^(enabled?|on|on\/off|active|state|status):$/,
  channel: /^(channels?|ch):$/,
  harmless: /^(#|n[or]?|number|index|id|row|(filter|band)( ?(#|no|number))?|control|.*t60|name|notes?|comments?|):/,
};
type ColumnRole = keyof typeof COLUMN_ROLES | 'frequencyHz';

const CHANNELS: [Channel, RegExp][] = [
  ['all', /^(all|both|stereo|l ?[+&/]? ?r|)$/i],
  ['left', /^(l|left)$/i],
  ['right', /^(r|right)$/i],
  ['mid', /^(m|mid)$/i],
  ['side', /^(s|side)$/i],
];
const [YES, NO] = [/^(true|on|yes|1|x|✓)$/i, /^(false|off|no|0)$/i];
/** Where only spaces part the cells, these are one cell each. */
const TWO_WORDS =
  /\b(?:(?:filter|band) (?:type|#|no\b|number|\d+\b)|q[ -]factor|cent(?:er|re) freq|(?:low?|hi(?:gh)?|band|all) (?:shel|pass|cut|stop)|(?:[lh][sp]|notch) (?:q\b|\d+db))/gi;
const TYPE_CELL = new RegExp(String.raw`^(${TYPE_PATTERN})(?: ?([\d.,]+) ?db(?:/oct)?)?(?: filter)?$`, 'i');

interface BandHeading {
  separator: RegExp;
  labels: string[];
  roles: (ColumnRole | undefined)[];
  hzUnit: string;
}

interface BandTable {
  name: string;
  where: string;
  heading: BandHeading;
  /** The lines between the table before and this one's heading. */
  above: [where: string, line: string][];
  rows: [where: string, line: string][];
}

const bandCellsOf = (line: string, separator: RegExp): string[] =>
  cellsOf(separator === SPACES ? line.replace(TWO_WORDS, (words) => words.replace(' ', '_')) : line, separator);

/** It must name a frequency, and a type or a width, and little that is unknown. */
function bandHeadingOf(line: string): BandHeading | undefined {
  if (line.length > MOST_BAND_ROW_LENGTH) return undefined;
  const separator = separatorOf(line.includes(',') ? line.replace(/\t(?=[([])/g, ' ') : line);
  const labels = bandCellsOf(line, separator);
  const names = labels.map(columnNameOf);
  const roles = names.map((column) =>
    namesFrequency(column)
      ? 'frequencyHz'
      : (Object.keys(COLUMN_ROLES) as (keyof typeof COLUMN_ROLES)[]).find((role) =>
          COLUMN_ROLES[role].test(`${column.name}:${column.unit}`),
        ),
  );
  const has = (...wanted: ColumnRole[]): boolean => wanted.some((role) => roles.includes(role));
  const isKnown = roles.filter(Boolean).length >= Math.max(3, roles.length / 2);
  if (!isKnown || labels.some(amountIn) || !has('frequencyHz') || !has('type', 'q', 'octaves', 'bandwidthHz'))
    return undefined;
  return { separator, labels, roles, hzUnit: names[roles.indexOf('frequencyHz')].unit };
}

const typeIn = (cell = ''): BandType | undefined =>
  NO.test(cell) ? undefined : typeOf(TYPE_CELL.exec(cell)?.[1] ?? '');
const isType = (cell: string): boolean => /^none$/i.test(cell) || typeIn(cell) !== undefined;

function isRow(line: string, { separator }: BandHeading): boolean {
  if (line.length > MOST_BAND_ROW_LENGTH || /^\W*pre-?amp|^\s*(#|\/\/)/i.test(line)) return false;
  const cells = bandCellsOf(line, separator);
  const numbers = cells.filter(amountIn).length;
  if (cells.slice(0, 4).some(isType)) return numbers > 0 || cells.length < 3;
  return numbers >= Math.max(2, cells.length / 3) || /^\W{0,3}\d*[.,]\d+\b(?![.,]\d)/.test(line);
}

const firstLinesOf = (text: string): string[] =>
  text.split('\n', MOST_LINES_SEARCHED).map((line) => tableLine(line.slice(0, MOST_BAND_ROW_LENGTH + 1)));

/** The first line that is a type and three numbers, as no row of a curve is. */
export function bandRowIn(text: string): number | undefined {
  const rows = firstLinesOf(text).map((line) => bandCellsOf(line, separatorOf(line)));
  return (
    rows.findIndex((cells) => cells.filter(amountIn).length >= 3 && cells.slice(0, 2).some(typeIn)) + 1 || undefined
  );
}

export function isBandTable(text: string): boolean {
  const lines = firstLinesOf(text);
  const index = lines.findIndex(bandHeadingOf);
  const heading = bandHeadingOf(lines[index] ?? '');
  return heading !== undefined && lines.slice(index + 1).some((line) => isRow(line, heading));
}

function tablesIn(text: string): { tables: BandTable[]; below: BandTable['above'] } {
  const tables: BandTable[] = [];
  let others: BandTable['above'] = [];
  for (const [number, raw] of linesOf(text)) {
    const [where, line, table] = [`Line ${number}`, tableLine(raw), tables.at(-1)];
    const heading = bandHeadingOf(line);
    // REW's tables are all parts of one equalizer.
    if (heading && table && /\bcontrol\b/i.test(line) && heading.labels.join() === table.heading.labels.join())
      continue;
    if (heading) {
      if (table?.rows.length === 0) others.unshift(...(tables.pop()?.above ?? []));
      tables.push({ name: `table ${tables.length + 1}`, where, heading, above: others, rows: [] });
      others = [];
    } else if (table && isRow(line, table.heading)) {
      table.rows.push([where, line]);
      table.above.push(...others.splice(0));
    } else others.push([where, line]);
  }
  return { tables, below: others };
}

/** A row's cells by their roles, or undefined if it has more than its heading. */
function fieldsOf(
  line: string,
  { separator, roles }: BandHeading,
): Partial<Record<ColumnRole | 'unknown' | 'number', string>> | undefined {
  const cells = bandCellsOf(line, separator);
  const typeAt = cells.findIndex(isType);
  const type = cells[typeAt] as string | undefined;
  // The rows can have numbers that the heading has no name for.
  const isNumbered = roles.includes('type')
    ? typeAt === roles.indexOf('type') + 1
    : !type && /^\d+[.)]$/.test(cells[0]);
  const number = isNumbered ? cells.shift() : undefined;
  const kind = typeIn(type);
  const gainAt = roles.indexOf('gainDb');
  // A filter without a gain may leave no gap for one.
  const lastValueAt = Math.max(gainAt, roles.indexOf('q'), roles.indexOf('frequencyHz'));
  if (kind && !isBellOrShelf({ type: kind }) && gainAt >= 0 && cells.length <= lastValueAt) cells.splice(gainAt, 0, '');
  if (cells.length > roles.length) return undefined;
  const fields = Object.fromEntries(
    cells.flatMap((cell, i) => (/^(-+|n\/?a|)$/i.test(cell) ? [] : [[roles[i] ?? 'unknown', cell]])),
  );
  return { ...fields, number, ...(!roles.includes('type') && { type: type ?? 'Peak' }) };
}

/** Takes the preamp from a line of its own, or else from the first sentence that gives one. */
function readProse(lines: BandTable['above'], draft: Draft): void {
  const gains = lines.map(([, line]) => {
    const [, text] = /^\W{0,9}pre[ -]?amp\w*[^\w+.-]*(.{1,99})$/i.exec(line.replaceAll('*', '')) ?? [];
    const { gainDb, unread } = preampOf(text?.replace(/["\s]+/g, ' ') ?? '');
    return unread.length === 0 ? gainDb : NaN;
  });
  let hasPreamp = gains.some(Number.isFinite);
  lines.forEach(([where, line], i) => {
    // AutoEq gives one for the first five bands, and then one for all.
    const [, spoken] = /pre-?amp of\W{1,3}?(?:[\d.+-]{1,9} ?db or )?([+-]?[\d.,]{1,9}) ?db/i.exec(line) ?? [];
    const gainDb = hasPreamp ? gains[i] : numberOf(spoken ?? '');
    if (!(Math.abs(gainDb) < 1e6)) return draft.passOver(where, line);
    if (!hasPreamp) draft.warn(where, `the preamp of ${gainDb} dB is taken from this sentence.`);
    draft.addGain({ where, channel: 'all' }, gainDb);
    hasPreamp = true;
  });
}

export function readBandTable(text: string, draft: Draft): void {
  const { tables, below } = tablesIn(text);
  const table = draft.choose(tables);
  const { heading, rows } = table;
  readProse([...table.above, ...(table === tables.at(-1) ? below : [])], draft);
  const records = rows.map(([, line]) => fieldsOf(line, heading));
  const frequenciesHz = frequenciesIn(
    {
      amounts: records.map((fields) => amountIn(fields?.frequencyHz)),
      all: records.flatMap((fields) => Object.values(fields ?? {}).map(amountIn)),
      unit: heading.hzUnit,
      isOrdered: false,
      whereIs: (i) => rows[i][0],
    },
    draft,
  );
  heading.labels.forEach((label, i) => {
    const isRepeated = heading.roles[i] !== 'harmless' && heading.roles.lastIndexOf(heading.roles[i]) > i;
    if (!heading.roles[i] || isRepeated)
      draft.leaveOut(table.where, `the column ${quoted(label)}`, 'is not understood');
  });

  const areNumbered = records.every((fields) => fields?.number !== undefined);
  rows.forEach(([where, line], i) => {
    const fields = records[i];
    if (fields?.number && !areNumbered) draft.notUnderstood(where, fields.number);
    const { type = '', enabled = 'on' } = fields ?? {};
    const channel = CHANNELS.find(([, names]) => names.test(fields?.channel ?? ''))?.[0];
    if (/^none$/i.test(type)) return;
    if (!fields || !channel || !(YES.test(enabled) || NO.test(enabled))) return draft.notUnderstood(where, line);
    const [, token = type, slope] = TYPE_CELL.exec(type) ?? [];
    const value = (cell: string | undefined, units: RegExp): number | undefined => {
      const amount = amountIn(cell);
      return cell === undefined ? undefined : amount && units.test(amount.unit) ? amount.value : NaN;
    };
    const q = value(fields.q, /^$/);
    const words = {
      token,
      frequencyHz: frequenciesHz[i],
      gainDb: value(fields.gainDb, /^(db)?$/),
      q,
      slopeDb: value(slope ?? fields.slopeDb, /^(db.*)?$/),
      // Beside a Q, a bandwidth only says the same again.
      ...(!q && { octaves: value(fields.octaves, /^(oct)?$/), bandwidthHz: value(fields.bandwidthHz, /^(hz)?$/) }),
    };
    addFilterWords(
      draft,
      { where, channel, enabled: YES.test(enabled) },
      words,
      draft.options.shelfFrequency !== 'corner',
    );
  });
}
