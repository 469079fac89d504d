// The lint rule that holds the source to the supported browsers.
import type { AST, Linter, Rule } from 'eslint';
import type ts from 'typescript';
import { browsersWithout, type FeatureUse } from './data.ts';
import { HARMLESS } from './harmless.ts';
import { usesInHtml } from './html.ts';
import { usesInScript } from './script.ts';

/** In a comment of any kind. It allows that feature, and those filed under it, in its file. */
const MARK = /(?<=(?:\/\/|\*|<!--) )guarded: ([\w.@-]+), \S/g;

interface CompatProblem {
  offset: number;
  message: string;
}

/** The uses that a supported browser lacks and `text` does not mark as guarded, and the marks that allow nothing. */
export function problemsIn(text: string, uses: FeatureUse[]): CompatProblem[] {
  const marks = [...text.matchAll(MARK)];
  const idle = new Set(marks);
  const problems = new Map<number, CompatProblem>();
  for (const { feature, offset } of uses) {
    const lacking = browsersWithout(feature);
    const isUnder = (allowed: string): boolean => `${feature}.`.startsWith(`${allowed}.`);
    if (lacking.length === 0 || HARMLESS.some(isUnder)) continue;
    const mark = marks.find(([, allowed]) => isUnder(allowed));
    const message = `${feature} is missing from ${lacking.join(', ')}. Avoid it, or guard it and add the comment "guarded: ${feature}, <how>".`;
    if (mark) idle.delete(mark);
    else if (!problems.has(offset)) problems.set(offset, { offset, message });
  }
  const unneeded = [...idle].map(({ index, 1: feature }) => ({
    offset: index,
    message: `${feature} needs no mark here.`,
  }));
  return [...problems.values(), ...unneeded];
}

export const rule: Rule.RuleModule = {
  create: (context) => ({
    Program() {
      const { sourceCode, filename } = context;
      const { program } = sourceCode.parserServices as { program?: ts.Program };
      const file = program?.getSourceFile(filename);
      const uses = program && file ? usesInScript(file, program.getTypeChecker()) : usesInHtml(sourceCode.text, 0);
      for (const { offset, message } of problemsIn(sourceCode.text, uses))
        context.report({ loc: sourceCode.getLocFromIndex(offset), message });
    },
  }),
};

/** Lets ESLint open a page, as an empty program. The rule reads its text. */
export const pageParser: Linter.ESTreeParser = {
  parse(text): AST.Program {
    const start = { line: 1, column: 0 };
    const empty = { body: [], comments: [], tokens: [], loc: { start, end: start } };
    return { type: 'Program', sourceType: 'module', range: [0, text.length], ...empty };
  },
};
