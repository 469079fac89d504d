// Files that were chained, cut, damaged or written by other hands. Each is read right, or its export says what is wrong.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fixture, gather, longMp3, wav } from '../support/audio-files.js';
import { faultsOf, testSound } from '../support/codec-matrix.js';
import { decoded, made, PICTURE, saved } from '../support/ffmpeg.js';
import { verbatimFlac } from '../support/flac-files.js';
import { differenceDb, noise, peak, peakDb, random, sameBits } from '../support/signals.js';
import { exported, open } from './support.js';

const FRAMES = 200_000;
const SOURCE = wav(testSound(2, FRAMES, 48000));
const source = () => saved('source.wav', SOURCE);
const encoded = (name, options = '') => made(name, `-i ${source()} ${options}`);
const junk = (bytes, seed = 1) => Buffer.from(noise(bytes, seed).buffer, 0, bytes);
const flat = async (bytes) => (await exported(bytes)).channels;

test('the links of a chained Ogg are read one after the other, whatever their codecs, rates and serial numbers', async () => {
  const links = [
    encoded('a.ogg', '-t 1.013 -bitexact'),
    encoded('b.opus', '-ss 1 -t 0.77 -bitexact'),
    encoded('c.oga', '-ss 2 -t 0.5 -c:a flac'),
    encoded('d.ogg', '-t 0.5 -ac 1 -ar 24000'),
  ];
  const { channels, faults } = await exported(Buffer.concat(links));
  expect([channels[0].length, faults]).toEqual([48624 + 36960 + 24000 + 24000, []]);
  let at = 0;
  for (const link of links.slice(0, 3)) {
    const [, right] = await flat(link);
    expect(sameBits(channels[1].subarray(at, (at += right.length)), right)).toBe(true);
  }
  expect(sameBits(channels[1].subarray(at), channels[0].subarray(at))).toBe(true);
  expect(peakDb(channels[1].subarray(at))).toBeGreaterThan(-20);
  const [sought] = await gather((await open(Buffer.concat(links))).read(at - 999), 999);
  expect(sought).toEqual(channels[0].slice(at - 999, at));
});

test.each(['ogg', 'opus'])(
  'junk between the pages of an .%s changes nothing, and a lost page is reported',
  async (extension) => {
    const whole = encoded(`whole.${extension}`, '-page_duration 200000');
    const pages = whole
      .toString('latin1')
      .split(/(?=OggS\0)/)
      .map((page) => Buffer.from(page, 'latin1'));
    const [expected] = await flat(whole);
    const littered = await exported(
      Buffer.concat(
        pages.flatMap((page, i) => [page, junk(1 + 37 * i, i), Buffer.from('OggS\0'.slice(0, i % 6))]).slice(0, -1),
      ),
    );
    expect([sameBits(littered.channels[0], expected), littered.faults]).toEqual([true, []]);

    const lacking = await exported(Buffer.concat(pages.toSpliced(8, 1)));
    expect(lacking.faults).toEqual(['The original is damaged: sound is missing in one place.']);
    expect(lacking.channels[0].length).toBe(FRAMES);
    expect(differenceDb(lacking.channels[0].subarray(-48000), expected.subarray(-48000))).toBeLessThan(-50);
  },
);

test.each([
  { numbering: 'old', bits: 16 },
  { numbering: 'samples', bits: 12 },
  { numbering: 'frames', bits: 20 },
  { numbering: 'frames', bits: 32, isLengthStated: false },
])('FLAC %j is read from any frame', async (options) => {
  const channels = testSound(2, FRAMES, 48000).map((samples) => samples.map((x) => Math.round(x * 2048) / 2048 + 0));
  const file = await open(verbatimFlac(channels, options));
  expect(file.info).toMatchObject({ frames: FRAMES, isCutShort: false });
  for (const from of [0, 1, 77_777, FRAMES - 1])
    expect(differenceDb(channels[1].subarray(from), (await gather(file.read(from)))[1])).toBe(-Infinity);
});

