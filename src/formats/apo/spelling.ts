// Whether Equalizer APO itself, which is strict and says nothing, would read a command as we do.
import { filterLineOf } from './filter-words.js';
import type { Statement } from './statements.js';

const NUMBER = String.raw`[+-]?\d*[.,]?\d*(?:[eE][+-]?\d+)?`;
const COMMAND = /^(Filter[^:]*|Preamp|GraphicEQ|Channel|Device|Include|Stage|Copy) ?:/;
const FILTER = new RegExp(
  String.raw`^[^:]*: ?ON (IIR |(PK|PEQ|Modal|[LH]PQ?|BP|NO|AP) |[LH]SC?(?![a-zA-Z]| Q [a-zA-Z]))`,
);
const VALUES = Object.entries({
  frequencyHz: `Fc ?${NUMBER} ?H ?z`,
  gainDb: `Gain ?${NUMBER} ?dB`,
  q: String.raw`Q ?(?=[\d.,+-])${NUMBER}(?![\d.,]\d)`,
  octaves: `BW Oct ?${NUMBER}`,
  slopeDb: `([LH]SC? ?${NUMBER}|12) ?dB`,
  bandwidthHz: '(?!)',
}).map(([key, pattern]) => [key, new RegExp(` ${pattern}`)] as const);

function isSpelledRight({ command, source, text }: Statement): boolean {
  if (command === 'preamp') return /^Preamp ?: ?[+-]?[.,]?\d/.test(source);
  if (command !== 'filter') return command !== 'graphiceq' || !/k/i.test(text);
  const line = filterLineOf(text);
  const isRaw = /^iir$/i.test(line.token);
  return FILTER.test(source) && (isRaw || VALUES.every(([key, pattern]) => !(key in line) || pattern.test(source)));
}

/** What would make Equalizer APO skip or misread the statement. */
export function stumblingBlockIn(statement: Statement): string | undefined {
  const { command, source, text, wraps, liberty } = statement;
  if (command === 'filter' && /^(off\b|(on )?none\b|$)/i.test(text)) return undefined;
  if (wraps.length > 0) return 'a command that runs over several lines';
  if (liberty) return liberty;
  if (!source.includes(':')) return 'a command without its colon';
  return COMMAND.test(source) && isSpelledRight(statement) ? undefined : 'this spelling';
}
