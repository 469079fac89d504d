// Apple's Core Audio Format.
import { CUT_IN_HEADER, unknownCodec, Unreadable } from '../audio-file.js';
import { Bytes } from '../bytes.js';
import { unpadded } from '../edits.js';
import { fieldNamed, noTags, type Tags } from '../tags/tags.js';
import { chunksOf, contentsOf, type Chunk, type ChunkSyntax } from './chunks.js';
import type { Opened } from './container.js';
import { APPLE_CODECS, appleArrangement, DECODER_DETAILS, descriptorIn, nameOfAppleCodec } from './core-audio.js';
import { evenPackets, openPackets, type PacketRun } from './packets.js';
import { openPcm } from './pcm.js';

const CAF: ChunkSyntax = { first: 8, headerBytes: 12, alignment: 1, sizeOf: (header) => header.getInt64(4) };
const [IS_FLOAT, IS_LITTLE_ENDIAN] = [1, 2];

export async function openCaf(file: Blob): Promise<Opened> {
  const chunks = new Map<string, Chunk>();
  for await (const chunk of chunksOf(file, CAF)) {
    // Written to a pipe, the sound has no size and is the last chunk.
    if (chunk.size < 0) chunk.size = file.size - chunk.start;
    if (!chunks.has(chunk.id)) chunks.set(chunk.id, chunk);
  }
  const [description, layout, cookie, table, info] = await Promise.all(
    ['desc', 'chan', 'kuki', 'pakt', 'info'].map(
      async (id, _, __, chunk = chunks.get(id)) => chunk && contentsOf(file, chunk),
    ),
  );
  const samples = chunks.get('data');
  if (!description || !samples) throw new Unreadable(CUT_IN_HEADER);
  const data = file.slice(samples.start + 4, samples.start + samples.size);
  const sound = await openData(description, data, { layout, cookie, table });
  return {
    ...sound,
    tags: () => Promise.resolve(tagsIn(info)),
    facts: { ...sound.facts, isCutShort: data.size < samples.size - 4 },
  };
}

async function openData(
  description: Bytes,
  data: Blob,
  { layout, cookie, table }: Record<'layout' | 'cookie' | 'table', Bytes | undefined>,
): Promise<Opened> {
  const [sampleRate, code] = [Math.round(description.getFloat64(0)), description.text(8, 4)];
  const [flags, packetBytes, packetFrames, channels] = [12, 16, 20, 24].map((at) => description.getUint32(at));
  if (['lpcm', 'ulaw', 'alaw'].includes(code)) {
    const encoding = code === 'lpcm' ? `${flags & IS_FLOAT ? 'f' : 's'}${(8 * packetBytes) / channels}` : code;
    const littleEndian = (flags & IS_LITTLE_ENDIAN) !== 0;
    return openPcm({ encoding, littleEndian, sampleRate, channels, ...appleArrangement(layout, channels) }, data);
  }
  const name = APPLE_CODECS[code];
  if (!name) throw unknownCodec(nameOfAppleCodec(code));
  if (packetBytes === 0 && !(table && packetFrames > 0))
    throw new Unreadable('is cut short or damaged: the index of its sound is missing');
  const run =
    table && packetBytes === 0
      ? listedPackets(data, table, packetFrames)
      : evenPackets(data, packetBytes, packetFrames);
  const headers = cookie ? [name === 'aac' ? descriptorIn(cookie, DECODER_DETAILS) : cookie] : [];
  const all = await openPackets(run, name, { sampleRate, channels, headers });
  if (!table) return all;
  const [frames, delay] = [table.getInt64(8), table.getInt32(16)].map(
    (count) => (count * all.info.sampleRate) / sampleRate,
  );
  // ffmpeg counts the last packet as whole, even where it is not.
  const excess = delay + frames - all.info.frames;
  return { ...all, ...unpadded(all, delay, excess > 0 && excess < packetFrames ? frames - excess : frames) };
}

/** Each size is a number of seven-bit digits. */
function listedPackets(data: Blob, table: Bytes, packetFrames: number): PacketRun {
  const offsets = [0];
  for (let at = 24, size = 0; at < table.byteLength && offsets.length <= table.getInt64(0); at++) {
    size = 128 * size + (table.getUint8(at) & 127);
    if (table.getUint8(at) & 128) continue;
    offsets.push(offsets[offsets.length - 1] + size);
    size = 0;
  }
  return { data, packetFrames, count: offsets.length - 1, offsetOf: (packet) => offsets[packet] };
}

/** Names and values in turn, each ended by a zero. */
function tagsIn(info: Bytes | undefined): Tags {
  const texts = new TextDecoder().decode(info?.array(4)).split('\0');
  const fields = texts.flatMap((name, i): Tags['fields'] =>
    i % 2 === 0 && texts[i + 1] ? [[fieldNamed(name), texts[i + 1]]] : [],
  );
  return { ...noTags(), fields };
}