test('a damaged FLAC frame becomes silence of its length, and is reported', async () => {
  const whole = encoded('whole.flac');
  const { channels, faults } = await exported(Buffer.from(whole).fill(7, 200_000, 200_050));
  const [expected] = await flat(whole);
  expect(faults).toEqual(['The original is damaged: sound is missing in one place.']);
  expect(channels[0].length).toBe(FRAMES);
  expect(channels[0].filter((x, n) => x !== expected[n]).length).toBeLessThanOrEqual(2 * 4608);
});

test('an MP3 that is read in many pieces is joined to the sample, and a damaged stretch does not end it', async () => {
  const whole = longMp3(40);
  const [samples] = await flat(whole);
  const round = 17 * 1152;
  expect(samples.length).toBe(40 * round);
  expect(peakDb(samples.subarray(-round))).toBeGreaterThan(-10);
  expect(differenceDb(samples.subarray(2 * round), samples.subarray(round))).toBeLessThan(-120);

  const frame = whole.indexOf(whole.subarray(0, 2), whole.length / 2);
  const [damaged] = await flat(Buffer.from(whole).fill(0xff, frame + 4, frame + 60));
  expect(damaged.length).toBe(samples.length);
  expect(differenceDb(damaged.subarray(-40_000), samples.subarray(-40_000))).toBeLessThan(-120);
});

test('AAC that is decoded in pieces has no joints', async () => {
  const round = encoded('round.aac', '-ac 1 -aac_pns 0 -aac_coder fast');
  const bytes = made('long.m4a', `-i ${saved('long.aac', Buffer.concat(new Array(12).fill(round)))} -c copy`);
  const reference = { ...decoded('long.m4a'), worstDb: -110 };
  expect(faultsOf(await exported(bytes), reference, 'long.m4a')).toEqual([]);
  const [sought] = await gather((await open(bytes)).read(1_234_567), 300_000);
  expect(differenceDb(sought, reference.channels[0].subarray(1_234_567))).toBeLessThan(-110);
});

test('an MP3 that decodes past full scale is not clipped', async () => {
  saved('loud.wav', wav([noise(48000, 1, 9).map((x) => Math.max(-0.99, Math.min(x, 0.99)))]));
  const result = await exported(made('overs.mp3', '-i loud.wav -b:a 64k'));
  expect(result.peakDb).toBeGreaterThan(2);
  expect(faultsOf(result, { ...decoded('overs.mp3'), worstDb: -90 }, 'overs.mp3')).toEqual([]);
});

test.each(['mp3', 'flac', 'ogg', 'mka', 'wav', 'caf', 'm4a'])(
  'the export of a .%s that is cut short is no plain success',
  async (extension) => {
    const whole = encoded(`whole.${extension}`, extension === 'm4a' ? '-c:a alac -movflags +faststart' : '');
    const { channels, faults } = await exported(whole.subarray(0, Math.round(0.7 * whole.length)));
    expect(channels[0].length).toBeLessThan(FRAMES);
    expect(faults.join()).toMatch(/declares/);
  },
);

test('an export that is longer or shorter than the file declares says by how much', async () => {
  const whole = encoded('whole.mp3');
  for (const change of [-40, 40]) {
    const lying = Buffer.from(whole);
    const at = lying.indexOf('Info') + 8;
    lying.writeUInt32BE(lying.readUInt32BE(at) + change, at);
    const { channels, faults } = await exported(lying);
    expect(Math.abs(channels[0].length - FRAMES)).toBeLessThan(1152);
    expect(faults).toEqual([expect.stringContaining(`(${(FRAMES + 1152 * change).toLocaleString('en')} frames)`)]);
  }
});

test('MP3s of two rates that were joined do not lose the second without a word', async () => {
  const parts = [48000, 32000].map((rate) => encoded(`${rate}.mp3`, `-ar ${rate} -write_xing 0`));
  expect((await exported(Buffer.concat(parts))).faults.join()).toMatch(/sound is missing/);
});

