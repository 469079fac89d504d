import { expect, test } from 'vitest';
import { atMostStereo } from '../../src/media/blocks.js';
import { overview, playback } from '../../src/media/playback.js';
import { speakersOf } from '../../src/media/speakers.js';
import { riffTags } from '../../src/media/tags/riff.js';
import { noTags } from '../../src/media/tags/tags.js';
import { planFor } from '../../src/media/write/plan.js';
import { wavHeader } from '../../src/media/write/wav.js';
import { CHIRP, chirp, REFERENCE_BANDS } from '../fixtures/chirp.js';
import { equalizedChirp, gather, readWav, wav } from '../support/audio-files.js';
import { differenceDb, noise, peakDb, rmsDb, sine, transform } from '../support/signals.js';
import { exported, open } from './support.js';

test('an export nulls against ffmpeg’s equalizer, at the file’s rate and length', async () => {
  const { rate, channels } = await exported(wav(chirp(), { rate: 44100, bits: 32, float: true }), {
    preset: { bands: REFERENCE_BANDS },
  });
  expect([rate, channels[0].length]).toEqual([44100, CHIRP.frames]);
  channels.forEach((samples, i) => expect(differenceDb(samples, equalizedChirp()[i])).toBeLessThan(-140));
  expect(differenceDb(channels[0], chirp()[0])).toBeGreaterThan(-20);
});

test.each([
  [16, 'wav16', 1],
  [16, 'wav24', 6],
  [24, 'wav24', 2],
])('%i bits through a flat equalizer to %s are unchanged', async (bits, format, count) => {
  const source = wav(
    Array.from({ length: count }, (_, i) => noise(40_001, i + 1, 0.99)),
    { bits },
  );
  const { channels } = await exported(source, { format, preset: { bands: [{ gainDb: 0 }] } });
  expect(channels).toEqual(readWav(source).channels);
});

test('cutting the depth adds triangular dither, which keeps a tone below one step free of harmonics', async () => {
  const step = 2 ** -15;
  const tone = sine(96000, 1000, 0.4 * step);
  const [samples] = (await exported(wav([tone], { bits: 32, float: true }), { format: 'wav16' })).channels;
  // Rounding has a variance of 1/12, and the dither adds 2/12.
  expect(rmsDb(samples.map((x, n) => (x - tone[n]) / step))).toBeCloseTo(10 * Math.log10(1 / 4), 1);
  expect(Math.abs(transform(samples, 1000).magnitudeDb - transform(tone, 1000).magnitudeDb)).toBeLessThan(0.2);
  expect(transform(samples, 3000).magnitudeDb).toBeLessThan(transform(tone, 1000).magnitudeDb - 30);
});

test('the peak before clipping is reported, and a gain brings it down', async () => {
  const source = wav([sine(9600, 1000, 0.9)]);
  const clipped = await exported(source, { format: 'wav16', preset: { preampDb: 6 } });
  expect(clipped.peakDb).toBeCloseTo(5.085, 2);
  expect(Math.max(...clipped.channels[0])).toBe(32767 / 32768);
  expect(peakDb((await exported(source, { preset: { preampDb: 6 }, gainDb: -5.2 })).channels[0])).toBeCloseTo(
    -0.115,
    2,
  );
});

test('the tail rings out to silence', async () => {
  const [samples] = (
    await exported(wav([sine(4800, 100)]), {
      withTail: true,
      preset: { bands: [{ frequencyHz: 100, gainDb: 12, q: 10 }] },
    })
  ).channels;
  expect(peakDb(samples.subarray(4800, 6000))).toBeGreaterThan(-20);
  expect(peakDb(samples.subarray(-480))).toBeLessThan(-130);
});

