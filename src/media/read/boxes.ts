// MP4's boxes.
import { bigEndian, Bytes, joinBytes, type ByteArray, type BytePart } from '../bytes.js';
import type { Chunk } from './chunks.js';

/** A fragmented file has two for every few seconds, and nothing after these is needed. */
const MOST_TOP_BOXES = 200;

/** Undefined where what follows is no box. `room` is what is left of its parent. */
function boxAt(header: Bytes, at: number, room: number): Chunk | undefined {
  const [stated, id] = [header.getUint32(0), header.text(4, 4)];
  const [length, skip] = stated === 1 ? [header.getInt64(8), 16] : [stated || room, 8];
  return length < skip ? undefined : { id, start: at + skip, size: length - skip };
}

export async function topBoxesOf(file: Blob): Promise<Chunk[]> {
  const boxes: Chunk[] = [];
  for (let at = 0; at + 8 <= file.size && boxes.length < MOST_TOP_BOXES;) {
    const box = boxAt(await Bytes.of(file, at, 16), at, file.size - at);
    if (!box) break;
    boxes.push(box);
    at = box.start + box.size;
  }
  return boxes;
}

export interface Mp4Box {
  id: string;
  body: Bytes;
}

export function boxesIn(parent: Bytes | undefined): Mp4Box[] {
  const boxes: Mp4Box[] = [];
  for (let at = 0; parent && at + 8 <= parent.byteLength;) {
    const box = boxAt(parent.part(at), at, parent.byteLength - at);
    if (!box) break;
    boxes.push({ id: box.id, body: parent.part(box.start, box.size) });
    at = box.start + box.size;
  }
  return boxes;
}

/** The body of the box at a path such as `mdia/mdhd`. */
export function boxIn(parent: Bytes | undefined, path: string): Bytes | undefined {
  return path.split('/').reduce((body, wanted) => boxesIn(body).find(({ id }) => id === wanted)?.body, parent);
}

/** The field after the two dates of a movie, track or media header: a track's id, or ticks a second. */
export function afterDates(header: Bytes | undefined): number {
  return header ? header.getUint32(header.getUint8(0) === 1 ? 20 : 12) : NaN;
}

export function trackIn(movie: Bytes, id: number): Bytes | undefined {
  return boxesIn(movie).find((box) => box.id === 'trak' && afterDates(boxIn(box.body, 'tkhd')) === id)?.body;
}

export function box(id: string, ...parts: BytePart[]): ByteArray {
  const body = joinBytes(...parts);
  return joinBytes(bigEndian(8 + body.length, 4), id, body);
}
