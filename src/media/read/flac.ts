// Mediabunny reads FLAC. This adds a look at the last frame, to tell whether the file is all there.
import { FLAC } from 'mediabunny';
import { afterId3, Bytes, tailOf } from './bytes.js';
import type { Opened } from './container.js';
import { inputOf, openTrack } from './track.js';

export async function openFlac(file: Blob): Promise<Opened> {
  const sound = await openTrack(inputOf(file, FLAC));
  const longestBlock = (await Bytes.of(file, (await afterId3(file)) + 10, 2)).getUint16(0);
  const tail = new Uint8Array((await tailOf(file)).buffer);
  let [lastStart, lastAt] = [-1, 0];
  for (let at = 0; at < tail.length; at++) {
    const number = tail[at] === 0xff ? flacFrameNumber(tail.subarray(at, at + 16)) : -1;
    const start = tail[at + 1] & 1 ? number : number * longestBlock;
    if (start > lastStart && start < sound.info.frames) [lastStart, lastAt] = [start, at];
  }
  const isCutShort =
    lastStart >= 0 && (lastStart + longestBlock < sound.info.frames || !isWholeFrame(tail.subarray(lastAt)));
  return { ...sound, info: { ...sound.info, frames: isCutShort ? lastStart : sound.info.frames }, isCutShort };
}

/** The number in a FLAC frame header, or −1 if this is none. It counts frames, or samples where blocks vary in size. */
function flacFrameNumber(header: Uint8Array): number {
  if (header[1] >> 1 !== 0x7c) return -1;
  // It is coded as UTF-8 is.
  const ones = Math.clz32(~(header[4] << 24));
  const digits = header.subarray(5, 4 + Math.max(ones, 1));
  const [sizeCode, rateCode] = [header[2] >> 4, header[2] & 15];
  const extra = (sizeCode === 6 || sizeCode === 7 ? sizeCode - 5 : 0) + (rateCode === 12 ? 1 : rateCode > 12 ? 2 : 0);
  let crc = 0;
  for (const byte of header.subarray(0, 6 + digits.length + extra)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 128 ? (crc << 1) ^ 0x107 : crc << 1;
  }
  if (crc !== 0 || digits.some((digit) => digit >> 6 !== 2)) return -1;
  return digits.reduce((sum, digit) => 64 * sum + (digit & 63), header[4] & (127 >> ones));
}

/** Whether the frame that `bytes` start with has its checksum, at their end or before a tag. */
function isWholeFrame(bytes: Uint8Array): boolean {
  let crc = 0;
  return bytes.some((byte, i) => {
    crc ^= byte << 8;
    for (let bit = 0; bit < 8; bit++) crc = crc & 0x8000 ? (crc << 1) ^ 0x18005 : crc << 1;
    return crc === 0 && /^($|TAG|APE|ID3|LYR)/.test(String.fromCharCode(...bytes.subarray(i + 1, i + 4)));
  });
}
