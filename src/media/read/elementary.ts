// MP3, AAC and AC-3 files, which are bare streams of frames.
import { Unreadable, type AudioFile } from '../audio-file.js';
import { trimmed } from '../blocks.js';
import type { Bytes } from '../bytes.js';
import { AAC_RATES, configOfAdts, withoutAdts } from '../decode/aac-config.js';
import { LEAD_IN_SECONDS, type Codec } from '../decode/codec.js';
import { openCodec } from '../decode/codecs.js';
import { unpadded } from '../edits.js';
import { afterId3, tagsAround } from '../tags/id3.js';
import { AC3_FRAMES, ac3FrameAt } from './ac3-frames.js';
import type { Opened } from './container.js';
import { firstFrameOf, FrameIndex, FRAMES_PER_MARK, type FrameSyntax } from './frame-index.js';
import { MPEG_FRAMES, mpegSamplesIn, streamHeaderOf } from './mpeg-frames.js';

/** About a minute. */
const MOST_MARKS_AT_ONCE = 64;
/** What may follow the sound without a second look. */
const MOST_TAG_BYTES = 2000;
/** The length of a file that does not state it is estimated from this many frames. */
const FRAMES_TO_JUDGE_BY = 20_000;

const ADTS_FRAMES: FrameSyntax = {
  firstByte: 0xff,
  // The sync word, the layer, the profile and the rate.
  streamOf: (bytes, at) => bytes.getInt32(at) & 0xfff6fc00,
  sizeOf(bytes, at) {
    const size = (bytes.getUint32(at + 2) >> 5) & 0x1fff;
    return (bytes.getUint16(at) & 0xfff6) === 0xfff0 && size > 7 ? size : NaN;
  },
};

async function streamIn(file: Blob, syntax: FrameSyntax, name: string): Promise<{ at: number; frame: Bytes }> {
  const first = await firstFrameOf(file, syntax, await afterId3(file));
  if (!first) throw new Unreadable(`is cut short or damaged: no ${name} sound was found in it`);
  return first;
}

/** The first frames, copied. */
async function sampleOf(index: FrameIndex): Promise<Uint8Array[]> {
  for await (const frames of index.between(0, 1)) return frames.map((frame) => frame.slice());
  throw new Unreadable('holds no samples');
}

interface FramedStream {
  index: FrameIndex;
  codec: Codec;
  samplesPerFrame: number;
  /** What the codec takes of a frame. */
  payloadOf?: (frame: Uint8Array) => Uint8Array;
  /** The count of frames, if a header gives it. */
  count?: number;
}

async function openFrames(
  file: Blob,
  { index, codec, samplesPerFrame, payloadOf, count }: FramedStream,
): Promise<Opened> {
  const { marks } = index;
  const markSamples = FRAMES_PER_MARK * samplesPerFrame;
  if (count === undefined) await index.reach(FRAMES_TO_JUDGE_BY);
  const isKnown = count !== undefined || index.isComplete;
  count ??= index.frames * (index.isComplete ? 1 : (file.size - marks[0]) / (index.end - marks[0]));

  async function* batchesFrom(fromMark: number): AsyncGenerator<Uint8Array[]> {
    for (
      let mark = fromMark, step = 2;
      mark === fromMark || mark < marks.length;
      step = Math.min(2 * step, MOST_MARKS_AT_ONCE)
    )
      for await (const frames of index.between(mark, (mark += step))) yield payloadOf ? frames.map(payloadOf) : frames;
  }

  return {
    info: { ...codec.format, frames: Math.round(count * samplesPerFrame), slackFrames: isKnown ? 0 : Infinity },
    facts: { caveat: codec.caveat },
    tags: () => tagsAround(file),
    async *read(from, damaged) {
      const mark = Math.max(Math.floor((from - LEAD_IN_SECONDS * codec.format.sampleRate) / markSamples), 0);
      yield* trimmed(codec.decode(batchesFrom(mark), damaged, mark > 0), from - mark * markSamples);
      if (index.hasOtherStream) damaged?.();
    },
  };
}

export async function openMp3(file: Blob): Promise<Opened> {
  const { at, frame } = await streamIn(file, MPEG_FRAMES, 'MP3');
  const header = streamHeaderOf(frame);
  const { frames: statedCount, bytes: statedBytes = 0, delay = 0, padding = 0 } = header ?? {};
  const index = new FrameIndex(file, MPEG_FRAMES, MPEG_FRAMES.streamOf(frame, 0), at + (header ? frame.byteLength : 0));
  const codec = await openCodec('mp3', { sampleRate: 0, channels: 0, headers: [], sample: await sampleOf(index) });

  // Files that were joined or cut keep the header of the first, or of the whole.
  const isCutShort = file.size - at < 0.999 * statedBytes;
  const isStatedSize = !isCutShort && file.size - at < statedBytes + MOST_TAG_BYTES;
  if (header && !isStatedSize) await index.reach(Infinity);
  const count = isStatedSize ? statedCount : undefined;
  const all = await openFrames(file, { index, codec, samplesPerFrame: mpegSamplesIn(frame.getInt32(0)), count });
  const fitsHeader = isStatedSize || index.frames === statedCount;
  const sound: AudioFile = fitsHeader
    ? unpadded(all, delay, all.info.frames - delay - padding)
    : {
        ...all,
        info: { ...all.info, frames: all.info.frames - delay },
        read: (from, damaged) => all.read(from + delay, damaged),
      };
  return { ...sound, facts: { isCutShort } };
}

export async function openAdts(file: Blob): Promise<Opened> {
  const { at, frame } = await streamIn(file, ADTS_FRAMES, 'AAC');
  const index = new FrameIndex(file, ADTS_FRAMES, ADTS_FRAMES.streamOf(frame, 0), at);
  const sample = (await sampleOf(index)).map(withoutAdts);
  const codec = await openCodec('aac', { sampleRate: 0, channels: 0, headers: [configOfAdts(frame.array())], sample });
  const samplesPerFrame = (1024 * codec.format.sampleRate) / AAC_RATES[(frame.getUint8(2) >> 2) & 15];
  return openFrames(file, { index, codec, samplesPerFrame, payloadOf: withoutAdts });
}

export async function openAc3(file: Blob): Promise<Opened> {
  const { at, frame } = await streamIn(file, AC3_FRAMES, 'AC-3');
  const index = new FrameIndex(file, AC3_FRAMES, AC3_FRAMES.streamOf(frame, 0), at);
  const codec = await openCodec('ac3', { sampleRate: 0, channels: 0, headers: [], sample: await sampleOf(index) });
  return openFrames(file, { index, codec, samplesPerFrame: ac3FrameAt(frame, 0)?.samples ?? 0 });
}
