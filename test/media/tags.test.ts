// Tags that ffmpeg wrote, exported, and read by ffmpeg again.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { longMp3, wav } from '../support/audio-files.js';
import { ffmpeg, made, pathOf, probed, saved } from '../support/ffmpeg.js';
import { sine } from '../support/signals.js';
import { exported, open } from './support.js';

const FIELDS = {
  title: 'Été <b> 音 🎵',
  artist: 'Us',
  album: 'Long Player',
  album_artist: 'Band',
  date: '2001',
  genre: 'Folk',
  composer: 'Anon',
  copyright: '© Us',
  comment: 'Two words',
  track: '3',
  disc: '2',
};
const CHAPTERS = [
  [0, 'One'],
  [0.4, 'Zwei ü'],
  [0.45, '三'],
];
const tone = (options) => wav([sine(48000, 440)], options);

function tagged(extension, options = '') {
  const marks = CHAPTERS.map(
    ([seconds, title]) => `[CHAPTER]\nTIMEBASE=1/1000\nSTART=${1000 * seconds}\nEND=1000\ntitle=${title}`,
  );
  saved(
    'tags.txt',
    [
      ';FFMETADATA1',
      ...Object.entries(FIELDS).map((field) => field.join('=')),
      'MINE=kept',
      'REPLAYGAIN_TRACK_GAIN=-3 dB',
      ...marks,
    ].join('\n'),
  );
  made('cover.png', '-f lavfi -i testsrc=s=32x32 -frames:v 1');
  const cover =
    extension === 'mka'
      ? '-attach cover.png -metadata:s:t mimetype=image/png'
      : '-i cover.png -map 0 -map 2 -c:v copy -disposition:v attached_pic';
  return made(
    `in.${extension}`,
    `-i ${saved('tone.wav', tone())} -i tags.txt ${extension === 'opus' ? '' : cover} -map_metadata 1 ${options}`,
  );
}

function tagsIn(name) {
  const { format, streams, chapters } = probed(name);
  const fields = Object.entries({ ...streams[0].tags, ...format.tags }).map(([key, value]) => [
    key.toLowerCase(),
    value,
  ]);
  return {
    fields: Object.fromEntries(fields),
    chapters: chapters.map(({ start_time: seconds, tags }) => [Number(seconds), tags?.title]),
    cover: streams.some(({ disposition }) => disposition.attached_pic)
      ? ffmpeg(`-i ${name} -map 0:v -c copy -f data -`)
      : undefined,
  };
}

test.each([
  ['mp3', '-id3v2_version 3', 'flac16'],
  ['mp3', '', 'aac'],
  ['m4a', '-c:a alac', 'mp3'],
  ['mka', '', 'wav16'],
  ['flac', '', 'mp3'],
  ['opus', '', 'flac24'],
])('the tags, cover and chapters of a .%s %s are kept in %s', async (extension, options, format) => {
  const source = tagged(extension, options);
  const { file, dropped } = await exported(source, { format });
  const [before, after] = [tagsIn(`in.${extension}`), tagsIn(saved('out', file))];
  // Of a WAV, ffmpeg reads the ID3 tag only if there is no INFO.
  if (format === 'wav16')
    after.fields = {
      ...tagsIn(saved('id3.mp3', Buffer.concat([file.subarray(file.lastIndexOf('id3 ') + 8), longMp3(1)]))).fields,
      ...after.fields,
    };
  expect(after.fields).toMatchObject({ ...FIELDS, ...(before.fields.mine && { mine: 'kept' }) });
  // ffmpeg writes no chapters into FLAC, and no cover into Ogg.
  expect(after.chapters).toEqual(extension === 'flac' ? [] : CHAPTERS);
  expect(after.cover).toEqual(extension === 'opus' ? undefined : readFileSync(pathOf('cover.png')));
  expect(JSON.stringify(after.fields)).not.toMatch(/replaygain/);
  expect(dropped).toEqual(before.fields.replaygain_track_gain ? ['the playback gain, which no longer fits'] : []);
});

