import { defineConfig } from 'vite';
import { Contents } from './scripts/build/contents.ts';
import { kernelPlugin } from './scripts/build/kernel-plugin.ts';
import { licencesPlugin } from './scripts/build/licences/plugin.ts';
import { offlinePlugin } from './scripts/build/offline-plugin.ts';
import { CSS_OPTIONS, templatesPlugin } from './scripts/build/templates-plugin.ts';
import { workletPlugin } from './scripts/build/worklet-plugin.ts';
import { BUILD_TARGET } from './scripts/supported-browsers.ts';

const contents = new Contents();

/** The app. scripts/build/build.ts adds the library. */
export default defineConfig({
  // Relative URLs let the app be served from any path.
  base: './',
  plugins: [
    kernelPlugin(),
    workletPlugin(),
    templatesPlugin(),
    contents.recorder(),
    licencesPlugin(contents),
    offlinePlugin(contents),
  ],
  worker: {
    format: 'es',
    plugins: () => [kernelPlugin(), contents.recorder()],
    // WebKit runs a worker's own script a second time if a chunk imports it, so what chunks share is kept apart.
    rolldownOptions: {
      output: {
        codeSplitting: { groups: [{ name: 'shared', tags: ['$initial'], test: (id) => !id.endsWith('.worker.ts') }] },
      },
    },
  },
  css: { lightningcss: CSS_OPTIONS },
  build: {
    outDir: 'dist/app',
    target: BUILD_TARGET,
    modulePreload: { polyfill: false },
    rolldownOptions: { checks: { pluginTimings: false, ineffectiveDynamicImport: false } },
  },
});
