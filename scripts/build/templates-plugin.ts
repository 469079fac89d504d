import { Features, transform } from 'lightningcss';
import { parseSync, Visitor, type ESTree, type Plugin } from 'vite';
import { OLDEST } from '../supported-browsers.ts';

/** A rewritten `light-dark()` would follow the system alone, and not the inherited `color-scheme`. */
export const CSS_OPTIONS = { exclude: Features.LightDark };

const targets = {
  chrome: OLDEST.chrome << 16,
  firefox: OLDEST.firefox << 16,
  safari: OLDEST.safari << 16,
  ios_saf: OLDEST.safari_ios << 16,
};

function minifyCss(css: string, filename: string): string {
  const { code } = transform({ ...CSS_OPTIONS, filename, code: Buffer.from(css), minify: true, targets });
  return code.toString().replace(/[\\`]|\$\{/g, '\\$&');
}

/** Minifies a module's css`` templates, and takes the indentation out of its html`` and svg`` ones. */
export function minifyTemplates(code: string, path: string): string {
  const edits: [start: number, end: number, text: string][] = [];
  const visit = ({ tag, quasi: { quasis } }: ESTree.TaggedTemplateExpression): void => {
    const name = tag.type === 'Identifier' ? tag.name : '';
    const keepsSpace = quasis.some(({ value }) => /<(pre|textarea)\b/.test(value.raw));
    for (const { start, value } of quasis) {
      // In TypeScript's tree a part of a template starts at the delimiter before it.
      const replace = (text: string): number => edits.push([start + 1, start + 1 + value.raw.length, text]);
      if (name === 'css' && quasis.length === 1) replace(minifyCss(value.cooked ?? '', path));
      else if (/^(html|svg)$/.test(name) && !keepsSpace) replace(value.raw.replace(/\n */g, ' '));
    }
  };
  new Visitor({ TaggedTemplateExpression: visit }).visit(parseSync(path, code).program);
  return edits
    .sort(([a], [b]) => b - a)
    .reduce((result, [start, end, text]) => result.slice(0, start) + text + result.slice(end), code);
}

/** To a minifier Lit's templates are strings, which it must leave alone. */
export function templatesPlugin(): Plugin {
  return {
    name: 'templates',
    apply: 'build',
    enforce: 'pre',
    transform: {
      filter: { id: /\.ts$/, code: "from 'lit'" },
      // A checkout may have Windows line ends, which a template's text does not keep.
      handler: (code, id) => ({ code: minifyTemplates(code.replaceAll('\r\n', '\n'), id), map: null }),
    },
  };
}
