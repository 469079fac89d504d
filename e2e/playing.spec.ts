import { expect, expectLevel, speakerLevel, test } from './support/fixtures.js';
import { TONE_DBFS, toneWav } from './support/wav.js';

async function dragBandOntoTone(app) {
  await expectLevel(app.page, TONE_DBFS);
  const start = await app.pointAt(200, 0);
  await app.page.mouse.dblclick(start.x, start.y);
  await app.drag(await app.centreOf(1), await app.pointAt(1000, 9));
  const [{ gainDb, frequencyHz }] = await app.bands();
  expect(Math.abs(gainDb - 9)).toBeLessThan(0.15);
  expect(Math.abs(frequencyHz - 1000)).toBeLessThan(10);
  await expectLevel(app.page, TONE_DBFS + gainDb);
  await app.button('Bypass').click();
  await expectLevel(app.page, TONE_DBFS);
}

test('a band dragged onto a tone from the microphone changes it by its gain', async ({ app, page }) => {
  await app.open([]);
  await app.button('Microphone').click();
  await expect(page.getByText('Use headphones')).toBeVisible();
  await page.waitForTimeout(400);
  expect(await speakerLevel(page)).toBeLessThan(-90);
  await app.button('Listen').click();
  await dragBandOntoTone(app);
});

test('so does one dragged onto a tone from a file', async ({ app }) => {
  await app.open([]);
  await app.playTone();
  await dragBandOntoTone(app);
});

test('a newcomer presses Play and hears the demo, then pauses it', async ({ app, page }) => {
  await app.open();
  await expect(page.getByText('anywhere to add a band')).toBeVisible();
  await app.button('Play').click();
  await expect.poll(() => speakerLevel(page)).toBeGreaterThan(-30);
  await app.button('Pause').click();
  await expect.poll(() => speakerLevel(page)).toBeLessThan(-120);
});

test('a dropped file plays, and a bad one is named and stops nothing', async ({ app, page }) => {
  await app.open([]);
  await app.drop({ '<b>dropped</b>.wav': toneWav(1000, 20, 16000) });
  await expect(page.getByText('<b>dropped</b>.wav').first()).toBeVisible();
  await expectLevel(page, TONE_DBFS);

  await app.chooseFile('notes.wav', Buffer.from('These are not samples. '.repeat(99)));
  await expect(page.getByRole('alert').filter({ hasText: '“notes.wav” is not audio' })).toBeVisible();
  await app.chooseFile('nothing.wav', Buffer.alloc(0));
  await expect(page.getByRole('alert').filter({ hasText: '“nothing.wav” is empty' })).toBeVisible();
  await expectLevel(page, TONE_DBFS);
});

test('an exception in the processor reaches the page, and Play starts it again', async ({ app, page }) => {
  await page.addInitScript(() => {
    // A program too long for the kernel's inbox makes the real processor throw.
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (message, ...rest) {
      const spoilt = window.spoil && message.program;
      if (spoilt) window.spoil = false;
      postMessage.call(this, spoilt ? { ...message, program: { fields: new Float64Array(1e6) } } : message, ...rest);
    };
  });
  await app.open([]);
  await app.playTone();
  await page.evaluate(() => (window.spoil = true));
  await app.button('Add band').click();
  await expect(page.getByRole('alert').filter({ hasText: 'The equalizer stopped' })).toBeVisible();
  await app.button('Play').click();
  await expect.poll(() => speakerLevel(page)).toBeGreaterThan(-30);
});

test('the analyzer reads a tone in dBFS, in the spectrum and in bars, and freezes', async ({ app, page }) => {
  app.analyzer = 'spectrum';
  await app.open([{ frequencyHz: 1000, gainDb: 6 }]);
  await app.playTone();
  const { x, y } = await app.pointAt(1000, -6);
  const expectReading = (text) =>
    expect(async () => {
      await page.mouse.move(x, y + 5 * Math.random());
      await expect(page.locator('.readout')).toContainText(text, { timeout: 100 });
    }).toPass({ intervals: [100], timeout: 10_000 });
  await expectReading(/B5 \+\d+\s*\+6\.0 dB\s*−14 dBFS/);
  for (const display of ['Third-octave bars', 'Octave bars']) {
    await app.button('View').click();
    await app.select('Display').selectOption({ label: display });
    await page.keyboard.press('Escape');
    await expectReading('−14 dBFS');
  }
  await app.button('Freeze analyzer').click();
  await app.button('Bypass').click();
  await expectLevel(page, TONE_DBFS);
  await expectReading('−14 dBFS');
  await app.button('Freeze analyzer').click();
  await expectReading('−20 dBFS');
});

test('a stopped, untouched page draws nothing', async ({ app, page }) => {
  await page.addInitScript(() => {
    window.drawn = 0;
    for (const [owner, name] of [
      [window, 'requestAnimationFrame'],
      [CanvasRenderingContext2D.prototype, 'clearRect'],
    ]) {
      const original = owner[name];
      owner[name] = function (...args) {
        window.drawn++;
        return original.apply(this, args);
      };
    }
  });
  const drawnInASecond = () =>
    page.evaluate(() => new Promise((resolve) => ((window.drawn = 0), setTimeout(() => resolve(window.drawn), 1000))));
  app.analyzer = 'spectrum';
  await app.open([{ gainDb: 3 }]);
  expect(await drawnInASecond()).toBe(0);
  await app.playTone();
  await expect.poll(drawnInASecond).toBeGreaterThan(10);
  await app.button('Pause').click();
  await expect.poll(drawnInASecond, { timeout: 10_000 }).toBe(0);
});

test('a preset that the device cannot play in time has its costly bands named', async ({ app, page }) => {
  await page.addInitScript(() => {
    // A context that misses its deadlines has a slow clock.
    const { get } = Object.getOwnPropertyDescriptor(BaseAudioContext.prototype, 'currentTime');
    Object.defineProperty(BaseAudioContext.prototype, 'currentTime', {
      get() {
        return 0.8 * get.call(this);
      },
    });
  });
  const costly = { design: 'elliptic', order: 10, frequencyHz: 9000, dynamic: {} };
  await app.open([{}, ...new Array(10).fill(costly), {}]);
  await app.playTone();
  const notice = page.getByRole('alert').filter({ hasText: 'cannot keep up' });
  await expect(notice).toContainText('Bands 2 to 11 cost the most');
  await app.button('Bypass').click();
  await expect(notice).toBeHidden();
});

test('a band past the end of the audio is said to do nothing, in the editor and in the export', async ({
  app,
  page,
}) => {
  await app.open([{ frequencyHz: 30000, gainDb: 6 }]);
  await expect(page.locator('.nyquist-status')).toContainText(/Band 1: .* does nothing/);
  await app.drop({ 'speech.wav': toneWav(1000, 20, 16000) });
  await app.button('Export audio').click();
  await expect(page.getByRole('dialog')).toContainText(/audio ends at 8\skHz/);
});