test.each(['low', 'medium', 'high'])(
  'in linear phase at %s resolution, an export lines up with its source',
  async (resolution) => {
    const source = noise(5000).map((x, n) => (n === 0 || n === 4999 ? 0.5 : x));
    const through = async (samples, bands) =>
      (await exported(wav([samples], { bits: 32, float: true }), { preset: { phase: 'linear', resolution, bands } }))
        .channels[0];
    const flat = await through(source, []);
    expect(flat.length).toBe(5000);
    expect(differenceDb(flat, source)).toBeLessThan(-130);
    // Only a filter with no delay at all treats time alike in both directions.
    const bands = [{ frequencyHz: 500, gainDb: 9 }];
    const [forwards, backwards] = [await through(source, bands), await through(source.toReversed(), bands)];
    expect(differenceDb(forwards, backwards.toReversed())).toBeLessThan(-125);
    expect(differenceDb(forwards, source)).toBeGreaterThan(-20);
  },
);

test.each(['Plain', '音 <b>'])('the title “%s” is kept', async (title) => {
  const { file } = await exported(wav([sine(99, 1000)], { info: { INAM: title, IART: 'Us' } }));
  expect((await (await open(file)).tags()).fields).toEqual([
    ['TITLE', title],
    ['ARTIST', 'Us'],
  ]);
});

test('past 4 GiB a WAV is RF64', () => {
  const [short, long] = [1000, 2 ** 30].map((frames) =>
    Buffer.from(wavHeader({ sampleRate: 48000, channels: 2, speakers: 3 }, 24, frames, riffTags(noTags(), 48000))),
  );
  expect([short.toString('latin1', 0, 4), short.readUInt32LE(4)]).toEqual(['RIFF', short.length - 8 + 6000]);
  expect([long.toString('latin1', 0, 16), long.length]).toEqual(['RF64\xff\xff\xff\xffWAVEds64', short.length]);
  expect([20, 28, 36].map((at) => Number(long.readBigUInt64LE(at)))).toEqual([
    long.length - 8 + 6 * 2 ** 30,
    6 * 2 ** 30,
    2 ** 30,
  ]);
});

test('an aborted export stops at once', async () => {
  const [stopping, shares] = [new AbortController(), []];
  const controls = { signal: stopping.signal, onProgress: ({ share }) => shares.push(share) > 3 && stopping.abort() };
  await expect(exported(wav([noise(81_920)]), { controls })).rejects.toThrow('aborted');
  expect(shares).toEqual([0.1, 0.2, 0.3, 0.4]);
});

test.each([
  ['wav24', 12345, 6, 12345, 6],
  ['flac24', 11025, 6, 16000, 6],
  ['mp3', 88200, 6, 44100, 2],
  ['mp3', 96000, 1, 48000, 1],
  ['opus', 44100, 2, 48000, 2],
  ['aac', 192000, 6, 96000, 6],
  ['aac', 44100, 4, 44100, 2],
])('%s takes %i Hz and %i channels as %i and %i', (format, sampleRate, channels, ...expected) => {
  const written = planFor(format, { sampleRate, channels, speakers: speakersOf(channels) }).format;
  expect([written.sampleRate, written.channels]).toEqual(expected);
});

test('a loop has no seam, even through the resampler', async () => {
  const file = await open(wav([sine(44100, 441, 0.5, 44100)], { rate: 44100, bits: 32, float: true }));
  const [samples] = await gather(playback(file, 48000, 1000, { start: 500, end: 3500 }), 48000);
  expect(differenceDb(samples.subarray(200), sine(48000, 441, 0.5).subarray(200))).toBeLessThan(-120);
});

test('surround sound is mixed down to stereo, without its LFE', async () => {
  const file = await open(
    wav(
      [0.1, 0.2, 0.01, 0.9, 0.02, 0.04].map((level) => [level]),
      { bits: 32, float: true },
    ),
  );
  const [[left], [right]] = await gather(atMostStereo(file.read(0), file.info.speakers));
  expect(left).toBeCloseTo(0.1 + 0.03 * Math.SQRT1_2, 6);
  expect(right).toBeCloseTo(0.2 + 0.05 * Math.SQRT1_2, 6);
});

