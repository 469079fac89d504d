// Builds everything that ships: dist/lib, dist/types, dist/bin and dist/app.
import { execFileSync } from 'node:child_process';
import { rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { build } from 'vite';
import { kernelPlugin } from './kernel-plugin.ts';
import { bundleWorklet, workletPlugin } from './worklet-plugin.ts';

const ENTRIES = ['index', 'core', 'design', 'elements', 'formats', 'fit'];

await rm('dist', { recursive: true, force: true });

await build({
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  plugins: [kernelPlugin(), workletPlugin()],
  build: {
    outDir: 'dist/lib',
    target: 'es2022',
    minify: false,
    lib: { entry: ENTRIES.map((name) => `src/entries/${name}.ts`), formats: ['es'] },
    // Lit and yaml are bundled, so that a plain <script type="module"> needs no import map.
    rolldownOptions: {
      checks: { pluginTimings: false },
      external: ['standardized-audio-context'],
      output: { chunkFileNames: 'shared/[name].js' },
    },
  },
});
await writeFile('dist/lib/worklet.js', (await bundleWorklet()).code);

execFileSync(
  process.execPath,
  [createRequire(import.meta.url).resolve('typescript/bin/tsc'), '-p', 'tsconfig.types.json'],
  { stdio: 'inherit' },
);

await build({
  configFile: false,
  logLevel: 'warn',
  publicDir: false,
  // Its libraries are bundled, so that users of the package install nothing for it.
  ssr: { noExternal: true },
  build: {
    outDir: 'dist/bin',
    target: 'node20',
    ssr: 'src/hosts/cli/main.ts',
    rolldownOptions: { output: { entryFileNames: 'lattice-eq.js' } },
  },
});

await build({ logLevel: 'warn' });
console.log('Built dist/');
