import { expect, expectLevel, test } from './support/fixtures.js';
import { TONE_DBFS } from './support/wav.js';

test('a dynamic band is set in the panel, heard, and drawn as it moves', async ({ app, page }) => {
  await app.open([{ frequencyHz: 1000, gainDb: 2 }]);
  await app.playTone();
  await app.handle(1).click();
  await app.button('Dynamics').click();
  await page.getByRole('checkbox', { name: 'Follow the level' }).check();
  await expectLevel(page, TONE_DBFS + 2 - 5);
  await app.type('Range', '-10');
  await app.type('Ratio', '5:1');
  await app.type('Attack', '20');
  await app.type('Release', '0,2 s');
  await app.type('Threshold', '-30 dB');
  expect((await app.bands())[0].dynamic).toEqual({
    rangeDb: -10,
    thresholdDb: -30,
    ratio: 5,
    attackSeconds: 0.02,
    releaseSeconds: 0.2,
  });
  await expectLevel(page, TONE_DBFS + 2 - 8);

  const footOf = (selector) =>
    page
      .locator(selector)
      .first()
      .evaluate((one) => one.getBoundingClientRect().bottom);
  const missOf = async (selector, gainDb) => Math.abs((await footOf(selector)) - (await app.pointAt(1000, gainDb)).y);
  expect(await missOf('.handle .range', -8)).toBeLessThan(3);
  await expect.poll(() => missOf('.totals path', -6)).toBeLessThan(3);
  await app.button('Pause').click();
  await expect.poll(() => missOf('.totals path', 0)).toBeLessThan(3);

  await page.reload();
  await expect(app.handle(1)).toHaveAttribute('aria-valuetext', /dynamic by minus 10 decibels/);
});

test('the de-esser turns down a loud 7 kHz and leaves 1 kHz alone', async ({ app, page }) => {
  await app.open([]);
  await app.button('Presets').click();
  await app.button('De-esser').click();
  await app.playTone(7000);
  await expectLevel(page, TONE_DBFS - 10);
  await app.playTone(1000);
  await expectLevel(page, TONE_DBFS);
});
