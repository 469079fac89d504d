// Mediabunny keeps a record of every frame that it has passed, so that its memory grows with an MP3's
// length, and it leaves the encoder's padding in. Here it reads only the tags and the format.
import { MP3 } from 'mediabunny';
import { Unreadable, type Block } from '../audio-file.js';
import { trimmed } from '../blocks.js';
import type { Opened } from './container.js';
import { Mp3Decoder } from './mp3-decoder.js';
import { FRAMES_PER_MARK, Mp3Index } from './mp3-frames.js';
import { tagsOf } from './tags.js';
import { inputOf, soundTrackOf } from './track.js';

/** About a minute. */
const MOST_MARKS_AT_ONCE = 64;
const LEAD_IN_FRAMES = 12;
/** What may follow the sound without a second look. */
const MOST_TAG_BYTES = 2000;
/** The length of a file that does not state it is estimated from this many frames. */
const FRAMES_TO_JUDGE_BY = 20_000;

export async function openMp3(file: Blob): Promise<Opened> {
  const index = await Mp3Index.of(file);
  if (!index) throw new Unreadable('is cut short or damaged: no MP3 sound was found in it');
  return readMp3(file, index);
}

async function readMp3(file: Blob, index: Mp3Index): Promise<Opened> {
  const { samplesPerFrame, marks, start } = index;
  const { frames: statedFrames, bytes: statedBytes = 0, delay = 0, padding = 0 } = index.header ?? {};
  const markSamples = FRAMES_PER_MARK * samplesPerFrame;
  const size = file.size - start;

  const [tagInput, soundInput] = [inputOf(file, MP3), inputOf(file.slice(start), MP3)];
  const tags = await tagsOf(tagInput).finally(() => tagInput.dispose());
  const [sampleRate, channels] = await soundTrackOf(soundInput)
    .then((track) => Promise.all([track.getSampleRate(), track.getNumberOfChannels()]))
    .finally(() => soundInput.dispose());

  // Files that were joined or cut keep the header of the first, or of the whole.
  const isCutShort = size < 0.999 * statedBytes;
  const isStatedSize = !isCutShort && size < statedBytes + MOST_TAG_BYTES;
  if (!isStatedSize) await index.reach(FRAMES_TO_JUDGE_BY);
  const fitsHeader =
    statedFrames !== undefined && (isStatedSize || (index.isComplete && index.frames === statedFrames));
  const count = fitsHeader ? statedFrames : index.frames * (index.isComplete ? 1 : size / (index.end - start));
  const samplesIn = (frames: number): number =>
    Math.round(frames * samplesPerFrame) - (frames === statedFrames ? padding : 0);

  async function* blocksFrom(fromMark: number): AsyncGenerator<Block> {
    const decoder = new Mp3Decoder(sampleRate, channels, samplesPerFrame);
    try {
      for (
        let mark = fromMark, count = 2;
        mark === fromMark || mark < marks.length;
        count = Math.min(2 * count, MOST_MARKS_AT_ONCE)
      ) {
        for await (const frames of index.between(mark, (mark += count))) yield await decoder.decode(frames);
      }
      yield await decoder.finish();
    } finally {
      decoder.close();
    }
  }

  return {
    info: { sampleRate, channels, frames: samplesIn(count) - delay, tags },
    isCutShort,
    read(fromFrame) {
      const at = fromFrame + delay;
      // A frame can keep its data in those before it.
      const mark = Math.max(Math.floor((at / samplesPerFrame - LEAD_IN_FRAMES) / FRAMES_PER_MARK), 0);
      return trimmed(blocksFrom(mark), at - mark * markSamples, fitsHeader ? samplesIn(count) - at : Infinity);
    },
  };
}