test('the edits of an MP4 are played in turn', async () => {
  const file = encoded('whole.m4a', '-c:a alac');
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const at = file.lastIndexOf('elst') + 8;
  const edited = Buffer.concat([
    file.subarray(0, at),
    words(2, 500, 96000, 0x10000, 250, 1001, 0x10000),
    file.subarray(at + 16),
  ]);
  for (const size of ['moov', 'trak', 'edts', 'elst'].map((id) => edited.lastIndexOf(id) - 4))
    edited.writeUInt32BE(edited.readUInt32BE(size) + 12, size);
  const [[whole], { channels, faults }] = [await flat(file), await exported(edited)];
  expect([channels[0], faults]).toEqual([
    Float32Array.of(...whole.subarray(96000, 120_000), ...whole.subarray(1001, 13001)),
    [],
  ]);
});

test.each(['mkv', 'mp4', 'ts'])(
  'each sound track of a .%s can be chosen, and one that cannot be read is passed over',
  async (extension) => {
    const tracks = '-map 0 -map 1 -map 1 -map 1 -c:v libx264 -c:a:0 dca -c:a:1 ac3 -c:a:2 libmp3lame -ac:a:2 1';
    const bytes = made(
      `three.${extension}`,
      PICTURE,
      `-i ${source()} ${tracks} -t 1 -strict -2 -metadata:s:a:2 language=fra`,
    );
    const { info } = await open(bytes);
    expect(info).toMatchObject({ soundTrack: 1, channels: 2 });
    expect(info.soundTracks).toEqual([
      'Track 1, DTS',
      'Track 2, AC-3',
      `Track 3, ${extension === 'ts' ? '' : 'French, '}MP3`,
    ]);
    const reference = { ...decoded(`three.${extension}`, '', '-map 0:a:2'), worstDb: -100 };
    expect(faultsOf(await exported(bytes, { soundTrack: 2 }), reference, `three.${extension}`)).toEqual([]);
    await expect(open(bytes, 'a', 0)).rejects.toThrow('“a” holds its sound as DTS, which cannot be read');
  },
);

test.each([
  ['a.wma', '', 'is Windows Media (WMA or WMV)'],
  ['a.dts', '-strict -2', 'is DTS'],
  ['a.wv', '', 'is WavPack'],
  ['a.mka', '-c:a wavpack', 'holds its sound as WavPack'],
  ['b.mka', '-c:a wmav2', 'holds its sound as WMA'],
  ['a.wav', '-c:a wmav2', 'holds its sound as WMA'],
  ['a.spx', '-ar 16000', 'holds its sound as Speex'],
  ['a.avi', '', 'is an AVI video'],
])('%s %s is refused by its name', async (name, options, cause) => {
  await expect(open(encoded(name, `-t 0.5 ${options}`), 'a.mp3')).rejects.toThrow(`“a.mp3” ${cause}`);
});

test('AMR, and DTS that is dressed as PCM, are refused by their names', async () => {
  await expect(open(Buffer.from('#!AMR\n<\x91\x17\x16'))).rejects.toThrow('is AMR');
  const data = encoded('a.dts', '-t 0.5 -strict -2').swap16();
  await expect(open(wav([[], []], { data }))).rejects.toThrow('holds its sound as DTS');
});

test('a damaged file gives finite samples, or an error that names it', async () => {
  const originals = [
    ...['flac', 'mp3', 'ogg', 'opus', 'webm'].map((extension) => fixture(`chirp.${extension}`)),
    ...[
      ['m4a', 'alac'],
      ['caf', 'alac'],
      ['wav', 'adpcm_ms'],
      ['ac3', 'ac3'],
    ].map(([extension, codec]) => encoded(`a.${extension}`, `-t 0.2 -c:a ${codec}`)),
  ];
  await fc.assert(
    fc.asyncProperty(fc.nat(originals.length - 1), fc.nat(), async (which, seed) => {
      const [bytes, next] = [Buffer.from(originals[which]), random(seed)];
      // Headers are at the ends.
      for (let i = 0; i < 4; i++)
        bytes[(bytes.length + Math.round((next() - 0.4) ** 3 * 4000)) % bytes.length] = 256 * next();
      const outcome = await exported(bytes).catch((error) => error.message);
      if (typeof outcome === 'string') expect(outcome).toMatch(/^“sound” (is|has|holds) /);
      else expect(peak(outcome.channels[0])).toBeLessThan(Infinity);
    }),
    { seed: 15, numRuns: Number(process.env.LATTICE_EQ_RUNS ?? 150) },
  );
});
