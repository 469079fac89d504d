// A lossy codec pads the end to a whole packet. Mediabunny does not record by how much, so these do.
import { Bytes } from '../read/bytes.js';
import { streamHeaderOf } from '../read/mp3-frames.js';

/** Writes the padding into an MP3's first frame. */
export function withMp3Length(frame: Uint8Array, frames: number, sampleRate: number): Uint8Array<ArrayBuffer> {
  const bytes = frame.slice();
  const view = new Bytes(bytes.buffer);
  const { frames: packets, lameAt } = streamHeaderOf(view) ?? {};
  if (packets === undefined || lameAt === undefined) return bytes;
  const gaps = view.getUint32(lameAt + 20);
  const padding = packets * (sampleRate < 32_000 ? 576 : 1152) - ((gaps >> 12) & 0xfff) - frames;
  view.setUint32(lameAt + 20, (gaps & ~0xfff) | padding);
  let crc = 0;
  for (const byte of bytes.subarray(0, lameAt + 34)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  view.setUint16(lameAt + 34, crc);
  return bytes;
}

/** Ends an Ogg Opus stream at `frames`, through the position in its last page. */
export function withOpusLength(firstPage: Uint8Array, lastPage: Uint8Array, frames: number): Uint8Array<ArrayBuffer> {
  const header = 27 + firstPage[26];
  const preSkip = firstPage[header + 10] + 256 * firstPage[header + 11];
  const bytes = lastPage.slice();
  const view = new DataView(bytes.buffer);
  view.setBigUint64(6, BigInt(Math.min(preSkip + frames, Number(view.getBigUint64(6, true)))), true);
  view.setUint32(22, 0);
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  }
  view.setInt32(22, crc, true);
  return bytes;
}
