import type { Warnings } from './warnings.js';

const NUMBERED = /^[ \t]{0,9}(\d{1,6})(?:[.):|](?!\d)[ \t]?|[ \t]|$)/;
/** Notes may have been added since, which have no number. */
const LEAST_SHARE = 0.75;

/** The text without the numbers that an editor or a list has put before its lines, from the very first. */
export function withoutLineNumbers(text: string, warnings: Warnings): string {
  if (!/^\s*1\b.*\p{L}{2}/u.test(text.slice(0, 200)) && !/^\s*1\W{1,4}[[{]/.test(text.slice(0, 200))) return text;
  let count = 0;
  const lines = text.split('\n');
  const bare = lines.map((line) => {
    const [prefix = '', number] = NUMBERED.exec(line) ?? [];
    return Number(number) === count + 1 && ++count ? line.slice(prefix.length) : line;
  });
  // In "1 kHz 3 dB" the number is a frequency.
  const isList = count > 1 && count >= LEAST_SHARE * lines.filter((line) => line.trim()).length;
  if (!isList || bare.some((line) => /^\s*k?hz\s+[+-]?\d/i.test(line))) return text;
  warnings.warn(
    `Line ${lines.findIndex((line) => line.trim()) + 1}`,
    'the lines are numbered, and are read without their numbers.',
  );
  return bare.join('\n');
}
