import { expect, speakerLevel, test } from './support/fixtures.js';

test('the lab studies the selected band, ranks the structures, and plays and lists the chosen one', async ({
  app,
  page,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.open([{ gainDb: 3 }, { frequencyHz: 120, gainDb: 6, q: 0.3 }]);
  await app.handle(2).click();
  await app.button('Lab').click();
  await expect(app.select('Band').locator(':checked')).toHaveText(/^2\. Bell, 120 Hz/);
  const rows = page.locator('tbody tr');
  await expect(rows).toHaveCount(14);
  await expect(rows.filter({ hasText: 'Canonical' })).toContainText('Overflow');
  await rows.filter({ hasText: 'Gold-Rader' }).click();
  await expect(page.getByText('needs complex poles')).toBeVisible();

  await rows.filter({ hasText: 'Kingsbury' }).click();
  await app.select('Coefficients').selectOption('12 bits');
  await expect(page.locator('pre')).toContainText('Kingsbury, 12-bit');
  await expect(page.locator('lattice-eq-plot')).toHaveCount(3);
  await app.button('Copy the coefficients').click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/k1 += +\d+ \/ 2\^11/);

  await app.button('Hear only its error').click();
  await expect(page.locator('.playing')).toContainText(/Kingsbury: its error alone, at \+\d+ dB/);
  await expect.poll(() => speakerLevel(page)).toBeGreaterThan(-40);
  await app.button('Editor').click();
  await expect.poll(() => speakerLevel(page)).toBeLessThan(-100);
});
