// Reads ID3 tags: versions 2.2 to 2.4 at a file's start or in a chunk, and version 1 at its end.
import { Bytes, type ByteArray } from '../bytes.js';
import { genreNumbered } from './genres.js';
import { fieldNamed, fieldOfId, mergedTags, noTags, pictureOf, valueOf, type TagField, type Tags } from './tags.js';

/** Older names of frames. */
const RENAMED: Partial<Record<string, string>> = {
  ...{ TT1: 'TIT1', TT2: 'TIT2', TT3: 'TIT3', TP1: 'TPE1', TP2: 'TPE2', TP3: 'TPE3', TAL: 'TALB', TRK: 'TRCK' },
  ...{ TPA: 'TPOS', TYE: 'TDRC', TCO: 'TCON', TCM: 'TCOM', TCR: 'TCOP', TBP: 'TBPM', TCP: 'TCMP', TEN: 'TENC' },
  ...{ TSS: 'TSSE', COM: 'COMM', ULT: 'USLT', PIC: 'APIC', TXX: 'TXXX', TYER: 'TDRC', TORY: 'TDOR' },
};
/** They describe the old file's bytes, or are written anew. */
const OUTDATED = /^(TLEN?|TSIZ?|MLLT|SEEK|ASPI|CTOC|TFLT)$/;

/** Seven bits a byte. */
const sizeAt = (bytes: Bytes, at: number): number => bytes.array(at, 4).reduce((sum, byte) => 128 * sum + byte, 0);

/** Where the file's own content starts, after any ID3v2 tags. */
export async function afterId3(file: Blob, start = 0): Promise<number> {
  const header = await Bytes.of(file, start, 10);
  if (header.byteLength < 10 || header.text(0, 3) !== 'ID3') return start;
  return afterId3(file, start + sizeAt(header, 6) + (header.getUint8(5) & 0x10 ? 20 : 10));
}

/** Without the zeros that keep a tag from looking like an MP3 frame. */
const resynchronized = (bytes: Bytes): Bytes =>
  Bytes.over(bytes.array().filter((byte, i, all) => byte !== 0 || all[i - 1] !== 0xff));

/** Reads a frame's texts in turn. Each is ended by a zero, or by the frame. */
class FrameReader {
  at = 1;

  constructor(private readonly body: Bytes) {}

  get rest(): ByteArray {
    return this.body.array(this.at);
  }

  text(encoding = this.body.getUint8(0)): string {
    const { rest } = this;
    const unit = encoding === 1 || encoding === 2 ? 2 : 1;
    let end = 0;
    while (end < rest.length && (rest[end] || rest[end + unit - 1])) end += unit;
    this.at += end + unit;
    if (unit === 1) return Bytes.over(rest).words(0, end);
    return new TextDecoder(encoding === 2 || rest[0] === 0xfe ? 'utf-16be' : 'utf-16le').decode(rest.subarray(0, end));
  }

  texts(): string[] {
    const texts = [];
    while (this.at < this.body.byteLength) texts.push(this.text());
    return texts.filter(Boolean);
  }
}

function readFrames(bytes: Bytes, version: number, isUnsynchronized: boolean): Tags {
  const tags = noTags();
  const [idBytes, headerBytes] = version === 2 ? [3, 6] : [4, 10];
  const startsFrame = (at: number): boolean => /^[A-Z0-9]{3}[A-Z0-9 ]?$/.test(bytes.text(at, idBytes));
  for (let at = 0; at + headerBytes <= bytes.byteLength && startsFrame(at);) {
    let size = version === 2 ? bytes.getUint32(at + 2) & 0xffffff : bytes.getUint32(at + 4);
    // Some writers of version 4 keep the plain sizes of version 3.
    const next = at + headerBytes + sizeAt(bytes, at + 4);
    const isPlain = (size & 0x80808080) !== 0 || (!startsFrame(next) && startsFrame(at + headerBytes + size));
    if (version === 4 && !isPlain) size = sizeAt(bytes, at + 4);
    const [id, flags] = [bytes.text(at, idBytes), version === 2 ? 0 : bytes.getUint8(at + 9)];
    let body = bytes.part(at + headerBytes, size);
    at += headerBytes + size;
    if (version === 4 && (isUnsynchronized || flags & 2)) body = resynchronized(body);
    if (version === 4 && flags & 1) body = body.part(4);
    if (flags & (version === 4 ? 0x4c : 0xe0)) tags.unread.push(`the packed ID3 frame ${id}`);
    else if (body.byteLength > 0 && !OUTDATED.test(id)) readFrame(RENAMED[id] ?? id, body, version, tags);
  }
  return tags;
}

