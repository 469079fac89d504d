import { defineConfig } from 'vitest/config';
import { kernelPlugin } from './scripts/build/kernel-plugin.ts';
import { workletPlugin } from './scripts/build/worklet-plugin.ts';

export default defineConfig({
  plugins: [kernelPlugin(), workletPlugin()],
  test: { include: ['test/**/*.test.ts'], testTimeout: 120_000, maxWorkers: 2 },
});
