import { readFileSync } from 'node:fs';
import { CHIRP, chirp, REFERENCE_BANDS } from '../test/fixtures/chirp.js';
import { equalizedChirp, fixture, longMp3, readWav, wav } from '../test/support/audio-files.js';
import { differenceDb, peakDb, sine, transform } from '../test/support/signals.js';
import { expect, test } from './support/fixtures.js';

/** By the browser's own demuxers. */
async function decode(page, file, rate) {
  const channels = await page.evaluate(
    async ([base64, rate]) => {
      const buffer = await new OfflineAudioContext(1, 1, rate).decodeAudioData(Uint8Array.fromBase64(base64).buffer);
      return [0, 1].map((channel) => [...buffer.getChannelData(channel)]);
    },
    [file.toString('base64'), rate],
  );
  return channels.map((samples) => Float32Array.from(samples));
}

test('a 44.1 kHz file on a 48 kHz device exports at 44.1 kHz, and nulls against ffmpeg', async ({ app, page }) => {
  await page.addInitScript(() => {
    window.AudioContext = class extends AudioContext {
      constructor(options) {
        super({ ...options, sampleRate: 48000 });
      }
    };
  });
  await app.open(REFERENCE_BANDS);
  await app.drop({ 'chirp.wav': wav(chirp(), { rate: 44100, bits: 32, float: true }) });
  const { rate, channels } = readWav(await app.exportAudio('WAV, 24 bit'));
  expect([rate, channels[0].length]).toEqual([44100, CHIRP.frames]);
  channels.forEach((samples, i) => expect(differenceDb(samples, equalizedChirp()[i])).toBeLessThan(-120));
});

test('FLAC, MP3 and Opus keep the length, the timing and the tags', async ({ app, page }) => {
  await app.open([]);
  await app.drop({ 'chirp.flac': fixture('chirp.flac') });
  for (const [format, rate, worstDb] of [
    ['FLAC, 16 bit', 44100, -90],
    ['FLAC, 24 bit', 44100, -96],
    ['MP3', 44100, -40],
    ['Opus', 48000, -30],
  ]) {
    const file = await app.exportAudio(format, () =>
      expect(page.getByText('resampled to 48 kHz')).toHaveCount(format === 'Opus' ? 1 : 0),
    );
    const channels = await decode(page, file, rate);
    expect(channels[0].length, format).toBe(chirp(rate)[0].length);
    chirp(rate).forEach((samples, i) => expect(differenceDb(samples, channels[i]), format).toBeLessThan(worstDb));
    expect(file.includes(CHIRP.title) && file.includes(CHIRP.artist), format).toBe(true);
  }
});

test('the queue is exported in one go, and what would clip is lowered first', async ({ app, page }) => {
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  await app.open([{ frequencyHz: 1000, gainDb: 9 }]);
  await app.drop({ 'loud.wav': wav([sine(48000, 1000, 0.5)]), 'soft.wav': wav([sine(48000, 1000, 0.05)]) });
  await app.button('Export audio').click();
  await app.select('Export').selectOption('All 2 files');
  await app.button('Export').click();
  await expect(page.getByText('“loud (EQ).wav” would clip by 3.0 dB')).toBeVisible();
  expect(downloads).toEqual([]);
  await app.button('Lower by 3.1 dB').click();
  await expect
    .poll(() => downloads.map((download) => download.suggestedFilename()))
    .toEqual(['loud (EQ).wav', 'soft (EQ).wav']);
  const peaks = await Promise.all(
    downloads.map(async (download) => peakDb(readWav(readFileSync(await download.path())).channels[0])),
  );
  expect(peaks.map((peak) => peak.toFixed(1))).toEqual(['-0.1', '-20.1']);
});

test('a cancelled export leaves nothing', async ({ app, page }) => {
  const downloads = [];
  page.on('download', (download) => downloads.push(download));
  await app.open([]);
  await app.chooseFile('long.mp3', longMp3(2000));
  await expect(app.button('Pause')).toBeVisible();
  await app.button('Export audio').click();
  await app.select('Format').selectOption('MP3');
  await app.button('Export').click();
  await expect.poll(() => page.getByRole('progressbar').evaluate((bar) => bar.value)).toBeGreaterThan(0);
  expect(await app.scratchFiles()).toHaveLength(1);
  await app.button('Cancel').click();
  await expect.poll(() => app.scratchFiles()).toEqual([]);
  await expect(app.select('Format')).toBeVisible();
  expect(downloads).toEqual([]);
});

test('an MP3 that is read in many pieces is joined to the sample', async ({ app, page }) => {
  await app.open([]);
  await app.chooseFile('long.mp3', longMp3(40));
  await expect(app.button('Pause')).toBeVisible();
  const [samples] = readWav(await app.exportAudio('WAV, 32-bit float')).channels;
  const round = samples.length / 40;
  expect(round).toBe(17 * 1152);
  expect(peakDb(samples.subarray(-round))).toBeGreaterThan(-10);
  expect(differenceDb(samples.subarray(2 * round), samples.subarray(round))).toBeLessThan(-120);
  await page.getByRole('slider', { name: 'Position' }).press('ArrowRight');
  await expect(page.getByText(/0:[01]\d \/ 0:17/)).toBeVisible();
});

test('a damaged stretch of an MP3 does not end it', async ({ app }) => {
  await app.open([]);
  const whole = longMp3(20);
  const damaged = Buffer.from(whole);
  const frame = damaged.indexOf(damaged.subarray(0, 2), damaged.length / 2);
  damaged.fill(0xff, frame + 4, frame + 60);
  const results = [];
  for (const [name, contents] of Object.entries({ 'whole.mp3': whole, 'damaged.mp3': damaged })) {
    await app.drop({ [name]: contents });
    results.push(readWav(await app.exportAudio('WAV, 32-bit float')).channels[0]);
  }
  // The decoder may drop the frame.
  expect([0, 1152]).toContain(results[0].length - results[1].length);
  expect(differenceDb(results[0].subarray(-40_000), results[1].subarray(-40_000))).toBeLessThan(-120);
  expect(peakDb(results[1].subarray(-40_000))).toBeGreaterThan(-10);
});

test('the impulse response has the bands’ gains', async ({ app }) => {
  await app.open([{ frequencyHz: 100, gainDb: 7, q: 5, channel: 'left' }]);
  const { rate, channels } = readWav(await app.exportAudio());
  expect(rate).toBe(48000);
  expect(transform(channels[0], 100).magnitudeDb).toBeCloseTo(7, 3);
  expect(transform(channels[1], 100).magnitudeDb).toBeCloseTo(0, 3);
});
