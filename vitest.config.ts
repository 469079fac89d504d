import { defineConfig } from 'vitest/config';
import { kernelPlugin } from './scripts/build/kernel-plugin.ts';
import { workletPlugin } from './scripts/build/worklet-plugin.ts';

const project = (build, include) => ({
  plugins: [kernelPlugin(build), workletPlugin()],
  // Loading the modules anew for each file would take a quarter of the time.
  test: { name: build, include, testTimeout: 120_000, isolate: false },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    globalSetup: 'test/support/obtain-ffmpeg.ts',
    // The kernel's tests run a second time, in a build with bounds checks.
    projects: [project('fast', ['test/**/*.test.ts']), project('checked', ['test/{engine,worklet}/*.test.ts'])],
  },
});
