import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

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
  audio: ['preset', 'design', 'engine', 'analysis', 'media'],
  ui: ['preset', 'design', 'analysis'],
  app: ['preset', 'design', 'fit', 'formats', 'engine', 'analysis', 'lab', 'media', 'audio', 'ui'],
};

const oneWayImports = Object.entries(LAYERS).map(([layer, allowed]) => {
  const forbidden = Object.keys(LAYERS).filter((other) => other !== layer && !allowed.includes(other));
  const regex = `^(\\.\\./)+(${[...forbidden, 'entries'].join('|')})/`;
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
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['{src,worklet,bin,scripts,bench}/**/*.ts'],
    ignores: ['src/engine/{kernel,limiter}/**'],
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  { files: ['e2e/**'], languageOptions: { globals: { kit: 'readonly' } } },
  oneWayImports,
);