function readFrame(id: string, body: Bytes, version: number, tags: Tags): void {
  const reader = new FrameReader(body);
  const add = (name: string, values: string[]): void =>
    void tags.fields.push(...values.map((value): TagField => [name, value]));
  const name = fieldOfId('id3', id);
  if (id === 'APIC') {
    const mimeType = version === 2 ? body.text((reader.at += 3) - 3, 3) : reader.text(0);
    const [kind, description] = [body.getUint8(reader.at++), reader.text()];
    tags.pictures.push(pictureOf(reader.rest, mimeType, kind, description));
  } else if (id === 'CHAP') {
    const times = body.array().indexOf(0) + 1;
    const own = readFrames(body.part(times + 16), version, false);
    tags.chapters.push({ seconds: body.getUint32(times) / 1000, title: valueOf(own.fields, 'TITLE') ?? '' });
    if (own.pictures.length + own.natives.length > 0) tags.unread.push('the chapters’ pictures and links');
  } else if (id === 'TXXX') {
    add(fieldNamed(reader.text()), reader.texts());
  } else if (name && (id === 'COMM' || id === 'USLT')) {
    reader.at += 3;
    const description = reader.text();
    add(id === 'COMM' && description ? fieldNamed(description) : name, reader.texts());
  } else if (name) {
    const named = (text: string): string =>
      text.replace(/^\(\d+\)(?=.)/, '').replace(/^\(?(\d+)\)?$/, (_, number) => genreNumbered(Number(number)));
    add(name, id === 'TCON' ? reader.texts().map(named) : reader.texts());
  } else if (id.length === 4) {
    tags.natives.push({ system: 'id3', id, data: body.array() });
  } else {
    tags.unread.push(`the ID3 frame ${id}`);
  }
}

/** `tag` starts with its header. */
export function tagsOfId3(tag: Bytes): Tags {
  if (tag.text(0, 3) !== 'ID3') return noTags();
  const [version, , flags] = tag.array(3, 3);
  const isUnsynchronized = (flags & 0x80) !== 0;
  let frames = tag.part(10, sizeAt(tag, 6));
  if (isUnsynchronized && version < 4) frames = resynchronized(frames);
  if (flags & 0x40) frames = frames.part(version === 4 ? sizeAt(frames, 0) : frames.getUint32(0) + 4);
  return readFrames(frames, version, isUnsynchronized);
}

function tagsOfVersion1(tag: Bytes): Tags {
  if (tag.byteLength < 128 || tag.text(0, 3) !== 'TAG') return noTags();
  const [zero, track, genre] = tag.array(125);
  const fields: TagField[] = [
    ['TITLE', tag.words(3, 30)],
    ['ARTIST', tag.words(33, 30)],
    ['ALBUM', tag.words(63, 30)],
    ['DATE', tag.words(93, 4)],
    ['COMMENT', tag.words(97, 30)],
    ['TRACKNUMBER', zero === 0 && track > 0 ? String(track) : ''],
    ['GENRE', genre < 255 ? genreNumbered(genre) : ''],
  ];
  return {
    ...noTags(),
    fields: fields.map(([name, value]): TagField => [name, value.trim()]).filter(([, value]) => value),
  };
}

/** The tags before and after a file's own content. */
export async function tagsAround(file: Blob): Promise<Tags> {
  const end = await Bytes.of(file, Math.max(file.size - 160, 0), 160);
  const tags = mergedTags(tagsOfId3(await Bytes.of(file, 0, await afterId3(file))), tagsOfVersion1(end.part(32)));
  if (end.text().includes('APETAGEX')) tags.unread.push('the APE tag');
  return tags;
}
