// The nested parts that RIFF, IFF, Wave64, CAF and MP4 files are made of.
import { Bytes } from '../bytes.js';

export interface Chunk {
  id: string;
  start: number;
  /** As stated, which can be more than the file holds. */
  size: number;
}

export interface ChunkSyntax {
  /** Where the first one starts. */
  first: number;
  headerBytes: number;
  alignment: number;
  /** Of what follows the header. */
  sizeOf(header: Bytes): number;
}

export const riffSyntax = (littleEndian: boolean): ChunkSyntax => ({
  first: 12,
  headerBytes: 8,
  alignment: 2,
  sizeOf: (header) => header.getUint32(4, littleEndian),
});

/** No real file has more, and a damaged one must not be walked eight bytes at a time. */
const MOST_CHUNKS = 1000;

/** A reader that knows a chunk's size better can correct it before the next. */
export async function* chunksOf(file: Blob, syntax: ChunkSyntax): AsyncGenerator<Chunk> {
  const { first, headerBytes, alignment } = syntax;
  for (let at = first, count = 0; at + headerBytes <= file.size && count < MOST_CHUNKS; count++) {
    const header = await Bytes.of(file, at, headerBytes);
    const chunk = { id: header.text(0, 4), start: at + headerBytes, size: syntax.sizeOf(header) };
    yield chunk;
    at = chunk.start + alignment * Math.ceil(Math.max(chunk.size, 0) / alignment);
  }
}

/** More than any header, index or cover. */
const MOST_CHUNK_BYTES = 2 ** 26;

export const contentsOf = (file: Blob, { start, size }: Omit<Chunk, 'id'>): Promise<Bytes> =>
  Bytes.of(file, start, Math.min(size, MOST_CHUNK_BYTES));
