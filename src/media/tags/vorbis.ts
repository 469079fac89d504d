// Vorbis comments, which Opus and FLAC use too, and FLAC's other metadata.
import { Bytes } from '../bytes.js';
import {
  fieldNamed,
  mergedTags,
  noTags,
  pictureOf,
  withTotalsApart,
  type Chapter,
  type TagField,
  type Picture,
  type Tags,
} from './tags.js';

const [COMMENTS, CUE_SHEET, PICTURE] = [4, 5, 6];
export const CHANNEL_MASK_FIELD = 'WAVEFORMATEXTENSIBLE_CHANNEL_MASK';

/** Their names are in capitals. Those after any damage are left out. */
export function readComments(bytes: Bytes): TagField[] {
  let at = 0;
  const next = (): string => {
    const size = bytes.getUint32(at, true);
    return new TextDecoder().decode(bytes.array((at += 4 + size) - size, size));
  };
  // The encoder's name.
  next();
  const fields: TagField[] = [];
  const count = at + 4 <= bytes.byteLength ? bytes.getUint32((at += 4) - 4, true) : 0;
  for (let i = 0; i < count && at + 4 <= bytes.byteLength; i++) {
    const text = next();
    const split = text.indexOf('=');
    if (split > 0) fields.push([text.slice(0, split).toUpperCase(), text.slice(split + 1)]);
  }
  return fields;
}

function readPicture(bytes: Bytes): Picture {
  let at = 4;
  const next = (): Bytes => {
    const size = bytes.getUint32(at);
    return bytes.part((at += 4 + size) - size, size);
  };
  const [mimeType, description] = [next().text(), next().words()];
  // Its width, height and colours.
  at += 16;
  return pictureOf(next().array(), mimeType, bytes.getUint32(0), description);
}

export function tagsOfComments(bytes: Bytes): Tags {
  const tags = noTags();
  const comments = new Map<string, string>();
  for (const [name, value] of readComments(bytes)) {
    comments.set(name, value);
    if (name === 'METADATA_BLOCK_PICTURE')
      tags.pictures.push(readPicture(Bytes.over(Uint8Array.from(atob(value), (byte) => byte.charCodeAt(0)))));
    else if (value && !/^CHAPTER\d+(NAME)?$/.test(name) && name !== CHANNEL_MASK_FIELD)
      tags.fields.push([fieldNamed(name), value]);
  }
  for (const [name, value] of comments) {
    if (!/^CHAPTER\d+$/.test(name)) continue;
    const seconds = value.split(':').reduce((sum, part) => 60 * sum + Number(part), 0);
    if (seconds >= 0) tags.chapters.push({ seconds, title: comments.get(`${name}NAME`) ?? '' });
  }
  // ffmpeg calls a comment a description.
  if (!comments.has('COMMENT')) for (const field of tags.fields) if (field[0] === 'DESCRIPTION') field[0] = 'COMMENT';
  return tags;
}

/** The tracks of a disc's image. The last entry only marks its end. */
function readCueSheet(bytes: Bytes, sampleRate: number): Chapter[] {
  const chapters: Chapter[] = [];
  for (let at = 396; chapters.length < bytes.getUint8(395) - 1; at += 36 + 12 * bytes.getUint8(at + 35))
    chapters.push({ seconds: bytes.getInt64(at) / sampleRate, title: `Track ${bytes.getUint8(at + 8)}` });
  return chapters;
}

/** From metadata blocks, each with its four bytes of header. */
export function tagsOfFlac(blocks: readonly Bytes[], sampleRate: number): Tags {
  const ofType = (type: number): Bytes[] =>
    blocks.filter((block) => (block.getUint8(0) & 127) === type).map((block) => block.part(4));
  const chapters = ofType(CUE_SHEET).flatMap((sheet) => readCueSheet(sheet, sampleRate));
  const others = { ...noTags(), pictures: ofType(PICTURE).map(readPicture), chapters };
  return [...ofType(COMMENTS).map(tagsOfComments), others].reduce(mergedTags);
}

/** The fields and the chapters. A name can hold only plain characters, and no equals sign. */
export function commentsFor({ fields, chapters }: Tags): TagField[] {
  const marks = chapters.flatMap(({ seconds, title }, i): TagField[] => {
    const name = `CHAPTER${String(i + 1).padStart(3, '0')}`;
    const milliseconds = Math.round(1000 * seconds);
    const hours = String(Math.floor(milliseconds / 3_600_000)).padStart(2, '0');
    return [
      [name, hours + new Date(milliseconds).toISOString().slice(13, 23)],
      [`${name}NAME`, title],
    ];
  });
  const plain = withTotalsApart(fields).map(([name, value]): TagField => [
    name.toUpperCase().replace(/[^ -<>-}]/g, '_'),
    value,
  ]);
  return [...plain, ...marks];
}
