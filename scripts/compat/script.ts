import ts from 'typescript';
import { usesInCss } from './css.ts';
import { useOf, type FeatureUse } from './data.ts';
import { usesInHtml } from './html.ts';
import { homesOf, isPlatform, ownersOf } from './owners.ts';

const TAKES_SELECTOR = /^(querySelector(All)?|matches|closest)$/;

const globalPaths = (name: string): string[] => [...homesOf(name), `api.Window.${name}`];
const isGlobalObject = (node: ts.Node): boolean => /^\(*(globalThis|window|self)\b(?!\.)/.test(node.getText());

/** A template's text, with its expressions blanked out so that each character keeps its offset. */
function blanked(template: ts.TemplateLiteral): string {
  if (!ts.isTemplateExpression(template)) return template.getText().slice(1, -1);
  const blank = ({ literal, pos }: ts.TemplateSpan): string =>
    '_'.repeat(literal.getStart() - pos + '${}'.length) + literal.getText().replace(/^\}|(\$\{|`)$/g, '');
  return template.head.getText().slice(1, -2) + template.templateSpans.map(blank).join('');
}

/** What a module needs of the platform, with its Lit templates. Its syntax is the bundler's concern. */
export function usesInScript(file: ts.SourceFile, checker: ts.TypeChecker): FeatureUse[] {
  function member(receiver: ts.Node, name: string, at: ts.Node): FeatureUse[] {
    const keys = [name, `${name}_static`, `${name.replace(/^on/, '')}_event`];
    const owners = ownersOf(receiver, name, checker);
    const paths = owners.flatMap((owner) => keys.map((key) => `${owner}.${key}`));
    if (isGlobalObject(receiver)) paths.push(...globalPaths(name));
    if (owners.includes('api.CSSStyleDeclaration'))
      paths.push(`css.properties.${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`);
    return useOf(at.getStart(), ...paths);
  }

  /** What an expression names, apart from what its parts do. */
  function named(node: ts.Node): FeatureUse[] {
    if (ts.isPropertyAccessExpression(node)) return member(node.expression, node.name.text, node.name);
    if (ts.isElementAccessExpression(node) && ts.isStringLiteral(node.argumentExpression))
      return member(node.expression, node.argumentExpression.text, node.argumentExpression);
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      const holder = node.parent.parent;
      const receiver = (ts.isVariableDeclaration(holder) && holder.initializer) || node.parent;
      return member(receiver, (node.propertyName ?? node.name).getText(), node);
    }
    if (!ts.isIdentifier(node)) return [];
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
    if (!isShorthand && (node.parent as ts.NamedDeclaration).name === node) return [];
    const uses = useOf(node.getStart(), ...globalPaths(node.text), `api.Window.${node.text.slice(2)}_event`);
    if (uses.length === 0) return [];
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    return symbol?.declarations?.some(isPlatform) ? uses : [];
  }

  /** The constructor, and the options, event or selector that a call is given. */
  function called(call: ts.CallExpression | ts.NewExpression): FeatureUse[] {
    const { expression } = call;
    const callee = named(expression).at(0)?.feature;
    if (!callee) return [];
    const name = callee.slice(callee.lastIndexOf('.') + 1);
    const feature = ts.isNewExpression(call) ? `${callee}.${name}` : callee;
    const inArgument = (argument: ts.Expression): FeatureUse[] => {
      if (ts.isObjectLiteralExpression(argument))
        return argument.properties.flatMap((option) => {
          const key = option.name?.getText();
          const forms = [`options_${key}_parameter`, `${key}_parameter`, `${key}_option`, key];
          return useOf(option.getStart(), ...forms.map((form) => `${feature}.${form}`));
        });
      if (!ts.isStringLiteralLike(argument)) return [];
      if (TAKES_SELECTOR.test(name)) return usesInCss(argument.text, argument.getStart() + 1, 'selectorList');
      if (name !== 'addEventListener') return [];
      return ts.isPropertyAccessExpression(expression)
        ? member(expression.expression, `on${argument.text}`, argument)
        : useOf(argument.getStart(), `api.Window.${argument.text}_event`);
    };
    const constructed = ts.isNewExpression(call) ? useOf(expression.getStart(), feature) : [];
    return [...named(expression), ...constructed, ...(call.arguments ?? []).flatMap(inArgument)];
  }

  function usesAt(node: ts.Node): FeatureUse[] {
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return called(node);
    if (ts.isForOfStatement(node))
      return member(node.expression, node.awaitModifier ? '@@asyncIterator' : '@@iterator', node.expression);
    if (!ts.isTaggedTemplateExpression(node)) return named(node);
    const [tag, text, offset] = [node.tag.getText(), blanked(node.template), node.template.getStart() + 1];
    if (tag === 'css') return usesInCss(text, offset);
    return tag === 'html' || tag === 'svg' ? usesInHtml(text, offset) : [];
  }

  const uses: FeatureUse[] = [];
  const visit = (node: ts.Node): void => {
    // A type needs nothing of a browser, but the class that another extends does.
    const isBase = ts.isExpressionWithTypeArguments(node);
    if ((ts.isTypeNode(node) && !isBase) || ts.isInterfaceDeclaration(node) || ts.isImportDeclaration(node)) return;
    uses.push(...usesAt(node));
    node.forEachChild(visit);
  };
  visit(file);
  return uses;
}
