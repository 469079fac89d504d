// A loudness target, judged by ffmpeg's ebur128.
import { expect, test } from 'vitest';
import { synthesizeDemo } from '../../src/live/sources/demo-music.js';
import { wav } from '../support/audio-files.js';
import { loudnessOf, saved } from '../support/ffmpeg.js';
import { differenceDb, noise, random, sine } from '../support/signals.js';
import { exported } from './support.js';

/** Syllables of a buzzing vowel or a hiss, at levels up to 20 dB apart, with pauses. Its peaks are far above its loudness. */
function speech(rate, seed) {
  const next = random(seed);
  const samples = noise(6 * rate, seed, 1e-4);
  for (let start = 0; start < 5.5 * rate; start += Math.round(rate * (0.25 + 0.4 * next() ** 3))) {
    const [level, period, isHiss, length] = [
      0.3 * 10 ** -next(),
      Math.round(rate / (90 + 130 * next())),
      next() < 0.25,
      rate >> 2,
    ];
    for (let n = 0; n < length; n++) {
      const since = (n % period) / rate;
      const voice = isHiss ? next() - 0.5 : Math.exp(-300 * since) * Math.sin(2 * Math.PI * 1300 * since);
      samples[start + n] += level * voice * Math.sin((Math.PI * n) / length);
    }
  }
  return [samples];
}

const SOUNDS = {
  speech: (rate) => speech(rate, rate),
  music: (rate) => synthesizeDemo(rate).map((samples) => samples.subarray(0, 6 * rate)),
  noise: (rate) => [noise(3 * rate, 5).map((x) => 40 * x ** 3)],
  surround: (rate) => [1, 2, 3, 4, 5, 6].map((seed) => speech(rate, seed)[0]),
};

test.each([
  ['speech', 44100, 'wav16', -16],
  ['speech', 48000, 'mp3', -16],
  ['speech', 22050, 'mp3', -14, 64],
  ['speech', 32000, 'aac', -16, 64],
  ['music', 48000, 'wav24', -16],
  ['music', 44100, 'mp3', -16, 128],
  ['music', 44100, 'flac16', -9.5],
  ['noise', 44100, 'wavFloat', -12],
  ['surround', 48000, 'wav24', -23],
  ['surround', 48000, 'mp3', -16],
])('%s at %i Hz as %s reaches %d LUFS', async (sound, rate, format, targetLufs, kbps) => {
  const source = wav(SOUNDS[sound](rate), { rate, bits: 24 });
  const { file, loudness, faults } = await exported(source, {
    format,
    targetLufs,
    kbps,
    preset: { bands: [{ gainDb: 5 }] },
  });
  const { lufs, truePeakDb } = loudnessOf(saved('loud', file));
  expect(faults).toEqual([]);
  expect(Math.abs(lufs - targetLufs)).toBeLessThan(0.3);
  expect(truePeakDb).toBeLessThanOrEqual(-1);
  expect(Math.abs(loudness.lufs - lufs)).toBeLessThan(0.1);
  expect(Math.abs(loudness.truePeakDb - truePeakDb)).toBeLessThan(0.3);
});

test('where no peak needs the limiter, the sound is only scaled, and stays in place', async () => {
  const [samples] = speech(48000, 1);
  const { channels, limitedDb } = await exported(wav([samples], { bits: 32, float: true }), { targetLufs: -30 });
  const gain = channels[0][5000] / samples[5000];
  expect([channels[0].length, limitedDb + 0]).toEqual([samples.length, 0]);
  expect(
    differenceDb(
      channels[0],
      samples.map((x) => x * gain),
    ),
  ).toBeLessThan(-120);
});

test('a peak between two samples is limited too', async () => {
  const tone = sine(96000, 100, 0.03);
  for (let n = 0; n < 400; n++)
    tone[50_000 + n] += 0.9 * Math.sin((Math.PI * n) / 400) * Math.sin((Math.PI * (n + 0.5)) / 2);
  const { file, peakDb } = await exported(wav([tone], { bits: 24 }), { targetLufs: -20 });
  expect(loudnessOf(saved('a.wav', file)).truePeakDb).toBeCloseTo(-1.2, 1);
  expect(peakDb).toBeLessThan(-3.5);
});

test.each([
  [new Float32Array(48000), 'too short or too quiet'],
  [sine(4800, 1000), 'too short or too quiet'],
  [new Float32Array(96000).map((_, n) => (n % 4800 === 0 ? 0.9 : 0)), 'could not be brought to −16.0 LUFS'],
])('a sound that cannot reach the target says so (%#)', async (samples, fault) => {
  expect((await exported(wav([samples]), { targetLufs: -16 })).faults).toEqual([expect.stringContaining(fault)]);
});
