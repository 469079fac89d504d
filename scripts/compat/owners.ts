// From TypeScript's declarations to the places in MDN's data where a member may be filed.
import ts from 'typescript';

/** Where the two differ. */
const RENAMES: [declared: RegExp, filed: string][] = [
  [/^Readonly(?=Array|Set|Map)|Constructor$/, ''],
  [/^IteratorObject$/, 'Iterator'],
  [/^(Callable|Newable)Function$/, 'Function'],
];
const TYPED_ARRAY = /^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/;

/** Whether it declares a part of the platform, and not of this project or of a library. */
export function isPlatform(declaration: ts.Node): boolean {
  return /\/node_modules\/(typescript\/lib|@types\/(dom-[^/]+|node))\//.test(declaration.getSourceFile().fileName);
}

export function homesOf(declared: string): string[] {
  const name = RENAMES.reduce((result, [from, to]) => result.replace(from, to), declared);
  const homes = ['api', 'javascript.builtins', 'javascript.builtins.Intl', 'webassembly.api'].map(
    (root) => `${root}.${name}`,
  );
  if (name === 'WebAssembly') return ['webassembly.api'];
  return TYPED_ARRAY.test(name) ? [...homes, 'javascript.builtins.TypedArray'] : homes;
}

/** The interface, namespace or constructor that a member is declared in. */
function containerOf(member: ts.Declaration): string[] {
  const isNamed = (node: ts.Node): boolean =>
    ts.isInterfaceDeclaration(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isVariableDeclaration(node) ||
    ts.isClassDeclaration(node);
  const container = ts.findAncestor(member.parent, isNamed) as ts.NamedDeclaration | undefined;
  return container?.name ? [container.name.getText()] : [];
}

/** The platform's types that `type` is or extends. The data files a mixin's members under each of its users. */
function lineageOf(type: ts.Type, checker: ts.TypeChecker): string[] {
  if (type.isUnionOrIntersection()) return type.types.flatMap((each) => lineageOf(each, checker));
  const symbol = checker.getApparentType(type).getSymbol();
  if (!symbol) return [];
  const declared = checker.getDeclaredTypeOfSymbol(symbol);
  const bases = declared.isClassOrInterface() ? checker.getBaseTypes(declared) : [];
  const own = symbol.declarations?.some(isPlatform) ? [symbol.name] : [];
  return [...own, ...bases.flatMap((base) => lineageOf(base, checker))];
}

/** Where the member `name` of `receiver` may be filed, the likeliest first. A cast hides nothing. */
export function ownersOf(receiver: ts.Node, name: string, checker: ts.TypeChecker): string[] {
  const type = checker.getNonNullableType(checker.getTypeAtLocation(receiver));
  const declarations = checker.getApparentType(type).getProperty(name)?.declarations ?? [];
  if (declarations.some((each) => ts.isClassElement(each) && ts.isClassLike(each.parent) && !isPlatform(each)))
    return [];
  const names = [...lineageOf(type, checker), ...declarations.filter(isPlatform).flatMap(containerOf)];
  const isWrapped = ts.isParenthesizedExpression(receiver) || ts.isAsExpression(receiver);
  return [...names.flatMap(homesOf), ...(isWrapped ? ownersOf(receiver.expression, name, checker) : [])];
}
