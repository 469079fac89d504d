import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { tsImport } from 'tsx/esm/api';
import ts from 'typescript-eslint';

const compat = await tsImport('./scripts/compat/plugin.ts', import.meta.url);

/** Each folder of src, and the others that it may import. */
const LAYERS = {
  preset: [],
  design: ['preset'],
  fit: ['preset', 'design'],
  formats: ['preset', 'design', 'fit'],
  engine: ['preset', 'design'],
  analysis: ['preset', 'design'],
  lab: ['preset', 'design', 'fit', 'analysis'],
  media: ['preset', 'design', 'engine', 'analysis'],
  session: ['preset', 'design', 'analysis', 'media'],
  webaudio: ['preset', 'design', 'engine'],
  live: ['preset', 'design', 'fit', 'engine', 'analysis', 'media', 'session', 'webaudio'],
  ui: ['preset', 'design', 'analysis', 'session', 'webaudio'],
};

/** These run in Node and in workers, so they keep to what both have. Decoding asks for WebCodecs where it is there. */
const PAGELESS = ['preset', 'design', 'fit', 'formats', 'engine', 'analysis', 'lab', 'media', 'session'];
const PAGE_GLOBALS = [
  ...Object.keys(globals.browser).filter((name) => !(name in globals['shared-node-browser'])),
  'navigator',
  'localStorage',
  'sessionStorage',
].filter((name, i, all) => all.indexOf(name) === i && !['AudioDecoder', 'EncodedAudioChunk'].includes(name));

const oneWayImports = Object.entries(LAYERS).map(([layer, allowed]) => {
  const forbidden = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const regex = `^(\\.\\./)+(${[...forbidden, 'hosts', 'entries'].join('|')})/`;
  return {
    files: [`src/${layer}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex, message: 'Imports run one way.' }] }] },
  };
});

export default defineConfig(
  { ignores: ['dist', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{src,worklet,scripts,bench}/**/*.ts'],
    ignores: ['src/engine/{kernel,limiter}/**'],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: ['{src,worklet}/**/*.ts', 'index.html'],
    ignores: ['src/engine/{kernel,limiter}/**', 'src/hosts/cli/**'],
    plugins: { browsers: { rules: { compat: compat.rule } } },
    rules: { 'browsers/compat': 'error' },
  },
  { files: ['index.html'], languageOptions: { parser: compat.pageParser } },
  { files: ['e2e/**'], languageOptions: { globals: { kit: 'readonly' } } },
  oneWayImports,
  { files: [`src/{${PAGELESS.join()}}/**`], rules: { 'no-restricted-globals': ['error', ...PAGE_GLOBALS] } },
);
