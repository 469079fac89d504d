import { CUT_IN_HEADER, unknownCodec, Unreadable } from '../audio-file.js';
import { Bytes } from '../bytes.js';
import { tagsOfAiff } from '../tags/aiff.js';
import { chunksOf, contentsOf, riffSyntax, type Chunk } from './chunks.js';
import type { Opened } from './container.js';
import { appleArrangement, IMA4, nameOfAppleCodec } from './core-audio.js';
import { evenPackets, openPackets } from './packets.js';
import { openPcm } from './pcm.js';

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

export async function openAiff(file: Blob): Promise<Opened> {
  const chunks: Chunk[] = [];
  for await (const chunk of chunksOf(file, riffSyntax(false))) chunks.push(chunk);
  const find = (wanted: string): Chunk | undefined => chunks.find(({ id }) => id === wanted);
  const [common, sound, layout] = ['COMM', 'SSND', 'CHAN'].map(find);
  if (!common || !sound) throw new Unreadable(CUT_IN_HEADER);

  const header = await Bytes.of(file, common.start, 22);
  const type = (await Bytes.of(file, 8, 4)).text() === 'AIFC' ? header.text(18, 4) : 'NONE';
  // An 80-bit float.
  const sampleRate = Math.round(header.getUint32(10) * 2 ** (header.getUint16(8) - 16383 - 31));
  const channels = header.getUint16(0);

  // Written to a pipe, a file states neither its frames nor its size.
  const start = sound.start + 8 + (await Bytes.of(file, sound.start, 4)).getUint32(0);
  const end = sound.size < 8 ? file.size : sound.start + sound.size;
  const data = file.slice(start, end);
  const tags: Opened['tags'] = () => tagsOfAiff(file, chunks, sampleRate);
  if (type === 'ima4') {
    const run = evenPackets(data, IMA4.channelBytes * channels, IMA4.frames);
    const all = await openPackets(run, 'ima4', { sampleRate, channels, headers: [] });
    return { ...all, tags, facts: { isCutShort: end > file.size } };
  }

  const compression = COMPRESSIONS[type.toLowerCase()];
  if (!compression) throw unknownCodec(nameOfAppleCodec(type));
  const [kind, littleEndian = false] = compression;
  const encoding = kind === 's' ? `s${8 * Math.ceil(header.getUint16(6) / 8)}` : kind;
  const arrangement = appleArrangement(layout && (await contentsOf(file, layout)), channels);
  const pcm = openPcm({ encoding, littleEndian, sampleRate, channels, ...arrangement }, data);
  return { ...pcm, tags, facts: { isCutShort: end > file.size && pcm.info.frames < header.getUint32(2) } };
}
