// What Apple's containers share: AIFF, CAF and QuickTime.
import type { Bytes } from '../bytes.js';
import type { CodecName } from '../decode/codecs.js';
import { arrangementOf, speakersOf, type Arrangement } from '../speakers.js';

const [BY_LABELS, BY_MASK] = [0, 1];
/** Core Audio's layout tags. Its surround pair is the one at the sides. */
const TAGGED: Partial<Record<number, string>> = {
  108: 'FL FR BL BR',
  113: 'FL FR FC',
  114: 'FC FL FR',
  115: 'FL FR FC BC',
  116: 'FC FL FR BC',
  117: 'FL FR FC SL SR',
  118: 'FL FR SL SR FC',
  119: 'FL FC FR SL SR',
  120: 'FC FL FR SL SR',
  121: 'FL FR FC LFE SL SR',
  122: 'FL FR SL SR FC LFE',
  123: 'FL FC FR SL SR LFE',
  124: 'FC FL FR SL SR LFE',
  125: 'FL FR FC LFE SL SR BC',
  126: 'FL FR FC LFE SL SR FLC FRC',
  127: 'FC FLC FRC FL FR SL SR LFE',
  // Apple puts the side pair first, but ffmpeg writes this tag on channels in WAV's order.
  128: 'FL FR FC LFE BL BR SL SR',
  129: 'FL FR SL SR FC LFE FLC FRC',
  131: 'FL FR BC',
  132: 'FL FR SL SR',
  133: 'FL FR LFE',
  134: 'FL FR LFE BC',
  135: 'FL FR LFE SL SR',
  136: 'FL FR FC LFE',
  137: 'FL FR FC LFE BC',
  138: 'FL FR SL SR LFE',
};
/** The labels from 1 to 18 are the mask's bits. These two are the rear pair of 7.1. */
const REAR_LABELS = [33, 34];

function statedIn(layout: Bytes, channels: number): Partial<Arrangement> {
  const tag = layout.getUint16(0);
  if (tag === BY_MASK) return { speakers: layout.getUint32(4) };
  if (tag !== BY_LABELS) return TAGGED[tag] ? arrangementOf(TAGGED[tag]) : {};
  if (layout.byteLength < 12 + 20 * channels) return {};
  const labels = Array.from({ length: channels }, (_, i) => layout.getUint32(12 + 20 * i));
  const hasRears = labels.includes(REAR_LABELS[0]);
  const bitOf = (label: number): number =>
    REAR_LABELS.includes(label) ? label - 29 : hasRears && (label === 5 || label === 6) ? label + 4 : label - 1;
  return arrangementOf(labels.map(bitOf));
}

/** From an AudioChannelLayout. Without one that is understood, the channels are taken in WAV's usual order. */
export function appleArrangement(
  layout: Bytes | undefined,
  channels: number,
): Partial<Arrangement> & { speakers: number } {
  const stated = layout && layout.byteLength >= 12 && channels > 2 ? statedIn(layout, channels) : {};
  const speakers = speakersOf(channels, stated.speakers);
  return speakers === stated.speakers ? { ...stated, speakers } : { speakers };
}

/** By four-character code. */
export const APPLE_CODECS: Partial<Record<string, CodecName>> = {
  alac: 'alac',
  ima4: 'ima4',
  'ms\0\x02': 'msAdpcm',
  'ms\0\x11': 'imaAdpcm',
  'aac ': 'aac',
  aach: 'aac',
  aacp: 'aac',
  opus: 'opus',
  '.mp2': 'mp3',
  '.mp3': 'mp3',
  'ac-3': 'ac3',
  'ec-3': 'ac3',
};

const CODEC_NAMES: [RegExp, string][] = [
  [/^(samr|sawb|sawp)$/, 'AMR'],
  [/^dts/, 'DTS'],
  [/^(mlpa|truehd)$/, 'Dolby TrueHD'],
  [/^(owma|wma)/i, 'WMA'],
  [/^(drms|enca|aavd)$/, 'a copy-protected stream'],
  [/^MAC[36]$/, 'MACE'],
  [/^QDM/, 'QDesign Music'],
  [/^(agsm|gsm)/i, 'GSM'],
  [/^ilbc$/, 'iLBC'],
  [/^(ima4|ms\0)/, 'ADPCM with QuickTime’s old index'],
  [/^flac$/, 'FLAC inside CAF'],
  [/^ac-4$/, 'AC-4'],
  [/^apac$/, 'Apple’s spatial audio'],
];

/** For a four-character code. */
export const nameOfAppleCodec = (code: string): string =>
  CODEC_NAMES.find(([pattern]) => pattern.test(code))?.[1] ?? `“${code.trim()}”`;

/** Apple's IMA ADPCM. */
export const IMA4 = { channelBytes: 34, frames: 64 };

export const [DECODER_CONFIG, DECODER_DETAILS] = [4, 5];
/** By tag: the fields before the next descriptor starts inside it. */
const FIELD_BYTES: Partial<Record<number, number>> = { 3: 3, [DECODER_CONFIG]: 13 };

/** One of the descriptors in an MPEG-4 stream's. For AAC the details are its AudioSpecificConfig. */
export function descriptorIn(stream: Bytes, wanted: number): Bytes {
  for (let at = 0; ;) {
    const tag = stream.getUint8(at++);
    let size = 0;
    do size = 128 * size + (stream.getUint8(at) & 127);
    while (stream.getUint8(at++) & 128);
    if (tag === wanted) return stream.part(at, size);
    at += FIELD_BYTES[tag] ?? size;
  }
}
