// A configuration as its commands, however pasting has joined, wrapped or numbered its lines.
import { linesOf, MAX_LINES, plainly } from '../text.js';
import { filterLineOf, preampOf, typeOf } from './filter-words.js';

export interface Statement {
  line: number;
  /** The further lines that it is wrapped onto. */
  wraps: number[];
  /** In lower case. Empty for what is no command. */
  command: string;
  /** What follows the command. */
  text: string;
  /** All of it, with single spaces. */
  source: string;
  /** What was overlooked to find it, and Equalizer APO would not overlook. */
  liberty?: string;
}

export const MAX_FILTER_LENGTH = 2000;

const OTHERS = 'graphiceq|channel|device|include|stage|copy|delay|convolution|vstplugin|loudnesscorrection';
const WITH_COLON = new RegExp(
  String.raw`^(?:(preamp|${OTHERS}|eval|if|elseif|else|endif)|filter(?![a-z])[^:]{0,12}) ?: ?`,
  'i',
);
const FILTER_LABEL = /^(?:filter|band(?! ?(?:pass|stop)))(?![a-z]) ?#?\d* ?[:.)=-]?[ ,;|]*/i;
const PREAMP_LABEL = /^pre[ -]?amp(?:lification| gain)?(?![a-z]) ?[:=]?(?:[ ;|]|, ?)*/i;
/** Where a command begins within a line, even if no space is left before it. */
const START = new RegExp(
  String.raw`(?<=[^a-z]|db|hz)(?=filter ?\d{0,4} ?(?::? ?(?:on|off)\b|:?$)|(?:preamp|${OTHERS}) ?:|preamp [+-]?\d)`,
  'i',
);
const LIST_MARK = /^(?:>[> ]*|[-+*•◦·|] |[([]?\d{1,4}[.):\]|,;]? ?(?=[a-z])){1,3}/i;
const COMMENT = /(?:#(?!\d+ ?[:.)]| ?\d+ (?:on|off)\b)|\/\/).*/is;
/** Their text is a name or an expression, in which anything can stand. */
const VERBATIM = /^(device|include|convolution|vstplugin|eval|if|elseif)$/;

/** Whether the words are a filter, or the start of one, and nothing else. */
function isFilter(text: string): boolean {
  if (text.length > MAX_FILTER_LENGTH) return false;
  const { token, unread } = filterLineOf(text);
  // A line can end between a value's name and the value.
  const rest = unread.filter((word, i) => i < unread.length - 1 || !/^(fc|gain|q|bw)$/i.test(word));
  return rest.length === 0 && (token === '' || typeOf(token) !== undefined);
}

function isPreamp(text: string): boolean {
  const { gainDb, unread } = preampOf(text.slice(0, MAX_FILTER_LENGTH));
  return text === '' || (!Number.isNaN(gainDb) && unread.length === 0);
}

function commandOf(source: string): Pick<Statement, 'command' | 'text'> {
  const [label, name = 'filter'] = WITH_COLON.exec(source) ?? [];
  const command = name.toLowerCase();
  if (label && VERBATIM.test(command)) return { command, text: source.slice(label.length) };
  const code = source.replace(COMMENT, '').trim();
  const [filter, preamp] = [FILTER_LABEL, PREAMP_LABEL].map((each) => code.replace(each, ''));
  if (filter !== code && (/^(on|off)\b/i.test(filter) || isFilter(filter))) return { command: 'filter', text: filter };
  if (preamp !== code && isPreamp(preamp)) return { command: 'preamp', text: preamp };
  if (label) return { command, text: code.slice(label.length) };
  if (/^(channel( (all|[lr12])){1,2}|graphiceq \d.*)$/i.test(code))
    return { command: code.split(' ', 1)[0].toLowerCase(), text: code.replace(/^\w+ /, '') };
  const isBare =
    /^(?!no \d)[a-z].*(hz|fc)/i.test(code.slice(0, 200)) && isFilter(code) && typeOf(filterLineOf(code).token);
  return { command: isBare ? 'filter' : '', text: code };
}

/** Takes `piece` into the statement if it carries that on. */
function continues(statement: Statement, piece: string): boolean {
  if (statement.command === 'graphiceq') {
    const code = piece.replace(COMMENT, '');
    const isPairs = /^[\d ;,.e+-]+$/i.test(code) && /[\d;]/.test(code);
    if (isPairs) statement.text += ` ${code}`;
    return isPairs;
  }
  if (!/^(filter|preamp)$/.test(statement.command) || !/\w/.test(piece)) return false;
  const source = `${statement.source} ${piece}`;
  const { command, text } = commandOf(source);
  const isWhole = command === statement.command && (command === 'filter' ? isFilter : isPreamp)(text);
  if (!isWhole || text === statement.text) return false;
  Object.assign(statement, { source, text });
  return true;
}

/** Single spaces, and none of the marks that Markdown or a spreadsheet puts around a line. */
function tidied(raw: string): string {
  return plainly(raw.replace(/(Fc\s{0,9}\d{1,3})\u00a0(?=\d{3})/g, '$1'))
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/\*\*(?=\w)|(?<=[\w:])\*\*/g, '')
    .replace(/^(["`])(.*)\1[,;]*$/s, '$2');
}

/** A line's commands, with whatever stands before the first. A comment stays with the last, unless it hides another. */
function piecesOf(line: string): string[] {
  const comment = COMMENT.exec(line)?.[0] ?? '';
  const pieces = line.slice(0, line.length - comment.length).split(START, MAX_LINES + 1);
  if (START.test(comment.replace(/filter$/i, ''))) pieces.push(comment.replace(/^\W+/, '… '));
  else pieces[pieces.length - 1] += comment;
  return pieces.map((piece) => piece.trim());
}

export function statementsOf(text: string): Statement[] {
  const statements: Statement[] = [];
  // Among plain filters, a star is more likely to switch one off than to make a list.
  const hasPlainFilters = /^[ \t]{0,99}filter ?\d* ?:/im.test(text);
  let open: Statement | undefined;
  for (const [line, raw] of linesOf(text)) {
    const whole = tidied(raw);
    const carriesOn = (piece: string): boolean => Boolean(open && continues(open, piece) && open.wraps.push(line));
    if (carriesOn(whole)) continue;
    if (/^(#|\/\/|;(?! ?\d))/.test(whole)) {
      open = undefined;
      continue;
    }
    const unmarked = hasPlainFilters && whole.startsWith('*') ? whole : whole.replace(LIST_MARK, '');
    let pieces = piecesOf(whole);
    if (pieces.length > 1 && carriesOn(pieces[0])) pieces.shift();
    else {
      pieces = piecesOf(unmarked);
      // One command within a sentence is only talk of it.
      if (pieces.length < 3 && !commandOf(pieces[0]).command) pieces = [whole];
    }
    for (const source of pieces) {
      open = { line, wraps: [], source, ...commandOf(source) };
      if (pieces.length > 1) open.liberty = 'several commands on one line';
      else if (/[\u2010-\u2015\u2212]/.test(raw.replace(COMMENT, ''))) open.liberty = 'a dash for a minus sign';
      else if (source !== whole || !raw.trim().startsWith(whole[0])) open.liberty = 'what stands before the command';
      if (statements.push(open) > MAX_LINES)
        throw new RangeError(`it has more than the limit of ${MAX_LINES} commands`);
    }
  }
  return statements;
}
