// YAML as a tree. The library's own conversion searches the whole document for every alias.
import { Composer, isAlias, isMap, isScalar, isSeq, Lexer, LineCounter, Parser, type CST, type Node } from 'yaml';
import { quoted } from '../text.js';
import { checkNesting, recordIn, Tree } from '../tree.js';
import type { Warnings } from '../warnings.js';

/** The parser takes seconds for each megabyte. */
const MAX_YAML_LENGTH = 500_000;
const MAX_EXPANDED_VALUES = 1_000_000;

/** Nesting is checked on the way, before anything recurses into it. */
function tokensOf(text: string, lines: LineCounter): CST.Token[] {
  const parser = new Parser(lines.addNewLine);
  const tokens: CST.Token[] = [];
  lines.addNewLine(0);
  for (const lexeme of new Lexer().lex(text)) {
    tokens.push(...parser.next(lexeme));
    checkNesting(parser.stack.length - 2, lines.lineStarts.length);
  }
  return [...tokens, ...parser.end()];
}

export function parseYaml(text: string, warnings: Warnings): Tree {
  if (text.length > MAX_YAML_LENGTH) throw new RangeError('it is larger than the limit of 500 kB for YAML');
  const lines = new LineCounter();
  const lineOf = (node: unknown): number => lines.linePos((node as Node | null)?.range?.[0] ?? 0).line;
  // A web page indents with no-break spaces.
  const tokens = tokensOf(text.replaceAll('\u00a0', ' '), lines);
  const documents = [...new Composer({ uniqueKeys: false, logLevel: 'silent' }).compose(tokens, true)];
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error) throw new SyntaxError(`line ${lines.linePos(error.pos[0]).line} is not valid YAML: ${error.message}`);

  const tree = new Tree(warnings);
  const anchors = new Map<string, { value: unknown; size: number }>();
  let size = 0;
  const plain = (node: unknown): unknown => {
    if (isSeq(node))
      return tree.list(
        lineOf(node),
        node.items.map((item) => [valueOf(item), lineOf(item)]),
      );
    if (!isMap(node)) return isScalar(node) ? node.value : null;
    const entries = node.items.map(({ key, value }): [string, unknown, number] => [
      isScalar(key) ? String(valueOf(key)) : '?',
      valueOf(value),
      lineOf(key),
    ]);
    const merged = entries.flatMap(([key, value]) => (key === '<<' ? value : [])).map(recordIn);
    return tree.record(
      lineOf(node),
      entries.filter(([key]) => key !== '<<'),
      merged,
    );
  };
  const valueOf = (node: unknown): unknown => {
    if (isAlias(node)) {
      const anchored = anchors.get(node.source);
      if (!anchored)
        throw new SyntaxError(`line ${lineOf(node)} is not valid YAML: ${quoted(node.source)} is no anchor`);
      if ((size += anchored.size) > MAX_EXPANDED_VALUES)
        throw new RangeError(`its YAML aliases expand beyond the limit of ${MAX_EXPANDED_VALUES} values`);
      return anchored.value;
    }
    const before = size++;
    const value = plain(node);
    const anchor = (node as Node | null)?.anchor;
    if (anchor) anchors.set(anchor, { value, size: size - before });
    return value;
  };

  const [first, ...others] = documents.map(({ contents }) => contents).filter(isMap);
  tree.root = valueOf(first);
  for (const other of others) warnings.leaveOut(`Line ${lineOf(other)}`, 'another YAML document', 'begins here');
  return tree;
}
