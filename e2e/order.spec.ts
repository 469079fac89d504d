// A later action beats an earlier one, however slow that is, and a message stays for as long as it is true.
import { expect, expectLevel, speakerLevel, test } from './support/fixtures.js';
import { TONE_DBFS, toneWav } from './support/wav.js';

/** Holds back the part of the app whose name matches. What it returns lets that go, and waits for its effects. */
async function holdBack(page, name) {
  let letGo;
  const held = new Promise((resolve) => (letGo = resolve));
  await page.context().route(name, (route) => held.then(() => route.continue()));
  return async () => {
    letGo();
    await page.waitForTimeout(1500);
  };
}

test('a slow file does not replace the microphone chosen after it', async ({ app, page }) => {
  const letGo = await holdBack(page, /reader\.worker/);
  await app.open([]);
  await app.chooseFile('slow.wav', toneWav(500, 1));
  await app.button('Microphone').click();
  await expect(app.button('Listen')).toBeVisible();
  await letGo();
  await expect(page.locator('.playing')).not.toContainText('slow.wav', { timeout: 1 });
});

test('Play, pressed while a slow file opens, does not cancel it', async ({ app, page }) => {
  const letGo = await holdBack(page, /reader\.worker/);
  await app.open([]);
  await app.chooseFile('slow.wav', toneWav(500, 1));
  await app.button('Play').click();
  await letGo();
  await expect(page.locator('.playing')).toContainText('slow.wav');
});

test('Lab and then Editor ends in the editor', async ({ app, page }) => {
  const letGo = await holdBack(page, /lab-view/);
  await app.open([]);
  await app.button('Lab').click();
  await app.button('Editor').click();
  await letGo();
  expect(await app.button('Editor').getAttribute('aria-pressed')).toBe('true');
});

test('a slow import does not replace the preset chosen after it', async ({ app, page }) => {
  const letGo = await holdBack(page, /exchange\.worker/);
  await app.open([]);
  await app.drop({ 'slow.txt': 'Filter: ON PK Fc 500 Hz Gain -7 dB Q 1' }, false);
  await app.openPresets();
  await app.button('Telephone').click();
  await letGo();
  expect((await app.preset()).name).toBe('Telephone');
});

test('after two quick changes, the microphone has the settings that the page shows', async ({ app, page }) => {
  await page.addInitScript(() => {
    const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    window.tracks = [];
    navigator.mediaDevices.getUserMedia = async (constraints) => {
      const stream = await ask(constraints);
      window.tracks.push(...stream.getTracks());
      await window.held;
      return stream;
    };
  });
  await app.open([]);
  await app.button('Microphone').click();
  await app.button('Microphone settings').click();
  await page.evaluate(() => void (window.held = new Promise((resolve) => (window.letGo = resolve))));
  for (const name of ['Noise suppression', 'Automatic gain']) await page.getByLabel(name).click();
  await page.evaluate(() => window.letGo());
  const open = () =>
    page.evaluate(() => window.tracks.filter((one) => one.readyState === 'live').map((one) => one.getSettings()));
  await expect.poll(open).toMatchObject([{ noiseSuppression: true, autoGainControl: true, echoCancellation: false }]);
  await page.waitForTimeout(300);
  for (const name of ['Noise suppression', 'Automatic gain']) await expect(page.getByLabel(name)).toBeChecked();
  await expect(app.button('Pause')).toBeVisible();
});

test('removing the current track while paused starts nothing', async ({ app, page }) => {
  await app.open([]);
  await app.drop({ 'a.wav': toneWav(), 'b.wav': toneWav() });
  await app.button('Pause').click();
  await app.button('Queue').click();
  await app.button('Remove a.wav').click();
  await expect(page.locator('.playing')).toContainText('b.wav');
  await page.waitForTimeout(500);
  expect(await speakerLevel(page)).toBeLessThan(-100);
  await page.keyboard.press('Escape');
  await app.button('Play').click();
  await expectLevel(page, TONE_DBFS);
});

test('later remarks leave an error and “Save again” in place', async ({ app, page }) => {
  await app.open([]);
  await app.recordMicrophone();
  await app.button('Stop recording').click();
  await expect(app.button('Save again')).toBeVisible();
  await app.chooseFile('nothing.wav', Buffer.alloc(0));
  await expect(page.getByText('is empty')).toBeVisible();
  for (const name of ['One', 'Two', 'Three']) await app.save(name);
  await expect(page.getByText('Saved “Three”')).toBeVisible();
  expect([await app.button('Save again').count(), await page.getByText('is empty').count()]).toEqual([1, 1]);
});
