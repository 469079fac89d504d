// Mediabunny leaves out the encoder's delay, but not its padding, so the true length is looked up here.
import { MP4, QTFF } from 'mediabunny';
import { CUT_IN_HEADER, Unreadable } from '../audio-file.js';
import { Bytes, type Chunk } from './bytes.js';
import type { Opened } from './container.js';
import { inputOf, openTrack } from './track.js';

/** A fragmented file has two for every few seconds, and nothing after these is needed. */
const MOST_BOXES = 200;

async function boxesIn(file: Blob, { start, size }: Omit<Chunk, 'id'>): Promise<Chunk[]> {
  const boxes: Chunk[] = [];
  for (let at = start; at + 8 <= Math.min(start + size, file.size) && boxes.length < MOST_BOXES;) {
    const header = await Bytes.of(file, at, 16);
    const [stated, id] = [header.getUint32(0), header.text(4, 4)];
    const [length, skip] = stated === 1 ? [Number(header.getBigUint64(8)), 16] : [stated || start + size - at, 8];
    if (length < skip) break;
    boxes.push({ id, start: at + skip, size: length - skip });
    at += length;
  }
  return boxes;
}

async function readBox(file: Blob, parent: Chunk, [wanted, ...deeper]: string[]): Promise<Bytes | undefined> {
  const box = (await boxesIn(file, parent)).find(({ id }) => id === wanted);
  return box && (deeper.length > 0 ? readBox(file, box, deeper) : Bytes.of(file, box.start, Math.min(box.size, 64)));
}

/** The field after the two dates of a movie or track header, which are longer in version 1. */
const afterDates = (box: Bytes): number => box.getUint32(box.getUint8(0) === 1 ? 20 : 12);

/** The length of a track's one edit, and the tick of the coarse clock that it is given in. */
async function editOf(
  file: Blob,
  movie: Chunk,
  trackId: number,
): Promise<{ seconds: number; tick: number } | undefined> {
  const movieHeader = await readBox(file, movie, ['mvhd']);
  for (const track of (await boxesIn(file, movie)).filter(({ id }) => id === 'trak')) {
    const [header, list] = [await readBox(file, track, ['tkhd']), await readBox(file, track, ['edts', 'elst'])];
    if (!movieHeader || !header || afterDates(header) !== trackId || list?.getUint32(4) !== 1) continue;
    const ticks = list.getUint8(0) === 1 ? Number(list.getBigUint64(8)) : list.getUint32(8);
    if (ticks > 0) return { seconds: ticks / afterDates(movieHeader), tick: 1 / afterDates(movieHeader) };
  }
  return undefined;
}

export async function openMp4(file: Blob): Promise<Opened> {
  const boxes = await boxesIn(file, { start: 0, size: file.size });
  const isWhole = ({ start, size }: Chunk): boolean => start + size <= file.size;
  const movie = boxes.find(({ id }) => id === 'moov');
  if (!movie) throw new Unreadable('is cut short or damaged: the index of its sound is missing');
  if (!isWhole(movie)) throw new Unreadable(CUT_IN_HEADER);

  const isCutShort = boxes.some((box) => box.id === 'mdat' && !isWhole(box));
  const input = inputOf(file, MP4, QTFF);
  const sound = await openTrack(input, async (track, sampleRate) => {
    if (isCutShort) return undefined;
    // iTunes's tag: a zero, the delay, the padding and the length, in hexadecimal.
    const gapless = (await input.getMetadataTags()).raw?.iTunSMPB;
    const stated = typeof gapless === 'string' ? parseInt(gapless.trim().split(/\s+/)[3], 16) : NaN;
    if (stated > 0) return Math.round((stated * sampleRate) / (await track.getTimeResolution()));
    const seconds = (await track.computeDuration()) - Math.max(await track.getFirstTimestamp(), 0);
    const edit = boxes.some(({ id }) => id === 'moof') ? undefined : await editOf(file, movie, track.id);
    return Math.round(sampleRate * (edit && edit.seconds + edit.tick < seconds ? edit.seconds : seconds));
  });
  return { ...sound, isCutShort };
}
