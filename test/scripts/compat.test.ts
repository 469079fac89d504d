import ts from 'typescript';
import { expect, test } from 'vitest';
import { usesInHtml } from '../../scripts/compat/html.ts';
import { problemsIn } from '../../scripts/compat/plugin.ts';
import { usesInScript } from '../../scripts/compat/script.ts';

const style = (text) => `css\`${text}\``;
const CAUGHT = [
  ['Promise.withResolvers()', 'javascript.builtins.Promise.withResolvers'],
  ['(a: ReadonlySet<1>) => a.union(a)', 'javascript.builtins.Set.union'],
  ['[1].values().map(String)', 'javascript.builtins.Iterator.map'],
  ['new Uint8Array(1).toBase64()', 'javascript.builtins.Uint8Array.toBase64'],
  ['new Float16Array(1)', 'javascript.builtins.Float16Array'],
  ['requestIdleCallback(String)', 'api.Window.requestIdleCallback'],
  ['globalThis.AudioDecoder', 'api.AudioDecoder'],
  ['AbortSignal.any([])', 'api.AbortSignal.any_static'],
  ['(a?: Response) => a?.bytes()', 'api.Response.bytes'],
  ['({ outputLatency }: AudioContext) => 0', 'api.AudioContext.outputLatency'],
  ['class A extends HTMLElement { a = this.checkVisibility() }', 'api.Element.checkVisibility'],
  ['(navigator as unknown as { gpu: 1 }).gpu', 'api.Navigator.gpu'],
  ['async (a: ReadableStream) => { for await (const b of a); }', 'api.ReadableStream.@@asyncIterator'],
  ['document.body.addEventListener("scrollend", String)', 'api.Element.scrollend_event'],
  ['document.body.focus({ focusVisible: true })', 'api.HTMLElement.focus.options_focusVisible_parameter'],
  ['document.body.matches(":state(on)")', 'css.selectors.state'],
  ['document.body.style.viewTransitionName', 'css.properties.view-transition-name'],
  [style('a { anchor-name: --a }'), 'css.properties.anchor-name'],
  [style('a { justify-content: safe center }'), 'css.properties.justify-content.safe'],
  [style('a { top: ${1}; --a: var(--b, light-dark(red, tan)) }'), 'css.types.color.light-dark'],
  [style('a { color: rgb(from red r g b) }'), 'css.types.color.rgb.relative_syntax'],
  [style('a { top: 1rcap }'), 'css.types.length.rcap'],
  [style('a:open { top: 0 }'), 'css.selectors.open'],
  [style('@starting-style { a { top: 0 } }'), 'css.at-rules.starting-style'],
  [style('@media (scripting: none) {}'), 'css.at-rules.media.scripting'],
  [style('a { & b { top: 0 } }'), 'css.selectors.nesting'],
  [style('a { top: 0; .b { top: 0 } }'), 'css.selectors.nesting'],
  [style('a { b:hover { top: 0 } }'), 'css.selectors.nesting'],
  ['html`<p id=${`a`} popover="hint"></p>`', 'html.global_attributes.popover.hint'],
  ['html`<p>${html`<button commandfor=${1}></button>`}</p>`', 'html.elements.button.commandfor'],
  ['html`<search></search>`', 'html.elements.search'],
  ['html`<p @scrollend=${1}></p>`', 'api.Element.scrollend_event'],
  ['html`<p style="top: round(1px, 2px)"></p>`', 'css.types.round'],
];
const PASSED = [
  '[1].toSorted().at(0)',
  'let a: AudioDecoder',
  'const requestIdleCallback = { union: 1 }; requestIdleCallback.union',
  'class A extends HTMLElement { checkVisibility = () => true; a = this.checkVisibility() }',
  style('a:has(b) { color: color-mix(in srgb, red, tan); height: 1dvh }'),
  'html`<p popover></p>`',
  '// guarded: api.AudioDecoder, by its caller\nnew AudioDecoder(a).flush()',
  style('a { /* guarded: css.properties.anchor-name, as it only helps */ anchor-name: --a }'),
];
const WRONGLY_MARKED = '// guarded: api.AudioDecoder, by its caller\nAbortSignal.any([])';

const snippets = [...CAUGHT.map(([code]) => code), ...PASSED, WRONGLY_MARKED];
const nameOf = (code) => `/${snippets.indexOf(code)}.ts`;
const options = { lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'], types: [], moduleDetection: ts.ModuleDetectionKind.Force };
const host = ts.createCompilerHost(options, true);
const program = ts.createProgram(snippets.map(nameOf), options, {
  ...host,
  getSourceFile(name, version) {
    const code = snippets.find((each) => nameOf(each) === name);
    return code ? ts.createSourceFile(name, code, version, true) : host.getSourceFile(name, version);
  },
});
const problemsOf = (code) =>
  problemsIn(code, usesInScript(program.getSourceFile(nameOf(code)), program.getTypeChecker()));
const featuresIn = (problems) => problems.map(({ message }) => message.split(' ')[0]);

test.each(CAUGHT)('%s is caught', (code, feature) => {
  expect(featuresIn(problemsOf(code))).toContain(feature);
});

test.each(PASSED)('%s passes', (code) => {
  expect(problemsOf(code)).toEqual([]);
});

test('a mark allows only what it names, and one that allows nothing is reported', () => {
  expect(featuresIn(problemsOf(WRONGLY_MARKED))).toEqual(['api.AbortSignal.any_static', 'api.AudioDecoder']);
});

test("a page's styles are read, and a problem names its place and its browsers", () => {
  const page = '<!doctype html><head><style>a { color: light-dark(red, tan) }</style></head>';
  expect(problemsIn(page, usesInHtml(page, 0))).toEqual([
    { offset: page.indexOf('light-dark'), message: expect.stringMatching(/from chrome 116, .*safari 17/) },
  ]);
});
