// Second-order sections in SciPy's layout: a row of b0, b1, b2, a0, a1, a2 for each.
import { bandFilters, designed } from '../design/band-filters.js';
import { fromBiquad, plainSections, toBiquad, type Biquad } from '../design/biquads.js';
import { amplitude } from '../design/filters/filter.js';
import { checkSampleRate } from '../preset/check.js';
import type { Band, Channel, Preset } from '../preset/preset.js';
import type { Draft } from './draft.js';
import { originNote } from './notes.js';
import type { ExportResult } from './options.js';
import { withinChannels } from './simplify.js';
import { linesOf, numberIn, numberOf, plainly } from './text.js';
import { listIn, recordIn, type Tree } from './tree.js';

export const sectionsOf = (band: Band, sampleRate: number): Biquad[] =>
  bandFilters(band, sampleRate).flatMap((filter) => plainSections(designed(filter)).map(toBiquad));

/** The preamp is in the first numerator. */
export function rowsOf({ bands, preampDb }: Preset, side: Channel, sampleRate: number): Biquad[] {
  const [first = [1, 0, 0, 1, 0, 0], ...rest] = bands
    .filter(({ enabled, channel }) => enabled && (channel === 'all' || channel === side))
    .flatMap((band) => sectionsOf(band, sampleRate));
  return [first.map((value, i) => (i < 3 ? amplitude(preampDb) * value : value)) as Biquad, ...rest];
}

export function writeSosJson(original: Preset, sampleRate: number): ExportResult {
  const warnings: string[] = [];
  const preset = withinChannels(original, 'left and right', warnings);
  const list = (side: Channel): string =>
    `[\n${rowsOf(preset, side, sampleRate)
      .map((row) => `    [${row.join(', ')}]`)
      .join(',\n')}\n  ]`;
  const [left, right] = [list('left'), list('right')];
  const fields = [`"sampleRate": ${sampleRate}`, `"sos": ${left}`, ...(right === left ? [] : [`"sosRight": ${right}`])];
  if (warnings.length === 0) fields.push(`"note": "${originNote(original, sampleRate)}"`);
  if (right !== left) warnings.push('The channels differ: “sos” is the left one, and “sosRight” the right.');
  return { text: `{\n  ${fields.join(',\n  ')}\n}\n`, warnings };
}

export function writeSosCsv(original: Preset, sampleRate: number): ExportResult {
  const warnings: string[] = [];
  const rows = rowsOf(withinChannels(original, 'one', warnings), 'all', sampleRate);
  const note = warnings.length === 0 ? originNote(original, sampleRate) : `Sections at ${sampleRate} Hz`;
  return { text: `${['# b0,b1,b2,a0,a1,a2', ...rows.map((row) => row.join()), `# ${note}`].join('\n')}\n`, warnings };
}

function addRow(draft: Draft, where: string, channel: Channel, row: number[]): void {
  if (row.length === 6 && !row.some(Number.isNaN)) draft.addSection({ where, channel }, fromBiquad(row as Biquad));
  else draft.leaveOut(where, 'the section', 'is not six numbers');
}

function takeRate(draft: Draft, stated: unknown): void {
  if (stated !== undefined) draft.sampleRate = checkSampleRate(numberIn(stated));
  else if (draft.options.sampleRate === undefined)
    draft.warn('The file', `it states no sample rate, so its coefficients are read at ${draft.sampleRate} Hz.`);
}

export function readSosJson(tree: Tree, draft: Draft): void {
  const root = recordIn(tree.root);
  takeRate(draft, root.sampleRate);
  tree.reportOthers(root, (key) =>
    /^sos(Right)?$/.test(key) ? Array.isArray(root[key]) : /^(sampleRate|note)$/.test(key),
  );
  const sides = 'sosRight' in root ? { sos: 'left', sosRight: 'right' } : { sos: 'all' };
  for (const [key, side] of Object.entries(sides))
    listIn(root[key]).forEach((row, i) =>
      addRow(draft, tree.whereIs(root[key], i), side as Channel, listIn(row).map(numberIn)),
    );
}

export const isSosCsv = (text: string): boolean =>
  /^[#\s"]{0,9}b0\W{1,9}b1\W{1,9}b2\W{1,9}a0\W{1,9}a1\W{1,9}a2/im.test(text);

export function readSosCsv(text: string, draft: Draft): void {
  takeRate(draft, /^\W{0,3}#.{1,30} at ([\d.]+) Hz/m.exec(text)?.[1]);
  linesOf(text).forEach(([number, raw]) => {
    const line = plainly(raw).replaceAll('"', '').trim();
    const cells = line
      .replace(/[,;]{1,9}$/, '')
      .split(/[;\t]/.test(line) ? /[;\t]/ : / ?, ?| +/, 7)
      .map(numberOf);
    // Titles have no two numbers in them.
    if (cells.filter(Number.isFinite).length > 1 && !line.startsWith('#'))
      addRow(draft, `Line ${number}`, 'all', cells);
    else draft.passOver(`Line ${number}`, line);
  });
}