test('the chapters of a region are moved with it', async () => {
  const { file } = await exported(tagged('mp3'), { format: 'mp3', region: { start: 20160, end: 43200 } });
  expect(tagsIn(saved('out', file)).chapters).toEqual([
    [0, 'Zwei ü'],
    [0.03, '三'],
  ]);
});

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const CHUNKS = {
  bext: Buffer.concat([Buffer.alloc(338, 'Take 1\0'), words(172_800_000, 0), Buffer.alloc(256)]),
  iXML: Buffer.from('<BWFXML><SCENE>7</SCENE></BWFXML>'),
  'cue ': Buffer.concat([words(1, 9, 12000), Buffer.from('data'), words(0, 0, 12000)]),
  LIST: Buffer.concat([Buffer.from('adtllabl'), words(8, 9), Buffer.from('Hit\0')]),
  smpl: words(0, 0, 20833, 60, 0, 0, 0, 1, 0, 0, 0, 100, 40000, 0, 0),
};

test('a WAV’s own chunks go unchanged into another, and are named where they cannot', async () => {
  const source = tone({ more: CHUNKS });
  const { file, dropped } = await exported(source, { format: 'wav24' });
  for (const [id, body] of Object.entries(CHUNKS))
    expect(file.includes(Buffer.concat([Buffer.from(id), words(body.length), body])), id).toBe(true);
  expect([dropped, file.readUInt32LE(4)]).toEqual([[], file.length - 8]);

  const flac = await exported(source, { format: 'flac16' });
  expect(flac.dropped).toEqual(['the broadcast description and time stamp', 'the iXML notes', 'the sampler’s loops']);
  expect(tagsIn(saved('out', flac.file)).chapters).toEqual([[0.25, 'Hit']]);

  const part = await exported(source, { region: { start: 2400, end: 30000 } });
  expect(tagsIn(saved('out', part.file))).toMatchObject({
    fields: { time_reference: '172802400' },
    chapters: [[0.2, 'Hit']],
  });
  expect(part.dropped).toEqual(['the iXML notes', 'the sampler’s loops']);
});

test('old and odd ID3 tags are read', async () => {
  const fieldsOf = async (...parts) =>
    (await (await open(Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1'))))).tags()).fields;
  const tag = (version, flags, body) =>
    `ID3${String.fromCharCode(version, 0, flags, 0, 0, body.length >> 7, body.length & 127)}${body}`;
  expect(await fieldsOf(tag(2, 0, 'TT2\0\0\x04\0\xe9t\xe9TCO\0\0\x05\0(80)'), longMp3(1))).toEqual([
    ['TITLE', 'été'],
    ['GENRE', 'Folk'],
  ]);
  expect(await fieldsOf(tag(3, 0x80, 'TPE1\0\0\0\x07\0\0\x01\xff\0\xfeU\0s\0'), longMp3(1))).toEqual([
    ['ARTIST', 'Us'],
  ]);
  const long = 'x'.repeat(199);
  expect(await fieldsOf(tag(4, 0, `TIT2\0\0\0\xc8\0\0\0${long}TPE1\0\0\0\x04\0\0\x03A\0B`), longMp3(1))).toEqual([
    ['TITLE', long],
    ['ARTIST', 'A'],
    ['ARTIST', 'B'],
  ]);
  expect(await fieldsOf(longMp3(1), `TAG${'Old'.padEnd(90)}1999${'\0'.repeat(29)}\x07\x11`)).toEqual([
    ['TITLE', 'Old'],
    ['DATE', '1999'],
    ['TRACKNUMBER', '7'],
    ['GENRE', 'Rock'],
  ]);
});

test('damaged tags are named, and do not stop the export', async () => {
  const source = tagged('flac');
  source.writeUInt32BE(2 ** 31, source.indexOf('image/png') - 4);
  const { dropped, channels } = await exported(source);
  expect([dropped, channels[0].length]).toEqual([['damaged tags'], 48000]);
});
