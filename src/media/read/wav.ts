// Mediabunny reads a big-endian WAV as little-endian, refuses 12, 20 and 64-bit integers, and does not
// tell of a file that is cut short. So it reads the tags, and the samples are found here.
import { CUT_IN_HEADER, Unreadable } from '../audio-file.js';
import { Bytes, chunksOf, type Chunk } from './bytes.js';
import type { Opened } from './container.js';
import { openPcm } from './pcm.js';
import { tagsOfChunks } from './tags.js';

const EXTENSIBLE = 0xfffe;
const ENCODING_OF_TAG: Partial<Record<number, (bits: number) => string>> = {
  1: (bits) => (bits === 8 ? 'u8' : `s${bits}`),
  3: (bits) => `f${bits}`,
  6: () => 'alaw',
  7: () => 'ulaw',
};
const OTHER_CODECS: Partial<Record<number, string>> = { 2: 'ADPCM', 0x11: 'IMA ADPCM', 0x31: 'GSM', 0x55: 'MP3' };

/** What programs that write to a pipe, or were stopped while recording, leave for a size. */
const isPlaceholder = (size: number): boolean =>
  size === 0 || size === 2 ** 32 - 1 || Math.abs(size - 2 ** 31) <= 2 ** 16;

export async function openWav(file: Blob): Promise<Opened> {
  const littleEndian = (await Bytes.of(file, 0, 4)).text() !== 'RIFX';
  const chunks: Chunk[] = [];
  let longSize: number | undefined;
  for await (const chunk of chunksOf(file, littleEndian)) {
    if (chunk.id === 'ds64') longSize = Number((await Bytes.of(file, chunk.start, 16)).getBigUint64(8, true));
    if (chunk.id === 'data' && isPlaceholder(chunk.size)) {
      const rest = file.size - chunk.start;
      chunk.size = longSize || (chunk.size === 0 || chunk.size === 2 ** 32 - 1 ? rest : Math.min(chunk.size, rest));
    }
    chunks.push(chunk);
  }
  const [format, samples] = ['fmt ', 'data'].map((wanted) => chunks.find(({ id }) => id === wanted));
  if (!format || !samples || format.size < 16) throw new Unreadable(CUT_IN_HEADER);

  const header = await Bytes.of(file, format.start, Math.min(format.size, 40));
  const word = (at: number): number => header.getUint16(at, littleEndian);
  const isExtensible = word(0) === EXTENSIBLE;
  const tag = isExtensible ? header.getUint32(24, littleEndian) & 0xffff : word(0);
  const channels = word(2);
  const [statedBits, validBits] = [word(14), word(isExtensible ? 18 : 14)];
  const isPadded = statedBits === 24 && word(12) === 4 * channels;
  const data = file.slice(samples.start, samples.start + samples.size);
  let encoding = ENCODING_OF_TAG[tag]?.(isPadded ? 32 : 8 * Math.ceil(statedBits / 8));
  if (!encoding)
    throw new Unreadable(
      `is a WAV compressed as ${OTHER_CODECS[tag] ?? `codec ${tag}`}, which cannot be read. Convert it to PCM or FLAC`,
    );
  if (encoding === 's32' && validBits === 24 && (await fillsLowBytes(data, littleEndian))) encoding = 's24low';

  const layout = { encoding, littleEndian, channels, sampleRate: header.getUint32(4, littleEndian), data };
  return { ...openPcm(layout, await tagsOfChunks(file, chunks)), isCutShort: data.size < samples.size };
}

/** 24 bits belong at the top of their 32, but ALSA's recorder and some libraries put them at the bottom. */
async function fillsLowBytes(data: Blob, littleEndian: boolean): Promise<boolean> {
  let usesLowByte = false;
  for (let eighth = 0; eighth < 8; eighth++) {
    const words = await Bytes.of(data, 4 * Math.floor((eighth * data.size) / 32), 16384);
    for (let at = 0; at + 4 <= words.byteLength; at += 4) {
      const value = words.getInt32(at, littleEndian);
      if (value >> 24 !== 0 && value >> 24 !== -1) return false;
      usesLowByte ||= (value & 255) !== 0;
    }
  }
  return usesLowByte;
}
