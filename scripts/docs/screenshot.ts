// Takes the README's screenshot of the built app, and renders the app's icons from public/icon.svg.
import { chromium } from '@playwright/test';
import { serve } from '../../src/hosts/cli/static-server.ts';
import { toFragment } from '../../src/session/share-link.ts';
import { parsePreset } from '../../src/preset/parse.ts';
import { chromiumOptions } from '../browsers.ts';

const PRESET = parsePreset({
  name: 'Late mix',
  bands: [
    { type: 'highpass', design: 'butterworth', order: 4, frequencyHz: 30 },
    { frequencyHz: 85, gainDb: 4.5, q: 1.1 },
    { frequencyHz: 340, gainDb: -5, q: 2 },
    { design: 'elliptic', order: 4, frequencyHz: 1800, gainDb: 6, q: 1.1 },
    { frequencyHz: 5200, gainDb: -3.5, q: 3.5 },
    { type: 'highshelf', design: 'matched', frequencyHz: 10_000, gainDb: 3.5 },
  ],
});

const { server, url } = await serve('dist/app', 0);
const browser = await chromium.launch(chromiumOptions());
try {
  const page = await browser.newPage({
    viewport: { width: 1200, height: 620 },
    deviceScaleFactor: 1.5,
    colorScheme: 'dark',
  });
  await page.goto(url + toFragment(PRESET));
  await page.getByRole('button', { name: 'Dismiss' }).click();
  await page.getByRole('slider', { name: 'Band 4' }).click();
  await page.getByRole('button', { name: 'Play' }).click();
  await page.waitForTimeout(3600);
  await page.screenshot({ path: 'docs/images/editor.png' });

  for (const size of [192, 512]) {
    const icon = await browser.newPage({ viewport: { width: size, height: size } });
    await icon.goto(`${url}icon.svg`);
    await icon.screenshot({ path: `public/icon-${size}.png` });
  }
} finally {
  await browser.close();
  server.close();
}
