// Bytes to text, and text to numbers, as people really save and type them. Every reader starts here.

export const MAX_BYTES = 10_000_000;
const TOO_LARGE = 'it is larger than the limit of 10 MB';

/** Windows-1252 from 0x80 to 0x9f. Some versions of Node decode these as Latin-1's control characters. */
const WINDOWS_1252 = '€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž  ‘’“”•–—˜™š›œ žŸ';

function encodingOf(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark, UTF-16 shows by a zero beside nearly every letter.
  const start = bytes.subarray(0, 400);
  const [even, odd] = [0, 1].map((side) => start.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.max(even, odd) > start.length / 4 && Math.min(even, odd) < start.length / 50)
    return odd > even ? 'utf-16le' : 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  if (encoding !== 'utf-8' || !text.includes('\ufffd')) return text;
  // Line by line, as Equalizer APO does, because a file can have been added to in another encoding.
  const western = new TextDecoder('windows-1252').decode(bytes).split('\n');
  return text
    .split('\n')
    .map((line, i) =>
      line.includes('\ufffd')
        ? western[i].replace(/[\x80-\x9f]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80])
        : line,
    )
    .join('\n');
}

// eslint-disable-next-line no-control-regex
const CONTROL = /[\0-\x08\x0e-\x19\x1c-\x1f]/g;

/** Whether the first bytes of a file are text. */
export function isText(start: Uint8Array): boolean {
  return (decode(start).match(CONTROL)?.length ?? 0) <= start.length / 200;
}

/** The text, with \n for every line break. */
export function textOf(bytes: Uint8Array): string {
  if (bytes.length > MAX_BYTES) throw new RangeError(TOO_LARGE);
  const text = decode(bytes).replace(/\r+\n?/g, '\n');
  if (!isText(bytes.subarray(0, 1024))) throw new TypeError('it is not a text file');
  // Also what comes along from a terminal or a chat: colour codes and code fences.
  // eslint-disable-next-line no-control-regex
  const plain = text.replace(/[\0\x1a\ufeff]|\x1b\[[\d;]{0,20}m|^```\w*[ \t]*$/gm, '');
  if (plain.trim() === '') throw new TypeError('it is empty');
  return plain;
}

/** Undoes what a web page or a word processor does to numbers: odd spaces, dashes and digits. */
export function plainly(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060]/g, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-');
}

/** A decimal number with a point or a comma, and perhaps with its thousands grouped by the other. Otherwise NaN. */
export function numberOf(written: string): number {
  const text = written.trim();
  if (text.length > 60) return NaN;
  const ungrouped = text.replace(
    /^([+-]?[1-9]\d{0,2})([.,'’ ])(\d{3})(?=(?!\2)[.,]\d*$)|^([+-]?[1-9]\d{0,2})['’ ](\d{3})$/,
    '$1$3$4$5',
  );
  return /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(ungrouped)
    ? finiteOr(Number(ungrouped.replace(',', '.')))
    : NaN;
}

const finiteOr = (value: number): number => (Number.isFinite(value) ? value : NaN);

/** For a message: short, and in quotes. */
export function quoted(text: string): string {
  const line = text.trim().replace(/\s+/g, ' ');
  return `“${line.length > 60 ? `${line.slice(0, 60)}…` : line}”`;
}

/** A name as a JSON string, so that no character in it can end a line, start a command or make a spreadsheet's cell. */
export function escaped(name: string): string {
  return JSON.stringify(name).replace(
    /[\x7f-\xa0\u2028\u2029\ufeff`,;]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** More than any preset has. */
export const MAX_LINES = 20_000;

/** The lines that are not blank, each with its number. */
export function linesOf(text: string): [number: number, line: string][] {
  const lines = text.split('\n', MAX_LINES + 1);
  if (lines.length > MAX_LINES) throw new RangeError(`it has more than the limit of ${MAX_LINES} lines`);
  return lines.flatMap((line, index) => (line.trim() ? [[index + 1, line]] : []));
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A number from JSON or YAML, where some programs quote it. */
export function numberIn(value: unknown): number {
  if (typeof value === 'number') return finiteOr(value);
  return typeof value === 'string' ? numberOf(plainly(value)) : NaN;
}

/** NaN for such as "1,000", which could be one hertz or a thousand. */
export const frequencyIn = (value: unknown): number =>
  typeof value === 'string' && /^\s*\d\d?,\d{3}\s*$/.test(value) ? NaN : numberIn(value);

/** A string from JSON or YAML, in lower case. Anything else is empty. */
export const wordIn = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'boolean' ? plainly(String(value)).trim().toLowerCase() : '';

export const isTrue = (value: unknown): boolean => wordIn(value) === 'true';
