import { CUT_IN_HEADER, Unreadable, type Tags } from '../audio-file.js';
import { Bytes, chunksOf, type Chunk } from './bytes.js';
import type { Opened } from './container.js';
import { openPcm } from './pcm.js';
import { tagsOfChunks } from './tags.js';

/** AIFF-C's compression types. An encoding of `s` takes its size from the header. */
const COMPRESSIONS: Partial<Record<string, [encoding: string, littleEndian?: boolean]>> = {
  none: ['s'],
  twos: ['s'],
  sowt: ['s', true],
  'raw ': ['u8'],
  in24: ['s24'],
  in32: ['s32'],
  '42ni': ['s24', true],
  '23ni': ['s32', true],
  fl32: ['f32'],
  fl64: ['f64'],
  ulaw: ['ulaw'],
  alaw: ['alaw'],
};
const MOST_TEXT_BYTES = 1000;

export async function openAiff(file: Blob): Promise<Opened> {
  const chunks: Chunk[] = [];
  for await (const chunk of chunksOf(file, false)) chunks.push(chunk);
  const find = (wanted: string): Chunk | undefined => chunks.find(({ id }) => id === wanted);
  const [common, sound] = [find('COMM'), find('SSND')];
  if (!common || !sound) throw new Unreadable(CUT_IN_HEADER);

  const header = await Bytes.of(file, common.start, 22);
  const type = (await Bytes.of(file, 8, 4)).text() === 'AIFC' ? header.text(18, 4) : 'NONE';
  const compression = COMPRESSIONS[type.toLowerCase()];
  if (!compression)
    throw new Unreadable(`is an AIFF compressed as “${type}”, which cannot be read. Convert it to PCM or FLAC`);
  const [kind, littleEndian = false] = compression;
  const encoding = kind === 's' ? `s${8 * Math.ceil(header.getUint16(6) / 8)}` : kind;
  // An 80-bit float.
  const sampleRate = Math.round(header.getUint32(10) * 2 ** (header.getUint16(8) - 16383 - 31));
  const channels = header.getUint16(0);

  // Written to a pipe, a file states neither its frames nor its size.
  const start = sound.start + 8 + (await Bytes.of(file, sound.start, 4)).getUint32(0);
  const end = sound.size < 8 ? file.size : sound.start + sound.size;
  const tags = { ...(await textTags(file, find('NAME'), find('AUTH'))), ...(await tagsOfChunks(file, chunks)) };
  const pcm = openPcm({ encoding, littleEndian, sampleRate, channels, data: file.slice(start, end) }, tags);
  return { ...pcm, isCutShort: end > file.size && pcm.info.frames < header.getUint32(2) };
}

async function textTags(file: Blob, title?: Chunk, artist?: Chunk): Promise<Tags> {
  const textOf = async ({ start, size }: Chunk): Promise<string> => {
    const bytes = await Bytes.of(file, start, Math.min(size, MOST_TEXT_BYTES));
    const asUtf8 = new TextDecoder().decode(bytes);
    return (asUtf8.includes('\ufffd') ? bytes.text() : asUtf8).split('\0')[0];
  };
  return { ...(title && { title: await textOf(title) }), ...(artist && { artist: await textOf(artist) }) };
}
