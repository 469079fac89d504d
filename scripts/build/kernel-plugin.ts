import type { MemoryStream } from 'assemblyscript/asc';
import { createHash } from 'node:crypto';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { Plugin } from 'vite';

const ROOT = join(import.meta.dirname, '../..');
const IDS = ['virtual:kernel', 'virtual:limiter'];

/** The compiler's options. A checked build traps on an index out of range or a failed `assert`. */
const BUILDS = {
  fast: ['--uncheckedBehavior', 'always', '--noAssert'],
  checked: ['--uncheckedBehavior', 'never'],
};
type Build = keyof typeof BUILDS;

interface Compiled {
  base64: string;
  sources: string[];
}

interface Cached {
  /** For each of `IDS`. */
  codes: string[];
  sources: string[];
  digest: string;
}

/** Compiles the AssemblyScript in one folder of src/engine. */
async function compile(folder: string, features: string, build: Build): Promise<Compiled> {
  const { default: asc } = await import('assemblyscript/asc');
  const sources: string[] = [];
  let base64 = '';
  // The kernel gives memory back, which needs the allocator of this runtime. Its collector never runs.
  const runtime = folder === 'kernel' ? 'minimal' : 'stub';
  const options = ['-O3', '--runtime', runtime, '--enable', features, ...BUILDS[build], '--use', 'abort='];
  const { error, stderr } = await asc.main(
    [`src/engine/${folder}/index.ts`, '--baseDir', ROOT, '--outFile', 'kernel.wasm', ...options],
    {
      // Imports end in .js, as TypeScript wants them, and the compiler appends .ts.
      readFile: async (name, baseDir) => {
        const path = resolve(baseDir, name.replace(/\.js\.ts$/, '.ts'));
        const text = await readFile(path, 'utf8').catch(() => null);
        if (text !== null) sources.push(path);
        // TypeScript's tools cannot parse a decorator on a function, so the source has it as a comment.
        return text?.replaceAll('// @inline', '@inline') ?? null;
      },
      writeFile: (_name, contents) => void (base64 = Buffer.from(contents).toString('base64')),
    },
  );
  if (error) throw new Error(`The ${folder} did not compile.\n${(stderr as MemoryStream).toString()}`);
  return { base64, sources };
}

/** Compiling takes seconds, so the modules are kept until one of their sources, or this file, changes. */
async function modules(build: Build): Promise<Cached> {
  const cachePath = join(ROOT, `node_modules/.cache/kernel-${build}.json`);
  const cached = await readFile(cachePath, 'utf8')
    .then((text) => JSON.parse(text) as Cached)
    .catch(() => undefined);
  if (cached && cached.digest === (await digestOf(cached.sources))) return cached;

  const plain = await compile('kernel', 'simd', build);
  const relaxed = await compile('kernel', 'simd,relaxed-simd', build);
  const limiter = await compile('limiter', 'simd', build);
  const sources = [
    ...plain.sources,
    ...limiter.sources,
    join(import.meta.dirname, 'kernel-plugin.ts'),
    join(ROOT, 'package.json'),
  ];
  const code = `export const plainSimd = '${plain.base64}';\nexport const relaxedSimd = '${relaxed.base64}';`;
  const result = { codes: [code, `export default '${limiter.base64}';`], sources, digest: await digestOf(sources) };
  await mkdir(dirname(cachePath), { recursive: true });
  await writeFile(cachePath, JSON.stringify(result));
  return result;
}

async function digestOf(paths: string[]): Promise<string> {
  const texts = await Promise.all(paths.map((path) => readFile(path, 'utf8').catch(() => '')));
  return createHash('sha256')
    .update([ROOT, ...texts].join('\0'))
    .digest('hex');
}

const compiling: Partial<Record<Build, Promise<Cached>>> = {};

/** Serves `virtual:kernel`: the kernel with and without relaxed SIMD, and `virtual:limiter`, in base64. */
export function kernelPlugin(build: Build = 'fast'): Plugin {
  return {
    name: 'kernel',
    resolveId: (id) => (IDS.includes(id) ? `\0${id}` : undefined),
    async load(id) {
      const index = IDS.indexOf(id.slice(1));
      if (index < 0) return;
      const { codes, sources } = await (compiling[build] ??= modules(build).finally(() => delete compiling[build]));
      for (const source of sources) this.addWatchFile(source);
      return codes[index];
    },
  };
}
