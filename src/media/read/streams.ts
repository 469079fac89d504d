// The other containers that Mediabunny reads, each with a look at whether the file is all there.
import { ADTS, FLAC, MATROSKA, MPEG_TS, OGG, WEBM } from 'mediabunny';
import { afterId3, Bytes } from './bytes.js';
import type { Opened } from './container.js';
import { inputOf, openTrack } from './track.js';

/** More than an Ogg page or an ordinary FLAC frame. */
const TAIL_BYTES = 2 ** 17;

const tailOf = (file: Blob): Promise<Bytes> => Bytes.of(file, Math.max(file.size - TAIL_BYTES, 0), TAIL_BYTES);
const unstated = (): Promise<undefined> => Promise.resolve(undefined);

export async function openOgg(file: Blob): Promise<Opened> {
  const tail = await tailOf(file);
  const page = tail.text().lastIndexOf('OggS\0');
  const sizes = new Uint8Array(tail.buffer.slice(page + 26, page + 27 + 255));
  const pageEnd = sizes.subarray(1, 1 + sizes[0]).reduce((sum, size) => sum + size, page + 27 + sizes[0]);
  const isCutShort = page >= 0 && !(pageEnd <= tail.byteLength);
  const sound = await openTrack(inputOf(file, OGG), async (track, sampleRate) => {
    if (page < 0 || isCutShort) return undefined;
    // The last page's position leaves out the encoder's padding, which Mediabunny counts.
    const start = Math.round(sampleRate * (await track.getFirstTimestamp()));
    const preSkip = (await track.getCodec()) === 'opus' ? Math.max(-start, 0) : 0;
    const end = Number(tail.getBigInt64(page + 6, true)) - preSkip;
    const padding = sampleRate * (await track.computeDuration()) - end;
    // Where it is far off, the page belongs to another stream.
    return padding > -1 && padding < sampleRate / 4 ? end - Math.max(start, 0) : undefined;
  });
  return { ...sound, isCutShort };
}

export async function openMatroska(file: Blob): Promise<Opened> {
  const head = await Bytes.of(file, 0, 256);
  const at = head.text().indexOf('\x18\x53\x80\x67') + 4;
  const width = Math.clz32(head.getUint8(at)) - 23;
  const sizeBytes = new Uint8Array(head.buffer, at, width);
  const size = sizeBytes.reduce((sum, byte, i) => 256 * sum + (i === 0 ? byte & (255 >> width) : byte), 0);
  // All ones mean that the size was not known, as in a live recording.
  const isCutShort = size < 2 ** (7 * width) - 1 && at + width + size > file.size;
  return { ...(await openTrack(inputOf(file, MATROSKA, WEBM), unstated)), isCutShort };
}

/** These have no header that says how long they are. */
export async function openBroadcast(file: Blob): Promise<Opened> {
  return { ...(await openTrack(inputOf(file, ADTS, MPEG_TS), unstated)), isCutShort: false };
}

export async function openFlac(file: Blob): Promise<Opened> {
  const sound = await openTrack(inputOf(file, FLAC), unstated);
  const longestBlock = (await Bytes.of(file, (await afterId3(file)) + 10, 2)).getUint16(0);
  const tail = new Uint8Array((await tailOf(file)).buffer);
  let lastStart = -1;
  for (let at = 0; at < tail.length; at++) {
    const number = tail[at] === 0xff ? flacFrameNumber(tail.subarray(at, at + 16)) : -1;
    const start = tail[at + 1] & 1 ? number : number * longestBlock;
    if (start < sound.info.frames) lastStart = Math.max(lastStart, start);
  }
  const end = lastStart + longestBlock;
  const isCutShort = lastStart >= 0 && end < sound.info.frames;
  return { ...sound, info: { ...sound.info, frames: isCutShort ? end : sound.info.frames }, isCutShort };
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
