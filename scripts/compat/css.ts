import { parse, walk, type CssNode, type WalkContext } from 'css-tree';
import { entryOf, useOf, type FeatureUse } from './data.ts';

/** Functions are filed under the type that they make. */
const FUNCTION_HOMES = ['css.types', ...Object.keys(entryOf('css.types') ?? {}).map((type) => `css.types.${type}`)];

const UNIT_GROUPS: [unit: RegExp, group: string][] = [
  [/^cq/, 'container_query_length_units'],
  [/^dv/, 'viewport_percentage_units_dynamic'],
  [/^lv/, 'viewport_percentage_units_large'],
  [/^sv/, 'viewport_percentage_units_small'],
];

/** What a style sheet, a `style` attribute or a selector needs. `offset` is where it starts in its file. */
export function usesInCss(
  text: string,
  offset: number,
  context: 'stylesheet' | 'declarationList' | 'selectorList' = 'stylesheet',
): FeatureUse[] {
  const uses: FeatureUse[] = [];
  walk(parse(text, { context, offset, positions: true, parseCustomProperty: true }), function (node) {
    uses.push(...useOf(node.loc?.start.offset ?? offset, ...candidatesFor(node, this)));
  });
  return uses;
}

function candidatesFor(node: CssNode, { declaration, rule, atrule, function: call }: WalkContext): string[] {
  const property = `css.properties.${declaration?.property}`;
  switch (node.type) {
    case 'Declaration':
      return [`css.properties.${node.property}`, `css.at-rules.${atrule?.name}.${node.property}`];
    case 'Identifier':
      if (call && node.name === 'from') return [`css.types.color.${call.name}.relative_syntax`];
      return [`${property}.${node.name}`, `css.types.global_keywords.${node.name}`];
    case 'Function':
      return [property, ...FUNCTION_HOMES].map((home) => `${home}.${node.name}`);
    case 'Dimension':
      return [`css.types.length.${UNIT_GROUPS.find(([unit]) => unit.test(node.unit))?.[1] ?? node.unit}`];
    case 'PseudoClassSelector':
    case 'PseudoElementSelector':
      return [`css.selectors.${node.name}`];
    case 'Atrule':
      return [rule ? 'css.selectors.nesting' : `css.at-rules.${node.name}`];
    case 'Feature':
      return [`css.at-rules.${node.kind}.${node.name}`];
    case 'FeatureFunction':
      return node.feature === 'style'
        ? ['css.at-rules.container.style_queries_for_custom_properties']
        : [`css.at-rules.container.${node.feature}_queries`];
    case 'NestingSelector':
      return ['css.selectors.nesting'];
    // The parser leaves a nested rule unread unless it starts with "&".
    case 'Raw':
      return rule && node.value.includes('{') ? ['css.selectors.nesting'] : [];
    default:
      return [];
  }
}
