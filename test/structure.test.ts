import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const pageless = import.meta.glob(['../src/{session,media,live}/**/*.ts', '!**/*.worker.ts']);
const sources = Object.keys(import.meta.glob('../{src,worklet}/**/*.ts'));

test.each(Object.keys(pageless))('%s loads in Node', async (path) => {
  await expect(pageless[path]()).resolves.toBeTypeOf('object');
});

test('no two types, and no two exported constants, share a name', () => {
  const declaration = /^(?:(?:export )?(?:abstract )?(?:interface|type|class|enum)|export const) ([A-Z]\w+)/gm;
  const names = sources.flatMap((path) =>
    Array.from(readFileSync(new URL(path, import.meta.url), 'utf8').matchAll(declaration), ([, name]) => name),
  );
  expect(names.length).toBeGreaterThan(200);
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
});
