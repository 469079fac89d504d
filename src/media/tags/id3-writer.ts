import { bigEndian, joinBytes, utf8, type ByteArray, type BytePart } from '../bytes.js';
import { groupedFields, idOfField, withTotalsJoined, type Chapter, type Tags } from './tags.js';

const UTF_8 = [3];
const ZERO = [0];
/** A table of contents counts its entries in one byte. */
const MOST_LISTED = 255;
const [IS_ORDERED, IS_TOP_LEVEL] = [1, 2];

const size = (bytes: number): number[] => [21, 14, 7, 0].map((shift) => (bytes >> shift) & 127);

function frame(id: string, ...parts: BytePart[]): ByteArray {
  const body = joinBytes(...parts);
  return joinBytes(id, size(body.length), [0, 0], body);
}

function fieldFrame([name, values]: [string, string[]]): ByteArray {
  const id = idOfField('id3', name);
  if (id === 'COMM' || id === 'USLT') return frame(id, UTF_8, 'XXX', ZERO, utf8(values.join('\n')));
  return frame(id ?? 'TXXX', UTF_8, utf8([...(id ? [] : [name]), ...values].join('\0')));
}

function chapterFrames(chapters: readonly Chapter[], seconds: number): ByteArray[] {
  if (chapters.length === 0) return [];
  const ids = chapters.map((_, i) => `c${i}\0`);
  const time = (i: number): number[] => bigEndian(Math.round(1000 * (chapters[i]?.seconds ?? seconds)), 4);
  const listed = ids.slice(0, MOST_LISTED);
  return [
    frame('CTOC', 'toc\0', [IS_ORDERED | IS_TOP_LEVEL, listed.length], ...listed),
    ...chapters.map(({ title }, i) =>
      frame('CHAP', ids[i], time(i), time(i + 1), new Array<number>(8).fill(255), frame('TIT2', UTF_8, utf8(title))),
    ),
  ];
}

/** An ID3v2.4 tag, or no bytes if there is nothing to say. Its length does not depend on `seconds`, the sound's. */
export function id3Tag({ fields, pictures, chapters, natives }: Tags, seconds: number): ByteArray {
  const frames = joinBytes(
    ...groupedFields(withTotalsJoined(fields)).map(fieldFrame),
    ...chapterFrames(chapters, seconds),
    ...natives.filter(({ system }) => system === 'id3').map(({ id, data }) => frame(id, data)),
    ...pictures.map(({ mimeType, kind, description, data }) =>
      frame('APIC', UTF_8, mimeType, ZERO, [kind], utf8(description), ZERO, data),
    ),
  );
  return frames.length === 0 ? frames : joinBytes('ID3', [4, 0, 0], size(frames.length), frames);
}
