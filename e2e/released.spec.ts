import { expect, test } from './support/fixtures.js';
import { RELEASES } from './support/released.js';

const withoutIds = (preset) => ({ ...preset, bands: preset.bands.map((band) => ({ ...band, id: undefined })) });

for (const { version, read } of RELEASES) {
  test(`the session, library and link stored by ${version} open whole`, async ({ app, page }) => {
    const { localStorage: stored, link, presets } = JSON.parse(read('stored.json'));
    const session = JSON.parse(stored['lattice-eq.session']);
    await page.addInitScript(
      (all) => location.host && !localStorage.length && Object.assign(localStorage, all),
      stored,
    );
    await app.open();
    for (const slot of [1 - session.activeSlot, session.activeSlot]) {
      await app.button(`Setting ${'AB'[slot]}`).click();
      expect(await app.preset()).toEqual(session.slots[slot]);
    }
    // This has been written again, from what the app understood.
    expect(await page.evaluate(() => JSON.parse(sessionStorage['lattice-eq.session']))).toMatchObject(session);

    for (const preset of presets) {
      await app.openPresets();
      await app.button(preset.name).click();
      expect(withoutIds(await app.preset())).toEqual(preset);
    }
    await page.goto(app.url + link);
    await expect.poll(async () => withoutIds(await app.preset())).toEqual(presets[0]);
    await expect(page.getByRole('alert').filter({ hasText: /./ })).toHaveCount(0);
  });
}
