// Vorbis, Opus and FLAC in Ogg. A file can be a chain of links, each with streams of its own. Mediabunny reads only
// the first, and stops at junk.
import {
  CUT_IN_HEADER,
  unknownCodec,
  Unreadable,
  type AudioFile,
  type Block,
  type DamageListener,
} from '../audio-file.js';
import { BLOCK_FRAMES, silence, trimmed } from '../blocks.js';
import { Bytes } from '../bytes.js';
import { LEAD_IN_SECONDS } from '../decode/codec.js';
import { openCodec } from '../decode/codecs.js';
import { joined, unpadded } from '../edits.js';
import { tagsOfComments, tagsOfFlac } from '../tags/vorbis.js';
import type { Opened } from './container.js';
import { endsInPage, packetsIn, pagesIn, type OggPage, type PagePackets } from './ogg-pages.js';

/** By how a stream's first packet starts. */
const KINDS = { '\x01vorbis': 'vorbis', OpusHead: 'opus', '\x7fFLAC': 'flac', 'Speex ': 'Speex' } as const;
const TRACK_NAMES = { vorbis: 'Vorbis', opus: 'Opus', flac: 'FLAC', Speex: 'Speex' };
/** The index keeps a page this often. */
const MARK_BYTES = 2 ** 15;
/** Each is decoded a little when the file is opened. */
const MOST_LINKS = 1000;

type Mark = Pick<OggPage, 'at' | 'granule'>;

interface OggStream {
  serial: number;
  kind: (typeof KINDS)[keyof typeof KINDS];
  start: number;
  end: number;
  marks: Mark[];
  lastGranule: number;
}

/** The sound streams of each link. Nothing but a walk through the whole file finds every link. */
async function linksIn(file: Blob): Promise<{ links: OggStream[][]; end: number }> {
  const links: OggStream[][] = [];
  let [wasFirst, end] = [false, 0];
  for await (const { at, serial, granule, isFirst, isLast, bytes } of pagesIn(file, 0, file.size, true)) {
    if (isFirst && !wasFirst && links.push([]) > MOST_LINKS)
      throw new Unreadable(`is a chain of more than ${MOST_LINKS} streams, which is the limit`);
    [wasFirst, end] = [isFirst, at + bytes.byteLength];
    const streams = links.at(-1) ?? [];
    const kind = isFirst && Object.entries(KINDS).find(([magic]) => bytes.text(28, 8).startsWith(magic))?.[1];
    if (kind) streams.push({ serial, kind, start: at, end, marks: [], lastGranule: 0 });
    const stream = streams.find((other) => other.serial === serial);
    if (!stream) continue;
    stream.end = end;
    if (granule <= 0) continue;
    stream.lastGranule = granule;
    if (!isLast && at >= (stream.marks.at(-1)?.at ?? 0) + MARK_BYTES) stream.marks.push({ at, granule });
  }
  return { links, end };
}

function isHeader({ kind }: OggStream, packet: Uint8Array): boolean {
  if (kind === 'opus') return /^Opus(Head|Tags)/.test(Bytes.over(packet).text(0, 8));
  return kind === 'flac' ? packet[0] !== 0xff : packet[0] % 2 === 1;
}

async function openStream(file: Blob, stream: OggStream): Promise<AudioFile> {
  const { kind, marks } = stream;
  if (kind === 'Speex') throw unknownCodec(kind);
  const pagesFrom = (at: number): AsyncGenerator<PagePackets> =>
    packetsIn(pagesIn(file, at, stream.end), stream.serial);
  const headers: Bytes[] = [];
  for await (const { packets } of pagesFrom(stream.start)) {
    const own = packets.filter((packet) => isHeader(stream, packet));
    headers.push(...own.map((packet) => Bytes.over(packet.slice())));
    if (own.length < packets.length) break;
  }
  if (headers.length < { vorbis: 3, opus: 2, flac: 1 }[kind]) throw new Unreadable(CUT_IN_HEADER);
  if (kind === 'flac') headers[0] = headers[0].part(13);
  const codec = await openCodec(kind, { sampleRate: 0, channels: 0, headers, sample: [] });
  const { sampleRate, channels } = codec.format;

  /** Each page's sound, with its position where that does not follow from the page before. */
  async function* decodedFrom(
    at: number,
    damaged?: DamageListener,
  ): AsyncGenerator<{ block: Block; position?: number }> {
    let [page, isLost]: [OggPage | undefined, boolean] = [undefined, true];
    async function* batches(): AsyncGenerator<Uint8Array[]> {
      for await (const next of pagesFrom(at)) {
        [page, isLost] = [next.page, isLost || next.isAfterGap];
        yield next.packets.filter((packet) => !isHeader(stream, packet));
      }
    }
    for await (const block of codec.decode(batches(), damaged)) {
      if (!page || block[0].length === 0) continue;
      const { granule, isLast }: OggPage = page;
      const position = granule - block[0].length;
      // A last page ends early by the encoder's padding.
      yield { block, position: isLost ? (isLast ? Math.max(position, 0) : position) : undefined };
      isLost = false;
    }
  }

  let origin = 0;
  for await (const { position = 0 } of decodedFrom(stream.start)) {
    origin = position;
    break;
  }

  async function* read(from: number, damaged?: DamageListener): AsyncGenerator<Block> {
    const mark = marks.findLast(({ granule }) => granule < origin + from - LEAD_IN_SECONDS * sampleRate);
    let next: number | undefined;
    for await (const { block, position } of decodedFrom(mark?.at ?? stream.start, damaged)) {
      next ??= position ?? origin;
      const start = Math.max(next, Math.min(position ?? next, stream.lastGranule));
      if (start > next) damaged?.();
      for (next = Math.max(next, Math.min(start, origin + from)); next < start; next += BLOCK_FRAMES)
        yield silence(channels, Math.min(start - next, BLOCK_FRAMES));
      next = start + block[0].length;
      yield* trimmed([block], origin + from - start);
    }
  }

  // A stream that was cut out of another can start before position 0. That sound is kept, as ffmpeg keeps it.
  const delay = codec.delayFrames ?? 0;
  const sound = unpadded(
    { info: { ...codec.format, frames: 0 }, read },
    delay,
    Math.max(stream.lastGranule - origin - delay, 0),
  );
  const tags: AudioFile['tags'] = () =>
    Promise.resolve(
      kind === 'flac' ? tagsOfFlac(headers, sampleRate) : tagsOfComments(headers[1].part(kind === 'opus' ? 8 : 7)),
    );
  return { ...sound, tags };
}

export async function openOgg(file: Blob, soundTrack = 0): Promise<Opened> {
  const { links, end } = await linksIn(file);
  const withSound = links.filter((streams) => streams.length > 0);
  if (withSound.length === 0) throw new Unreadable(links.length > 0 ? 'has no sound track' : CUT_IN_HEADER);
  const streams = withSound.map((link) => link[soundTrack] ?? link[0]);
  const parts: AudioFile[] = [];
  // A link that ends in its headers holds nothing.
  for (const stream of streams) if (stream.lastGranule > 0) parts.push(await openStream(file, stream));
  if (parts.length === 0) throw new Unreadable(CUT_IN_HEADER);
  const soundTracks = withSound[0].map(({ kind }, i) => `Track ${i + 1}, ${TRACK_NAMES[kind]}`);
  return { ...joined(parts), facts: { isCutShort: await endsInPage(file, end), soundTrack, soundTracks } };
}
