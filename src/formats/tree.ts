// The values of a JSON or YAML file, which remember their lines.
import { isRecord, quoted } from './text.js';
import type { Warnings } from './warnings.js';

export type Fields = Record<string, unknown>;

const MAX_NESTING = 64;

export function checkNesting(depth: number, line: number): void {
  if (depth > MAX_NESTING)
    throw new RangeError(`line ${line} is nested deeper than the limit of ${MAX_NESTING} levels`);
}

export const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
export const recordIn = (value: unknown): Fields => (isRecord(value) ? value : {});

export class Tree {
  root: unknown;
  readonly #lines = new Map<unknown, { own: number; members: Map<string, number> }>();

  constructor(private readonly warnings: Warnings) {}

  list(line: number, items: [value: unknown, line: number][]): unknown[] {
    const list = items.map(([value]) => value);
    this.#lines.set(list, { own: line, members: new Map(items.map(([, at], i) => [String(i), at])) });
    return list;
  }

  /** `inherited` is what YAML merges in, which the record's own entries may replace. */
  record(line: number, entries: [key: string, value: unknown, line: number][], inherited: Fields[] = []): Fields {
    const members = new Map<string, number>();
    for (const [key, , at] of entries) {
      const earlier = members.get(key);
      if (earlier) this.warnings.leaveOut(`Line ${earlier}`, quoted(key), `is given again in line ${at}`);
      members.set(key, at);
    }
    const record = Object.fromEntries([...inherited.toReversed().flatMap(Object.entries), ...entries]) as Fields;
    this.#lines.set(record, { own: line, members });
    return record;
  }

  /** The line of a list or a record, or of one of its members. */
  whereIs(container: unknown, key?: string | number): string {
    const lines = this.#lines.get(container);
    return lines ? `Line ${lines.members.get(String(key)) ?? lines.own}` : 'The file';
  }

  /** Reports each field that has a value and that `isKnown` does not accept. */
  reportOthers(record: Fields, isKnown: RegExp | ((key: string) => boolean)): void {
    for (const [key, value] of Object.entries(record))
      if (value !== null && !(isKnown instanceof RegExp ? isKnown.test(key) : isKnown(key)))
        this.warnings.leaveOut(this.whereIs(record, key), `the field ${quoted(key)}`, 'is not understood');
  }
}