test('the overview follows the level', async () => {
  let peaks;
  for await (peaks of overview(await open(wav([sine(48000, 2000, 0.8).map((x, n) => (n < 24000 ? x / 4 : x))]))));
  expect([peaks[100], peaks[400]].map((peak) => peak.toFixed(2))).toEqual(['0.20', '0.80']);
});

const H = Math.SQRT1_2;
test.each([
  [3, 0x7, [1, 0, H], [0, 1, H]],
  [4, 0x33, [1, 0, H, 0], [0, 1, 0, H]],
  [4, 0x107, [1, 0, H, 0.5], [0, 1, H, 0.5]],
  [3, 0xb, [1, 0, 0], [0, 1, 0]],
  [5, 0x37, [1, 0, H, H, 0], [0, 1, H, 0, H]],
  [6, 0x3f, [1, 0, H, 0, H, 0], [0, 1, H, 0, 0, H]],
  [7, 0x70f, [1, 0, H, 0, 0.5, H, 0], [0, 1, H, 0, 0.5, 0, H]],
  [8, 0x63f, [1, 0, H, 0, H, 0, H, 0], [0, 1, H, 0, 0, H, 0, H]],
])('each of %i speakers is mixed down to its own side, and named in a WAV', async (count, mask, ...sides) => {
  const clicks = sides[0].map((_, channel) => sides[0].map((_, n) => Number(n === channel)));
  const source = wav(clicks, { bits: 32, float: true, extensible: true, mask: mask === speakersOf(count) ? 0 : mask });
  const sound = await open(source);
  const played = await gather(atMostStereo(sound.read(0), sound.info.speakers));
  expect(played.map((samples) => [...samples])).toEqual(sides.map((shares) => shares.map(Math.fround)));
  const { file } = await exported(source);
  expect([file.readUInt16LE(file.indexOf('fmt ') + 10), file.readUInt32LE(file.indexOf('fmt ') + 28)]).toEqual([
    count,
    mask,
  ]);
});

test('an odd number of bytes is padded to the size that the header states', async () => {
  const { file } = await exported(wav([sine(99, 1000)]), { format: 'wav24' });
  expect([file.length % 2, file.readUInt32LE(4)]).toEqual([0, file.length - 8]);
});

test('an early peak in the first channel is reported, and clips without wrapping round', async () => {
  const left = new Float32Array(20_000).fill(-2, 0, 1).fill(2, 1, 2);
  const source = wav([left, sine(20_000, 1000)], { bits: 32, float: true });
  const { peakDb, channels } = await exported(source, { format: 'wav16' });
  expect([peakDb.toFixed(2), channels[0][0], channels[0][1]]).toEqual(['6.02', -1, 32767 / 32768]);
});

test('a float that is no sample is read as silence', async () => {
  const file = await open(wav([[0.5, NaN, Infinity, -1e35]], { bits: 32, float: true }));
  expect([...(await gather(file.read(0)))[0]]).toEqual([0.5, 0, 0, 0]);
});

test.each(['minimum', 'linear'])('in %s phase, a region is that part of the whole export', async (phase) => {
  const source = wav([noise(200_000)], { bits: 32, float: true });
  const preset = { phase, bands: [{ frequencyHz: 80, gainDb: 12, q: 8 }] };
  const [whole] = (await exported(source, { preset })).channels;
  for (const region of [
    { start: 123_457, end: 170_001 },
    { start: 900, end: 50_000 },
    { start: 150_000, end: 200_000 },
  ]) {
    const { channels, faults } = await exported(source, { preset, region });
    expect([channels[0].length, faults]).toEqual([region.end - region.start, []]);
    expect(differenceDb(channels[0], whole.subarray(region.start))).toBeLessThan(-100);
  }
  expect(peakDb(whole)).toBeGreaterThan(-20);
});
