import type { Bytes } from '../bytes.js';
import { contentsOf, type Chunk } from '../read/chunks.js';
import { tagsOfId3 } from './id3.js';
import { mergedTags, noTags, type Chapter, type Tags } from './tags.js';

const TEXT_CHUNKS: Partial<Record<string, string>> = {
  NAME: 'TITLE',
  AUTH: 'ARTIST',
  '(c) ': 'COPYRIGHT',
  ANNO: 'COMMENT',
};
const UNREAD_CHUNKS: Partial<Record<string, string>> = {
  INST: 'AIFF’s instrument and loops',
  basc: 'the Apple Loop’s data',
};

/** Each has an id, a frame and a counted text that is padded to an even size. */
function readMarkers(body: Bytes, sampleRate: number): Chapter[] {
  const chapters: Chapter[] = [];
  for (let at = 2; at + 7 <= body.byteLength; at += 7 + (body.getUint8(at + 6) | 1))
    chapters.push({ seconds: body.getUint32(at + 2) / sampleRate, title: body.words(at + 7, body.getUint8(at + 6)) });
  return chapters;
}

export async function tagsOfAiff(file: Blob, chunks: readonly Chunk[], sampleRate: number): Promise<Tags> {
  let [tags, id3] = [noTags(), noTags()];
  for (const chunk of chunks) {
    const [name, unread] = [TEXT_CHUNKS[chunk.id], UNREAD_CHUNKS[chunk.id]];
    if (name) tags.fields.push([name, (await contentsOf(file, chunk)).words()]);
    if (unread) tags.unread.push(unread);
    if (chunk.id === 'MARK') tags = { ...tags, chapters: readMarkers(await contentsOf(file, chunk), sampleRate) };
    if (/^id3 $/i.test(chunk.id)) id3 = tagsOfId3(await contentsOf(file, chunk));
  }
  return mergedTags(id3, tags);
}
