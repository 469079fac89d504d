/** A stretch of a file. It is shorter than asked for where the file ends. */
export class Bytes extends DataView<ArrayBuffer> {
  static async of(file: Blob, start: number, length: number): Promise<Bytes> {
    return new Bytes(await file.slice(start, start + length).arrayBuffer());
  }

  /** One character for each byte. */
  text(start = 0, length = this.byteLength): string {
    return Array.from(new Uint8Array(this.buffer.slice(start, start + length)), (byte) =>
      String.fromCharCode(byte),
    ).join('');
  }
}

/** More than an Ogg page or an ordinary FLAC frame. */
const TAIL_BYTES = 2 ** 17;

export const tailOf = (file: Blob): Promise<Bytes> => Bytes.of(file, Math.max(file.size - TAIL_BYTES, 0), TAIL_BYTES);

/** Where the file's own content starts, after any ID3v2 tags. */
export async function afterId3(file: Blob, start = 0): Promise<number> {
  const header = await Bytes.of(file, start, 10);
  if (header.byteLength < 10 || header.text(0, 3) !== 'ID3') return start;
  const size = [6, 7, 8, 9].reduce((sum, at) => 128 * sum + header.getUint8(at), 0);
  return afterId3(file, start + size + (header.getUint8(5) & 0x10 ? 20 : 10));
}

export interface Chunk {
  id: string;
  start: number;
  /** As stated, which can be more than the file holds. */
  size: number;
}

/** No real file has more, and a damaged one must not be walked eight bytes at a time. */
const MOST_CHUNKS = 1000;

/** The chunks of a RIFF or IFF file. A reader that knows a chunk's size better can correct it before the next. */
export async function* chunksOf(file: Blob, littleEndian: boolean): AsyncGenerator<Chunk> {
  for (let at = 12, count = 0; at + 8 <= file.size && count < MOST_CHUNKS; count++) {
    const header = await Bytes.of(file, at, 8);
    const chunk = { id: header.text(0, 4), start: at + 8, size: header.getUint32(4, littleEndian) };
    yield chunk;
    at = chunk.start + chunk.size + (chunk.size % 2);
  }
}
