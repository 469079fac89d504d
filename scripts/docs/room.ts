// Takes the picture of docs/room.md: the built app, measuring the browser test's simulated room.
import { chromium } from '@playwright/test';
import { SIMULATED_ROOM, simulateRoom } from '../../e2e/support/simulated-room.ts';
import { serve } from '../../src/hosts/cli/static-server.ts';
import { chromiumOptions } from '../browsers.ts';

const { server, url } = await serve('dist/app', 0);
const browser = await chromium.launch(chromiumOptions());
try {
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, colorScheme: 'dark' });
  const press = (name: string): Promise<void> => page.getByRole('button', { name, exact: true }).click();
  await page.addInitScript(simulateRoom, SIMULATED_ROOM);
  await page.goto(url);
  // Each waits for the step before it.
  for (const name of ['Correct', 'Room', 'Measure this seat', 'Measure again through it']) await press(name);
  await page.getByText('Measured again, the first seat').waitFor();
  await page.mouse.move(0, 0);
  await page.locator('lattice-eq-room').screenshot({ path: 'docs/images/room.png' });
} finally {
  await browser.close();
  server.close();
}
