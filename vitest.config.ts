import { defineConfig } from 'vitest/config';
import { kernelPlugin } from './scripts/build/kernel-plugin.ts';
import { workletPlugin } from './scripts/build/worklet-plugin.ts';

const project = (build, include) => ({
  plugins: [kernelPlugin(build), workletPlugin()],
  test: { name: build, include, testTimeout: 120_000 },
});

export default defineConfig({
  test: {
    maxWorkers: 2,
    globalSetup: 'test/support/obtain-ffmpeg.ts',
    // The kernel's tests run a second time, in a build with bounds checks.
    projects: [project('fast', ['test/**/*.test.ts']), project('checked', ['test/{engine,worklet}/*.test.ts'])],
  },
});
