// JSON with its lines. JSON.parse keeps none, and only some engines say where it failed.
import { linesOf, quoted } from './text.js';
import { checkNesting, Tree } from './tree.js';
import type { Warnings } from './warnings.js';

/** No preset comes near it, and the parser keeps a line for each. */
const MAX_VALUES = 500_000;

/** With the spaces, quotes and minus signs that a web page or a word processor puts in. */
const SPACE = /[\s\u200b]*/y;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,9999}"|[“”][^“”"\n]*[“”]/y;
const LITERAL = /true|false|null|[-−–]?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+−]?\d+)?/y;

class JsonParser {
  line = 1;
  at = 0;
  #values = 0;

  constructor(
    private readonly text: string,
    private readonly tree: Tree,
  ) {}

  /** Moves on to `index`, and counts the lines on the way. */
  skipTo(index: number): void {
    for (; this.at < index; this.at++) if (this.text[this.at] === '\n') this.line++;
  }

  value(depth: number): unknown {
    if (++this.#values > MAX_VALUES) throw new RangeError(`it has more than the limit of ${MAX_VALUES} values`);
    const line = this.#nextLine();
    checkNesting(depth, line);
    if (this.#skips('['))
      return this.tree.list(
        line,
        this.#members(']', (at) => [this.value(depth + 1), at]),
      );
    if (this.#skips('{'))
      return this.tree.record(
        line,
        this.#members('}', (at) => {
          const key = this.#string() ?? this.#fail('a name in double quotes');
          if (!this.#skips(':')) this.#fail('a colon');
          return [key, this.value(depth + 1), at];
        }),
      );
    return this.#string() ?? JSON.parse((this.#take(LITERAL) ?? this.#fail('a value')).replace(/[−–]/g, '-'));
  }

  #members<T>(end: string, member: (line: number) => T): T[] {
    const members: T[] = [];
    if (this.#skips(end)) return members;
    do members.push(member(this.#nextLine()));
    while (this.#skips(','));
    return this.#skips(end) ? members : this.#fail(`a comma or ${end}`);
  }

  #string(): string | undefined {
    const start = this.at;
    const written = this.#take(STRING);
    try {
      return written && (JSON.parse(`"${written.slice(1, -1)}"`) as string);
    } catch {
      this.at = start;
      return this.#fail('a text without stray backslashes or tabs');
    }
  }

  #nextLine(): number {
    this.#take(SPACE);
    return this.line;
  }

  #skips(mark: string): boolean {
    this.#nextLine();
    const isThere = this.text[this.at] === mark;
    if (isThere) this.at++;
    return isThere;
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const taken = pattern.exec(this.text)?.[0];
    this.skipTo(this.at + (taken?.length ?? 0));
    return taken;
  }

  #fail(wanted: string): never {
    const [found] = this.text.slice(this.at, this.at + 100).split('\n');
    throw new SyntaxError(
      found
        ? `line ${this.line} is not valid JSON: it has ${quoted(found)} where ${wanted} should be`
        : `it is not valid JSON, because it is cut short at line ${this.text.trimEnd().split('\n').length}`,
    );
  }
}

/** Where JSON begins, perhaps below a title, or −1. CamillaDSP's YAML can begin with a brace too. */
export function jsonStartIn(text: string): number {
  const isWhole =
    /^\s*(\{(?!\s*(filters|pipeline|devices):)|\[\s*(["\d\]-]|true|false|null))/.test(text) &&
    /[\]}]/.test(text.trimEnd().slice(-1));
  return isWhole ? 0 : text.search(/^[^\S\n]{0,99}(\{\s{0,999}["“”'}]|\[\s{0,999}[[{])/m);
}

/** The lines above and below it are passed over. */
export function parseJson(text: string, start: number, warnings: Warnings): Tree {
  const tree = new Tree(warnings);
  const parser = new JsonParser(text, tree);
  parser.skipTo(start);
  tree.root = parser.value(0);
  for (const [number, line] of linesOf(text.slice(0, start))) warnings.passOver(`Line ${number}`, line);
  for (const [offset, line] of linesOf(text.slice(parser.at))) {
    const number = parser.line + offset - 1;
    if (/^\s*[[\]{},]|"\s*:/.test(line))
      throw new SyntaxError(`line ${number} is not valid JSON: ${quoted(line)} follows the end`);
    warnings.passOver(`Line ${number}`, line);
  }
  return tree;
}
