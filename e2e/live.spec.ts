// Live sound, in Firefox as well as Chromium.
import { CHIRP, chirp } from '../test/fixtures/chirp.js';
import { fixture, readWav } from '../test/support/audio-files.js';
import { differenceDb } from '../test/support/signals.js';
import { expect, expectLevel, speakerLevel, test } from './support/fixtures.js';
import { TONE_DBFS, toneWav } from './support/wav.js';

test('a 22 kHz file, then a microphone at the device’s rate, then the file again, are all equalized', async ({
  app,
  page,
}) => {
  await app.open([{ frequencyHz: 1000, gainDb: 6 }]);
  await app.drop({ 'tone.wav': toneWav(1000, 2, 22050) });
  await expectLevel(page, TONE_DBFS + 6);
  await app.button('Microphone').click();
  await expect(page.getByText(/Use headphones.* About \d+ ms/)).toBeVisible();
  await expect.poll(() => speakerLevel(page)).toBeLessThan(-90);
  await app.button('Listen').click();
  // Both browsers' stand-in microphones hear 1 kHz at −20 dBFS.
  await expectLevel(page, TONE_DBFS + 6, 0.3);
  await app.drop({ 'tone.wav': toneWav(1000, 2, 44100) });
  await app.button('Bypass').click();
  await expectLevel(page, TONE_DBFS);
});

test('compressed files and videos come out neither shifted nor padded', async ({ app }) => {
  await app.open([]);
  // A shift of one sample would differ by −18 dB.
  for (const [extension, rate, worstDb] of [
    ['flac', 44100, -96],
    ['mp3', 44100, -30],
    ['m4a', 44100, -30],
    ['mp4', 44100, -30],
    ['ogg', 44100, -30],
    ['opus', 48000, -30],
    ['webm', 48000, -30],
  ]) {
    await app.drop({ [`chirp.${extension}`]: fixture(`chirp.${extension}`) });
    const file = await app.exportAudio('WAV, 32-bit float');
    const { rate: writtenRate, channels } = readWav(file);
    expect(writtenRate).toBe(rate);
    // Mediabunny does not read WebM's padding.
    if (extension !== 'webm') expect(channels[0].length, extension).toBe(chirp(rate)[0].length);
    chirp(rate).forEach((samples, i) => expect(differenceDb(samples, channels[i]), extension).toBeLessThan(worstDb));
    expect(file.includes(CHIRP.artist), extension).toBe(true);
  }
});
