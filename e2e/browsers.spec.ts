import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { bundleScript } from '../scripts/build/bundle-script.js';
import { serve } from '../src/hosts/cli/static-server.js';
import { expect, test } from './support/fixtures.js';

/** Runs in the page: style sheets no longer understand light-dark(), and there is nothing to capture with. */
function withoutNewerFeatures() {
  const [{ replaceSync }, { supports }] = [CSSStyleSheet.prototype, CSS];
  const unknown = (text) => text.replaceAll('light-dark(', 'unknown(');
  CSSStyleSheet.prototype.replaceSync = function (text) {
    replaceSync.call(this, unknown(text));
  };
  CSS.supports = (...args) => supports(...args.map(unknown));
  delete Navigator.prototype.mediaDevices;
}

test('the oldest browsers get both themes and plain words, and older ones a sentence', async ({ app, page }) => {
  await page.addInitScript(withoutNewerFeatures);
  await app.open([{ gainDb: 6 }]);
  const editor = page.locator('lattice-eq-app-editor');
  // #171b23 and #e9ecf2
  const [onLight, onDark] = [/^color\(srgb 0\.090\d* 0\.105/, /^color\(srgb 0\.913\d* 0\.925/];
  await expect(editor).toHaveCSS('color', onLight);
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect(editor).toHaveCSS('color', onDark);
  await app.button('More').click();
  await app.select('Theme').selectOption('Light');
  await expect(editor).toHaveCSS('color', onLight);

  const opened = page.waitForEvent('popup');
  await page.getByRole('link', { name: 'Licences' }).click();
  await expect((await opened).locator('body')).toContainText(/assemblyscript[^]*lit-html[^]*yaml/);

  await app.button('Microphone').click();
  await expect(page.getByRole('alert')).toContainText('This browser gives pages no microphone');
  const sentence = page.getByText('It needs Safari 17, Firefox 128, Chrome 116');
  await expect(sentence).toBeHidden();

  await page.addInitScript(() => delete HTMLElement.prototype.popover);
  await page.reload();
  await expect(sentence).toBeVisible();
});

test('a rare file is cached at its first use, and outlasts updates', async ({ page }) => {
  const folder = test.info().outputPath('site');
  await mkdir(folder, { recursive: true });
  for (const file of ['index.html', 'used.txt', 'unused.txt']) await writeFile(join(folder, file), file);
  const { server, url } = await serve(folder, 0);
  const install = async (id) => {
    const BUILD = JSON.stringify({ id, files: ['./'], rareFiles: ['used.txt', 'unused.txt'] });
    await writeFile(join(folder, `${id}.js`), (await bundleScript('src/hosts/web/service-worker.ts', { BUILD })).code);
    await page.evaluate(async (script) => {
      const { installing } = await navigator.serviceWorker.register(script);
      installing.postMessage('take over');
      await new Promise((resolve) => (installing.onstatechange = () => installing.state === 'activated' && resolve()));
    }, `${id}.js`);
  };
  const read = (file) => page.evaluate(async (path) => (await fetch(path)).text(), file);

  await page.goto(url);
  await install('first');
  await read('used.txt');
  await expect.poll(() => page.evaluate(async () => (await caches.match('used.txt'))?.ok)).toBe(true);
  for (const file of ['used.txt', 'unused.txt']) await rm(join(folder, file));
  await install('second');
  await install('third');
  expect(await read('used.txt')).toBe('used.txt');
  expect(await read('unused.txt')).not.toBe('unused.txt');
  server.close();
});
