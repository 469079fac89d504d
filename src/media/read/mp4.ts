// MP4 and QuickTime. Mediabunny finds the packets; the edits, the true length and ALAC are looked up here.
import { MP4, QTFF } from 'mediabunny';
import { CUT_IN_HEADER, Unreadable, type AudioFile } from '../audio-file.js';
import type { Bytes } from '../bytes.js';
import { excerpt, joined, unpadded } from '../edits.js';
import { itunesFieldOf, tagsOfMovie } from '../tags/mp4.js';
import { afterDates, boxesIn, boxIn, topBoxesOf, trackIn } from './boxes.js';
import { contentsOf, type Chunk } from './chunks.js';
import type { Opened } from './container.js';
import { APPLE_CODECS, appleArrangement, DECODER_CONFIG, descriptorIn, nameOfAppleCodec } from './core-audio.js';
import { chooseTrack, hasPicture, inputOf, openTrack, type TrackNotes } from './track.js';

/** By the version of a sound description: the fields before its boxes. */
const DESCRIPTION_BYTES = [28, 44, 64];
const DTS_OBJECT_TYPES = [0xa9, 0xaa, 0xab, 0xac];

function notesOf(track: Bytes | undefined, channels: number): TrackNotes {
  const [description] = boxesIn(boxIn(track, 'mdia/minf/stbl/stsd')?.part(8));
  if (!description) return {};
  const { id, body } = description;
  const extras = body.part(DESCRIPTION_BYTES[body.getUint16(8)] ?? DESCRIPTION_BYTES[0]);
  const cookie = boxIn(extras, 'alac') ?? boxIn(extras, 'wave/alac');
  if (id === 'alac' && cookie) return { codec: { name: 'alac', header: cookie.part(4) } };
  const stream = boxIn(extras, 'esds');
  const objectType = stream ? descriptorIn(stream.part(4), DECODER_CONFIG).getUint8(0) : 0;
  if (DTS_OBJECT_TYPES.includes(objectType)) return { otherCodec: 'DTS' };
  // QuickTime's own way to index ADPCM counts samples, of one byte each, and not packets.
  const name =
    /^(\.mp2|ima4|ms\0.)$/s.test(id) && boxIn(track, 'mdia/minf/stbl/stsz')?.getUint32(4) !== 1 && APPLE_CODECS[id];
  if (name) return { codec: { name } };
  return { otherCodec: nameOfAppleCodec(id), arrangement: appleArrangement(boxIn(extras, 'chan')?.part(4), channels) };
}

interface Edit {
  /** In the track's sound, or below 0 for a pause. */
  startSeconds: number;
  seconds: number;
}

/** Without a pause at the start, which only places the track. */
function editsOf(movie: Bytes, track: Bytes | undefined): Edit[] {
  const list = boxIn(track, 'edts/elst');
  if (!list) return [];
  const [movieTicks, trackTicks] = [afterDates(boxIn(movie, 'mvhd')), afterDates(boxIn(track, 'mdia/mdhd'))];
  const width = list.getUint8(0) === 1 ? 8 : 4;
  const field = (at: number): number => (width === 8 ? list.getInt64(at) : list.getInt32(at));
  const edits: Edit[] = [];
  for (let at = 8; at + 2 * width <= list.byteLength; at += 2 * width + 4)
    edits.push({ seconds: field(at) / movieTicks, startSeconds: field(at + width) / trackTicks });
  return edits.filter(({ startSeconds }) => startSeconds >= 0);
}

export async function openMp4(file: Blob, soundTrack?: number): Promise<Opened> {
  const boxes = await topBoxesOf(file);
  const isWhole = ({ start, size }: Chunk): boolean => start + size <= file.size;
  const movieBox = boxes.find(({ id }) => id === 'moov');
  if (!movieBox) throw new Unreadable('is cut short or damaged: the index of its sound is missing');
  if (!isWhole(movieBox)) throw new Unreadable(CUT_IN_HEADER);
  const movie = await contentsOf(file, movieBox);

  const input = inputOf(file, MP4, QTFF);
  const chosen = await chooseTrack(input, soundTrack, async (track) =>
    notesOf(trackIn(movie, track.id), await track.getNumberOfChannels()),
  );
  const all = await openTrack(chosen);
  const { sampleRate } = all.info;
  const framesIn = (seconds: number): number => Math.round(seconds * sampleRate);
  const isFragmented = boxIn(movie, 'mvex') !== undefined;
  const edits = isFragmented ? [] : editsOf(movie, trackIn(movie, chosen.track.id));
  // Times below zero are the encoder's delay, or sound that was trimmed off.
  const delay = framesIn(Math.max(-all.startSeconds, 0)) || all.delayFrames;

  function edited(): AudioFile {
    const exact = { ...all, info: { ...all.info, slackFrames: 0 } };
    const rest = all.info.frames - delay;
    if (edits.length > 1) {
      const starts = edits.map(({ startSeconds }) => delay + framesIn(startSeconds - edits[0].startSeconds));
      return joined(
        edits.map(({ seconds }, i) =>
          excerpt(exact, starts[i], Math.min(framesIn(seconds), all.info.frames - starts[i])),
        ),
      );
    }
    // An edit's length is in the movie's coarse ticks, so it counts only if it is shorter by more than one.
    const editSeconds = edits.at(0)?.seconds || Infinity;
    const tick = 1 / afterDates(boxIn(movie, 'mvhd'));
    if (framesIn(editSeconds + tick) < rest && !(statedFrames > 0)) return excerpt(exact, delay, framesIn(editSeconds));
    return unpadded(exact, delay, statedFrames > 0 && statedFrames <= rest ? statedFrames : rest);
  }

  // iTunes's tag: a zero, the delay, the padding and the length, in hexadecimal.
  const gapless = chosen.codec === 'aac' ? itunesFieldOf(movie, 'iTunSMPB') : undefined;
  const statedFrames = framesIn(
    parseInt(gapless?.trim().split(/\s+/)[3] ?? '', 16) / (await chosen.track.getTimeResolution()),
  );
  const isQuickTime = (await input.getFormat()) === QTFF;
  const canCopyPicture = edits.length <= 1 && (await hasPicture(input));
  return {
    ...edited(),
    startSeconds: all.startSeconds + delay / sampleRate,
    tags: () => tagsOfMovie(file, movie),
    facts: {
      ...all.facts,
      isCutShort: boxes.some((box) => box.id === 'mdat' && !isWhole(box)),
      video: canCopyPicture ? (isQuickTime ? 'mov' : 'mp4') : undefined,
    },
  };
}
