// Second-order sections in SciPy's layout: a row of b0, b1, b2, a0, a1, a2 for each.
import { bandFilters, designed } from '../design/band-filters.js';
import { fromBiquad, plainSections, toBiquad, type Biquad } from '../design/biquads.js';
import { amplitude } from '../design/filters/filter.js';
import { checkSampleRate } from '../preset/check.js';
import type { Preset } from '../preset/preset.js';
import type { Draft, Side } from './draft.js';
import { originNote } from './notes.js';
import type { ExportResult } from './options.js';
import { withinChannels } from './simplify.js';
import { linesOf, numberIn, numberOf, plainly } from './text.js';

/** The preamp is in the first numerator. */
function rowsOf({ bands, preampDb }: Preset, side: Side, sampleRate: number): Biquad[] {
  const [first = [1, 0, 0, 1, 0, 0], ...rest] = bands
    .filter(({ enabled, channel }) => enabled && (channel === 'all' || channel === side))
    .flatMap((band) =>
      bandFilters(band, sampleRate).flatMap((filter) => plainSections(designed(filter)).map(toBiquad)),
    );
  return [first.map((value, i) => (i < 3 ? amplitude(preampDb) * value : value)) as Biquad, ...rest];
}

export function writeSosJson(original: Preset, sampleRate: number): ExportResult {
  const warnings: string[] = [];
  const preset = withinChannels(original, 'left and right', warnings);
  const list = (side: Side): string =>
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

function addRow(draft: Draft, where: string, channel: Side, row: number[]): void {
  if (row.length === 6 && !row.some(Number.isNaN)) draft.addSection({ where, channel }, fromBiquad(row as Biquad));
  else draft.leaveOut(where, 'the section', 'is not six numbers');
}

function takeRate(draft: Draft, stated: unknown): void {
  if (stated !== undefined) draft.sampleRate = checkSampleRate(numberIn(stated));
  else if (draft.options.sampleRate === undefined)
    draft.warn('The file', `it states no sample rate, so its coefficients are read at ${draft.sampleRate} Hz.`);
}

export function readSosJson({ sos, sosRight, sampleRate }: Record<string, unknown>, draft: Draft): void {
  takeRate(draft, sampleRate);
  const sides: [Side, unknown][] =
    sosRight === undefined
      ? [['all', sos]]
      : [
          ['left', sos],
          ['right', sosRight],
        ];
  for (const [side, rows] of sides) {
    if (Array.isArray(rows))
      rows.forEach((row, i) => addRow(draft, `Section ${i + 1}`, side, Array.isArray(row) ? row.map(numberIn) : []));
  }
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
    // Titles and comments have no two numbers in them.
    if (cells.filter(Number.isFinite).length > 1) addRow(draft, `Line ${number}`, 'all', cells);
  });
}
