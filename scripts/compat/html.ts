import { parseFragment, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { usesInCss } from './css.ts';
import { useOf, type FeatureUse } from './data.ts';

/** What a page or a Lit template needs, with its styles. `offset` is where it starts in its file. */
export function usesInHtml(text: string, offset: number): FeatureUse[] {
  const inNode = (node: Tree.ChildNode): FeatureUse[] => {
    const at = offset + (node.sourceCodeLocation?.startOffset ?? 0);
    if ('value' in node) return node.parentNode?.nodeName === 'style' ? usesInCss(node.value, at) : [];
    if (!('tagName' in node)) return [];
    const homes = [`html.elements.${node.tagName}`, `svg.elements.${node.tagName}`];
    const inAttribute = ({ name, value }: Tree.Element['attrs'][number]): FeatureUse[] => {
      const place = node.sourceCodeLocation?.attrs?.[name];
      const start = place ? offset + place.startOffset : at;
      if (name === 'style') return usesInCss(value, start + 'style="'.length, 'declarationList');
      // The parser has put the name in lower case.
      const bare = text.slice(start - offset, start - offset + name.length).replace(/^[@.?]/, '');
      const member = name.startsWith('@') ? `${bare}_event` : bare;
      const owners = /^[@.]/.test(name)
        ? interfacesOf(node.tagName)
        : [...homes, 'html.global_attributes', 'svg.global_attributes'];
      const paths = owners.map((owner) => `${owner}.${member}`);
      const ofValue = paths.flatMap((path) => [`${path}.${value}`, `${path}_${value}`]);
      return [...useOf(start, ...paths), ...useOf(start, ...ofValue)];
    };
    const { childNodes } = 'content' in node ? node.content : node;
    return [...useOf(at, ...homes), ...node.attrs.flatMap(inAttribute), ...childNodes.flatMap(inNode)];
  };
  return parseFragment(text, { sourceCodeLocationInfo: true }).childNodes.flatMap(inNode);
}

function interfacesOf(tagName: string): string[] {
  return [`api.HTML${tagName[0].toUpperCase()}${tagName.slice(1)}Element`, 'api.HTMLElement', 'api.Element'];
}
