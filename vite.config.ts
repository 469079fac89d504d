import { defineConfig } from 'vite';
import { kernelPlugin } from './scripts/build/kernel-plugin.ts';
import { offlinePlugin } from './scripts/build/offline-plugin.ts';
import { workletPlugin } from './scripts/build/worklet-plugin.ts';

/** The app. scripts/build/build.ts adds the library. */
export default defineConfig({
  // Relative URLs let the app be served from any path.
  base: './',
  plugins: [kernelPlugin(), workletPlugin(), offlinePlugin()],
  worker: { format: 'es', plugins: () => [kernelPlugin()] },
  build: {
    outDir: 'dist/app',
    target: 'es2022',
    rolldownOptions: { checks: { pluginTimings: false, ineffectiveDynamicImport: false } },
  },
});
