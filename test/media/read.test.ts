import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CHIRP } from '../fixtures/chirp.js';
import { aiff, fixture, gather, longMp3, wav } from '../support/audio-files.js';
import { noise, peak } from '../support/signals.js';
import { open } from './support.js';

const sound = (bits, count = 2, frames = 501) =>
  Array.from({ length: count }, (_, i) =>
    noise(frames, i + 1, 0.99).map((x) => Math.round(x * 2 ** (bits - 1)) / 2 ** (bits - 1) + 0),
  );

describe.each([
  [wav, { bits: 8 }],
  [wav, { bits: 12 }],
  [wav, { bits: 16 }],
  [wav, { bits: 20, extensible: true }],
  [wav, { bits: 24 }],
  [wav, { bits: 24, bytes: 4, extensible: true }],
  [wav, { bits: 24, bytes: 4, extensible: true, atBottom: true }],
  [wav, { bits: 24, bytes: 4, atBottom: true }],
  [wav, { bits: 32 }],
  [wav, { bits: 64 }],
  [wav, { bits: 32, float: true, extensible: true }],
  [wav, { bits: 64, float: true }],
  [wav, { bits: 32, float: true, kind: 'RIFX' }],
  [wav, { bits: 24, kind: 'RIFX' }],
  [wav, { bits: 16, kind: 'RF64' }],
  [wav, { bits: 16, dataSize: 0 }],
  [wav, { bits: 16, dataSize: 2 ** 32 - 1 }],
  [wav, { bits: 16, dataSize: 0x7ffff000 }],
  [aiff, { bits: 8 }],
  [aiff, { bits: 16, offset: 7 }],
  [aiff, { bits: 24 }],
  [aiff, { bits: 16, type: 'sowt' }],
  [aiff, { bits: 32, type: 'fl32' }],
  [aiff, { bits: 64, type: 'fl64' }],
])('%o %j', (build, options) => {
  test('is read exactly, from any frame', async () => {
    const channels = sound(Math.min(options.bits, 24), 3);
    const file = await open(build(channels, { rate: 22050, ...options }));
    expect(file.info).toMatchObject({ sampleRate: 22050, channels: 3, frames: 501, isCutShort: false });
    expect(await gather(file.read(0))).toEqual(channels);
    expect(await gather(file.read(77))).toEqual(channels.map((samples) => samples.slice(77)));
  });
});

test('µ-law and A-law give the values of G.711', async () => {
  const read = async (tag, codes) =>
    [...(await gather((await open(wav([[]], { bits: 8, tag, data: Buffer.from(codes) }))).read(0)))[0]].map(
      (x) => x * 32768,
    );
  expect(await read(7, [0x80, 0x00, 0xff, 0xfe])).toEqual([32124, -32124, 0, 8]);
  expect(await read(6, [0xaa, 0x2a, 0xd5, 0x55])).toEqual([32256, -32256, 8, -8]);
});

test('tags come from INFO, from AIFF’s text chunks and from an ID3 chunk', async () => {
  const tagsOf = async (bytes) => Object.fromEntries((await (await open(bytes)).tags()).fields);
  const mp3 = fixture('chirp.mp3');
  const id3 = mp3.subarray(0, mp3.indexOf(Buffer.from([0xff, 0xfb])));
  expect(await tagsOf(wav(sound(16), { info: { INAM: 'Été', IART: 'Us' } }))).toEqual({ TITLE: 'Été', ARTIST: 'Us' });
  expect(await tagsOf(aiff(sound(16), { more: { NAME: 'Été', AUTH: 'Us' } }))).toEqual({ TITLE: 'Été', ARTIST: 'Us' });
  expect(await tagsOf(aiff(sound(16), { more: { 'ID3 ': id3 } }))).toMatchObject({
    TITLE: CHIRP.title,
    ARTIST: CHIRP.artist,
  });
});

test('a file is known by its content, and says when its name or its length is wrong', async () => {
  expect((await open(aiff(sound(16)), 'x.WAV')).info).toMatchObject({ format: 'AIFF', isMislabelled: true });
  expect((await open(aiff(sound(16)), 'x.aif')).info.isMislabelled).toBe(false);
  for (const build of [wav, aiff]) {
    const file = await open(build(sound(16)).subarray(0, 1001));
    expect(file.info.isCutShort).toBe(true);
    expect((await gather(file.read(0)))[1]).toEqual(sound(16)[1].slice(0, file.info.frames));
  }
});

test.each([
  ['', 'is empty'],
  ['<!DOCTYPE html><title>404</title>', 'is not audio: it is a web page'],
  ['Only words.', 'is not audio: it is text'],
  ['PK\x03\x04\0\0', 'is not audio: it is an archive'],
  [Buffer.from(noise(9999).buffer), 'is not audio of a known kind'],
  [wav(sound(16)).subarray(0, 30), 'is cut short or damaged'],
  [wav([[]]), 'holds no samples'],
  [wav(sound(16), { tag: 0x31 }), 'holds its sound as GSM'],
  [aiff(sound(16), { type: 'MAC3' }), 'holds its sound as MACE'],
  [wav(sound(16, 9)), 'has 9 channels, and the limit is 1 to 8'],
  [wav(sound(16), { rate: 4000 }), 'has a sample rate of 4000 Hz'],
  [fixture('no-sound.mp4'), 'has no sound track'],
])('bad file %#', async (bytes, cause) => {
  await expect(open(bytes, 'a.wav')).rejects.toThrow(`“a.wav” ${cause}`);
});

test('a damaged header gives finite samples, or an error that names the file', async () => {
  const originals = [
    wav(sound(24), { bits: 32, float: true, extensible: true, info: { INAM: 'x' } }),
    aiff(sound(16), { type: 'NONE' }),
  ];
  const damage = fc.array(fc.tuple(fc.nat(120), fc.nat(255)), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...originals), damage, async (original, changes) => {
      const bytes = Buffer.from(original);
      for (const [at, value] of changes) bytes[at] = value;
      const outcome = await open(bytes).then(
        (file) => gather(file.read(0)),
        (error) => error.message,
      );
      if (typeof outcome === 'string') expect(outcome).toMatch(/^“sound” (is|has|holds) /);
      else expect(peak(outcome[0])).toBeLessThan(Infinity);
    }),
    { seed: 6, numRuns: 300 },
  );
});

test('an MP3 is read without its delay and padding, and every frame is found around junk', async () => {
  expect((await gather((await open(fixture('chirp.mp3'))).read(0)))[0].length).toBe(CHIRP.frames);
  const junk = Buffer.from(noise(3000).buffer);
  const long = await open(Buffer.concat([junk, longMp3(60), junk, longMp3(40), junk]));
  expect([long.info.frames, (await gather(long.read(0)))[0].length]).toEqual([100 * 17 * 1152, 100 * 17 * 1152]);
});
