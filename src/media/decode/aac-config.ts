// AAC's AudioSpecificConfig (ISO/IEC 14496-3), as far as it tells the format.
import type { AudioFormat } from '../audio-file.js';
import { bigEndian, Bytes, joinBytes } from '../bytes.js';
import { BitReader } from './bits.js';

export const AAC_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];
/** By channel configuration. At 0 the channels are listed one by one. */
const MASKS = [0, 0x4, 0x3, 0x7, 0x107, 0x37, 0x3f, 0x63f, 0, 0, 0, 0x13f, 0x63f];
const [SBR, PARAMETRIC_STEREO] = [5, 29];
const SBR_SYNC = 0x2b7;

export interface AacConfig extends AudioFormat {
  objectType: number;
  /** What each packet decodes to. */
  packetFrames: number;
  /** Whether it says if SBR doubles the rate. Many streams leave that for the decoder to find. */
  isRateCertain: boolean;
}

const countOf = (mask: number): number => mask.toString(2).replaceAll('0', '').length;

export function readAacConfig(header: Bytes): AacConfig {
  const reader = new BitReader(header.array());
  const readType = (type = reader.unsigned(5)): number => (type === 31 ? 32 + reader.unsigned(6) : type);
  const readRate = (index = reader.unsigned(4)): number => (index === 15 ? reader.unsigned(24) : AAC_RATES[index]);
  const [objectType, coreRate, configuration] = [readType(), readRate(), reader.unsigned(4)];
  let [sampleRate, isRateCertain] = [coreRate, coreRate > 24_000];
  if (objectType === SBR || objectType === PARAMETRIC_STEREO) {
    [sampleRate, isRateCertain] = [readRate(), true];
    readType();
  }
  const coreFrames = reader.unsigned(1) ? 960 : 1024;
  // A core coder's delay, and a flag.
  reader.unsigned(reader.unsigned(1) ? 15 : 1);
  const layout = configuration === 0 ? readProgram(reader) : { speakers: MASKS[configuration] ?? 0 };
  const hasMore = configuration > 0 && reader.position + 17 <= 8 * header.byteLength;
  if (!isRateCertain && hasMore && reader.unsigned(11) === SBR_SYNC) {
    if (readType() === SBR && reader.unsigned(1)) sampleRate = readRate();
    isRateCertain = true;
  }
  const packetFrames = (coreFrames * sampleRate) / coreRate;
  return { objectType, sampleRate, channels: countOf(layout.speakers), ...layout, packetFrames, isRateCertain };
}

/** A program config element counts the channels in front, beside and behind. */
function readProgram(reader: BitReader): { speakers: number; channels: number } {
  reader.position += 10;
  const [fronts, sides, backs, lows, data, couplings] = [4, 4, 4, 2, 3, 4].map((bits) => reader.unsigned(bits));
  for (const mixdownBits of [4, 4, 3]) if (reader.unsigned(1)) reader.position += mixdownBits;
  const [front, side, back] = [fronts, sides, backs].map((elements) => {
    let channels = 0;
    for (let i = 0; i < elements; i++) channels += 1 + (reader.unsigned(5) >> 4);
    return channels;
  });
  reader.position += 4 * (lows + data) + 5 * couplings;
  const masks = [[0, 0x4, 0x3, 0x7, 0xc3, 0xc7][front], [0, 0, 0x600][side], [0, 0x100, 0x30, 0x130, 0x630][back]];
  return {
    speakers: masks.reduce((all, mask) => all | mask, lows > 0 ? 0x8 : 0),
    channels: front + side + back + lows,
  };
}

/** The bytes of an ADTS header, which is longer with a checksum. */
const adtsHeaderBytes = (frame: Uint8Array): number => (frame[1] & 1 ? 7 : 9);

export const withoutAdts = (frame: Uint8Array): Uint8Array => frame.subarray(adtsHeaderBytes(frame));

/** The config that an ADTS frame's header stands for. */
export function configOfAdts(frame: Uint8Array): Bytes {
  const [objectType, rateIndex] = [(frame[2] >> 6) + 1, (frame[2] >> 2) & 15];
  const configuration = ((frame[2] & 1) << 2) | (frame[3] >> 6);
  const start = bigEndian((objectType << 11) | (rateIndex << 7) | (configuration << 3), 2);
  if (configuration > 0) return Bytes.over(joinBytes(start));
  // The program is then the first element of the packet, after three bits that name it. Its comment is left out.
  const reader = new BitReader(withoutAdts(frame));
  reader.position = 3;
  readProgram(reader);
  const end = reader.position;
  reader.position = 3;
  const program = Array.from({ length: Math.ceil((end - 3) / 8) }, () => reader.unsigned(8));
  return Bytes.over(joinBytes(start, program, [0]));
}
