// A WAV's chunks, other than its sound.
import { Bytes, joinBytes, littleEndian, utf8, type ByteArray, type BytePart } from '../bytes.js';
import { contentsOf, type Chunk } from '../read/chunks.js';
import { id3Tag } from './id3-writer.js';
import { tagsOfId3 } from './id3.js';
import {
  fieldOfId,
  groupedFields,
  idOfField,
  mergedTags,
  noTags,
  withTotalsJoined,
  type Chapter,
  type Tags,
} from './tags.js';

/** The sound, padding, and what describes the old samples or their place in the file. */
const NOT_TAGS =
  /^(fmt |data|fact|ds64|junk|pad |fllr|filr|peak|levl|md5 |minf|elm1|ovwf|dgda|regn|umid|.*[^ -~].*)$/is;
const CUE_BYTES = 24;

function* chunksWithin(list: Bytes): Generator<[id: string, body: Bytes]> {
  for (let at = 4; at + 8 <= list.byteLength;) {
    const size = list.getUint32(at + 4, true);
    yield [list.text(at, 4), list.part(at + 8, size)];
    at += 8 + size;
    // Some writers leave out the padding.
    if (size % 2 && list.array(at, 1)[0] === 0) at++;
  }
}

/** Its cue points are chapters, and also stay as they are for another WAV. */
export async function tagsOfRiff(file: Blob, chunks: readonly Chunk[], sampleRate: number): Promise<Tags> {
  const tags = noTags();
  const labels = new Map<number, string>();
  let [id3, cues]: [Tags, Bytes | undefined] = [noTags(), undefined];
  for (const { id, ...place } of chunks) {
    if (NOT_TAGS.test(id) || place.start + place.size > file.size) continue;
    const body = await contentsOf(file, place);
    const list = id === 'LIST' && body.text(0, 4);
    if (/^id3 $/i.test(id)) id3 = tagsOfId3(body);
    else if (list !== 'INFO') tags.natives.push({ system: 'wav', id, data: body.array() });
    if (id === 'cue ') cues = body;
    for (const [key, value] of list ? chunksWithin(body) : []) {
      if (key === 'labl') labels.set(value.getUint32(0, true), value.words(4));
      if (list === 'INFO' && value.words())
        tags.fields.push([fieldOfId('wav', key === 'IPRT' ? 'ITRK' : key) ?? key, value.words()]);
    }
  }
  for (let at = 4; cues && at + CUE_BYTES <= cues.byteLength; at += CUE_BYTES)
    tags.chapters.push({
      seconds: cues.getUint32(at + 20, true) / sampleRate,
      title: labels.get(cues.getUint32(at, true)) ?? '',
    });
  return mergedTags(id3, tags);
}

export function riffChunk(id: string, ...parts: BytePart[]): ByteArray {
  const body = joinBytes(...parts);
  return joinBytes(id, littleEndian(body.length, 4), body, littleEndian(0, body.length % 2));
}

function cueChunks(chapters: readonly Chapter[], sampleRate: number): ByteArray[] {
  const word = (value: number): number[] => littleEndian(Math.round(value), 4);
  const points = chapters.map(({ seconds }, i) =>
    joinBytes(word(i + 1), word(seconds * sampleRate), 'data', word(0), word(0), word(seconds * sampleRate)),
  );
  const labels = chapters.map(({ title }, i) => riffChunk('labl', word(i + 1), utf8(`${title}\0`)));
  return [riffChunk('cue ', word(points.length), ...points), riffChunk('LIST', 'adtl', ...labels)];
}

/** What goes before the samples and after them. What INFO has no place for goes into an ID3 tag, with all the rest. */
export function riffTags(tags: Tags, sampleRate: number): { before: ByteArray; after: ByteArray } {
  const fields = groupedFields(withTotalsJoined(tags.fields));
  const info = fields.flatMap(([name, values]) => {
    const id = idOfField('wav', name);
    return id ? [riffChunk(id, utf8(`${values.join('; ')}\0`))] : [];
  });
  const natives = tags.natives.filter(({ system }) => system === 'wav');
  const needsId3 =
    info.length < tags.fields.length || tags.pictures.length > 0 || tags.natives.some(({ system }) => system === 'id3');
  const needsCues = tags.chapters.length > 0 && !natives.some(({ id }) => id === 'cue ');
  const isDescription = ({ id }: { id: string }): boolean => id === 'bext' || id === 'iXML';
  const chunksFor = (wanted: typeof natives): ByteArray[] => wanted.map(({ id, data }) => riffChunk(id, data));
  return {
    before: joinBytes(
      ...chunksFor(natives.filter(isDescription)),
      info.length > 0 ? riffChunk('LIST', 'INFO', ...info) : [],
    ),
    after: joinBytes(
      ...(needsCues ? cueChunks(tags.chapters, sampleRate) : []),
      ...chunksFor(natives.filter((native) => !isDescription(native))),
      needsId3 ? riffChunk('id3 ', id3Tag({ ...tags, chapters: [] }, 0)) : [],
    ),
  };
}
