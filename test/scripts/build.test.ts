import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { build } from 'vite';
import { afterAll, expect, test } from 'vitest';
import { Contents } from '../../scripts/build/contents.ts';
import { licencesPlugin } from '../../scripts/build/licences/plugin.ts';
import { offlinePlugin } from '../../scripts/build/offline-plugin.ts';
import { minifyTemplates } from '../../scripts/build/templates-plugin.ts';

const folder = mkdtempSync(join(tmpdir(), 'lattice-eq-build-'));
afterAll(() => rmSync(folder, { recursive: true }));

const library = (name, license, code = 'console.log(1)') => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, version: '1.0.0', license, repository: 'some/where' }),
  [`node_modules/${name}/LICENSE`]: `The terms of ${name}`,
  [`node_modules/${name}/index.js`]: `export default () => ${code};`,
});

/** Builds a site whose worker runs `code`. Returns what reads a built file. */
async function built(code, libraries) {
  const root = mkdtempSync(join(folder, 'site-'));
  const files = {
    'index.html': `<script type="module">new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })</script>`,
    'worker.js': code,
    ...libraries,
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const contents = new Contents();
  await build({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [contents.recorder(), licencesPlugin(contents), offlinePlugin(contents)],
    worker: { format: 'es', plugins: () => [contents.recorder()] },
  });
  return (path) => readFileSync(join(root, 'dist', path), 'utf8');
}

test("the notices cover a worker's parts and their native code, and not what was shaken out", async () => {
  const read = await built(`import unused from 'unused'; import('@audio/decode-eac3').then(console.log)`, {
    ...library('unused', 'GPL-3.0-only'),
    ...library('@audio/decode-eac3', 'LGPL-3.0-or-later'),
  });
  const text = read('licences.txt');
  expect(text).toContain('The terms of @audio/decode-eac3');
  expect(text).toContain('Source: https://github.com/some/where');
  expect(text).toMatch(/Compiled in: FFmpeg[^]*GNU GENERAL PUBLIC LICENSE[^]*Version 2\.1, February 1999/);
  expect(text).not.toContain('terms of unused');
  const [, files, rareFiles] = /files:(.*)rareFiles:\[(.*?)\]/.exec(read('service-worker.js').replace(/^.*?id:`/, ''));
  expect(files).toContain('licences.txt');
  expect(files).not.toContain('eac3');
  expect(rareFiles).toContain('eac3');
});

test.each([
  ['GPL-2.0-or-later', undefined, 'its licence is GPL-2.0-or-later'],
  ['(MIT AND GPL-3.0-only)', undefined, 'may not be bundled'],
  [undefined, undefined, 'its licence is unknown'],
  ['MIT', 'WebAssembly.compile()', 'List what is compiled into it'],
])('a package under %s that runs %s fails the build', async (licence, code, message) => {
  await expect(built(`import run from 'part'; run()`, library('part', licence, code))).rejects.toThrow(message);
});

test('templates are minified, and keep their meaning', () => {
  const source = [
    "const é = css`\n  a {\n    color: light-dark(red, tan); /* why */\n    content: '\\\\\\\\';\n  }\n`;",
    'html`<p>\n    ${html`<b>a</b>\n  <b>b</b>`}\n  </p>`;',
    'html`<pre>\n  a</pre>`; `\n  plain`;',
  ];
  expect(source.map((code) => minifyTemplates(code, 'a.ts'))).toEqual([
    'const é = css`a{color:light-dark(red,tan);content:"\\\\\\\\"}`;',
    'html`<p> ${html`<b>a</b> <b>b</b>`} </p>`;',
    source[2],
  ]);
});

test('no chunk of the built app imports a worker’s own script, which WebKit would run a second time', () => {
  const scripts = readdirSync('dist/app/assets').map((name) => readFileSync(join('dist/app/assets', name), 'utf8'));
  expect(scripts.filter((text) => /new Worker\(/.test(text)).length).toBeGreaterThan(0);
  expect(scripts.flatMap((text) => text.match(/(from|import)\s*["'`]\.\/\w+\.worker-.{8}\.js/g) ?? [])).toEqual([]);
});
