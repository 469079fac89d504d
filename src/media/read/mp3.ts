// Mediabunny keeps a record of every frame that it has passed, and leaves the encoder's padding in. So
// it is given a long MP3 in short pieces, cut where a sparse index says.
import { AudioSampleSink, MP3 } from 'mediabunny';
import { Unreadable, type Block } from '../audio-file.js';
import { trimmed } from '../blocks.js';
import type { Opened } from './container.js';
import { FRAMES_PER_MARK, Mp3Index } from './mp3-frames.js';
import { tagsOf } from './tags.js';
import { inputOf, soundTrackOf, toBlock } from './track.js';

/** About a minute. */
const MARKS_PER_PIECE = 64;
/** The length of a file that does not state it is estimated from this many frames. */
const FRAMES_TO_JUDGE_BY = 20_000;

export async function openMp3(file: Blob): Promise<Opened> {
  const index = await Mp3Index.of(file);
  if (!index) throw new Unreadable('is cut short or damaged: no MP3 sound was found in it');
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
  const fitsHeader = statedFrames !== undefined && !isCutShort && size < 1.05 * statedBytes;
  if (!fitsHeader) await index.reach(FRAMES_TO_JUDGE_BY);
  const count = fitsHeader ? statedFrames : index.frames * (index.isComplete ? 1 : size / (index.end - start));
  const samplesIn = (frames: number): number =>
    Math.round(frames * samplesPerFrame) - (frames === statedFrames ? padding : 0);

  async function* decodePiece(fromMark: number, toMark: number, end: number): AsyncGenerator<Block> {
    const input = inputOf(file.slice(marks[fromMark], marks.at(toMark) ?? end), MP3);
    try {
      for await (const sample of new AudioSampleSink(await soundTrackOf(input)).samples())
        yield toBlock(sample, channels);
    } finally {
      input.dispose();
    }
  }

  return {
    info: { sampleRate, channels, frames: samplesIn(count) - delay, tags },
    isCutShort,
    async *read(fromFrame) {
      for (let at = fromFrame + delay; ;) {
        const mark = Math.floor(at / markSamples);
        const [fromMark, toMark] = [Math.max(mark - 1, 0), mark + MARKS_PER_PIECE];
        await index.reach((toMark + 1) * FRAMES_PER_MARK);
        const end = Math.min(toMark * markSamples, samplesIn(index.frames));
        if (at >= end) return;
        yield* trimmed(decodePiece(fromMark, toMark, index.end), at - fromMark * markSamples, end - at);
        at = end;
      }
    },
  };
}
