import { defineConfig } from '@playwright/test';
import { FAKE_MICROPHONE } from './e2e/support/wav.js';
import { chromiumOptions, firefoxOptions } from './scripts/browsers.js';

const withFirefox = Boolean(process.env.CI || process.env.LATTICE_EQ_FIREFOX);

export default defineConfig({
  testDir: 'e2e',
  globalSetup: withFirefox ? './e2e/support/sound-server.ts' : undefined,
  timeout: 60_000,
  workers: 2,
  // Live audio and timed gestures can be upset by a shared machine that stalls.
  retries: process.env.CI ? 2 : 0,
  expect: { timeout: 15_000 },
  forbidOnly: true,
  reporter: [['list'], ['./e2e/support/retried-reporter.ts']],
  projects: [
    { name: 'chromium', use: { browserName: 'chromium', launchOptions: chromiumOptions(...FAKE_MICROPHONE) } },
    ...(withFirefox
      ? [
          {
            name: 'firefox',
            testMatch: ['audio.spec.ts', 'codecs.spec.ts', 'live.spec.ts', 'node.spec.ts'],
            use: { browserName: 'firefox', launchOptions: firefoxOptions() },
          },
        ]
      : []),
  ],
});
