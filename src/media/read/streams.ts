// The other containers that Mediabunny reads, each with a look at whether the file is all there.
import { ADTS, MATROSKA, MPEG_TS, OGG, WEBM } from 'mediabunny';
import { Bytes, tailOf } from './bytes.js';
import type { Opened } from './container.js';
import { inputOf, openTrack } from './track.js';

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
  return { ...(await openTrack(inputOf(file, MATROSKA, WEBM))), isCutShort };
}

/** These have no header that says how long they are. */
export async function openBroadcast(file: Blob): Promise<Opened> {
  return { ...(await openTrack(inputOf(file, ADTS, MPEG_TS))), isCutShort: false };
}
