// REW's other layout: a table with a row for each filter.
import type { Draft } from '../draft.js';
import { linesOf, numberOf, plainly, quoted } from '../text.js';
import { FilterLines } from './filter-line.js';

export const isRewTable = (text: string): boolean => /number\W{1,40}enabled\W{1,40}control\W{1,40}type\b/i.test(text);

/** Types whose row has no gain, so that in a table without tabs the Q comes a column early. */
const WITHOUT_GAIN = /^([lh]p|bp|no|ap|all)/i;

export function readRewTable(text: string, draft: Draft): void {
  const filters = new FilterLines(draft);
  let [gainAt, qAt] = [1, 2];
  linesOf(text).forEach(([number, raw]) => {
    const where = `Line ${number}`;
    const line = plainly(raw.slice(0, 500)).replaceAll('"', '').trim();
    const separator = [/ *\t */, / *; */, /^\w+,/.test(line) ? / *, */ : / +/].find((each) => each.test(line)) ?? ' ';
    const cells = line.split(separator);
    if (isRewTable(line))
      [gainAt, qAt] = [/^gain/i, /^q$/i].map((name) => cells.findIndex((cell) => name.test(cell)) - 4);
    if (!/^\d+$/.test(cells[0]) || cells.length < 4) return;
    if (!/^(true|false)$/i.test(cells[1])) return draft.leaveOut(where, quoted(line), 'is not understood');

    // A type can be two words, as in "LS Q" and "LS 6dB".
    const words = cells.slice(3);
    const typeLength = /^([a-z]|[\d.,]+db)/i.test(words[1] ?? '') ? 2 : 1;
    const [, token, slope] = /^(.*?)(?:[ _]?([\d.,]+) ?db)?$/i.exec(words.slice(0, typeLength).join(' ')) ?? [];
    if (/^none/i.test(token)) return;
    const values = words.slice(typeLength).map((cell) => (cell === '' ? undefined : numberOf(cell)));
    const isShifted = WITHOUT_GAIN.test(token) && values[qAt] === undefined;
    filters.add(
      { where, channel: 'all', enabled: /^true/i.test(cells[1]) },
      {
        token,
        frequencyHz: values[0],
        gainDb: values[gainAt],
        q: isShifted ? values[gainAt] : values[qAt],
        slopeDb: slope ? numberOf(slope) : undefined,
      },
    );
  });
  filters.finish();
}
