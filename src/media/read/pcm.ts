import { Unreadable, type AudioFile, type Block, type Tags } from '../audio-file.js';
import { silence } from '../blocks.js';
import { Bytes } from './bytes.js';

const BLOCK_FRAMES = 32768;

type ReadSample = (view: DataView, at: number, littleEndian: boolean) => number;

const finite = (value: number): number => (Math.abs(value) < 1e30 ? value : 0);

/** ITU-T G.711 */
function muLaw(view: DataView, at: number): number {
  const code = ~view.getUint8(at);
  const size = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
  return (code & 128 ? -size : size) / 2 ** 15;
}

function aLaw(view: DataView, at: number): number {
  const code = view.getUint8(at) ^ 0x55;
  const [segment, step] = [(code >> 4) & 7, ((code & 15) << 4) + 8];
  const size = segment === 0 ? step : (step + 256) << (segment - 1);
  return (code & 128 ? size : -size) / 2 ** 15;
}

/** Each way to store a sample: its bytes, and its value with full scale at 1. */
const ENCODINGS: Partial<Record<string, [bytes: number, read: ReadSample]>> = {
  u8: [1, (view, at) => (view.getUint8(at) - 128) / 128],
  s8: [1, (view, at) => view.getInt8(at) / 128],
  s16: [2, (view, at, little) => view.getInt16(at, little) / 2 ** 15],
  s24: [
    3,
    (view, at, little) =>
      (little
        ? 256 * view.getInt16(at + 1, true) + view.getUint8(at)
        : 256 * view.getInt16(at) + view.getUint8(at + 2)) /
      2 ** 23,
  ],
  s32: [4, (view, at, little) => view.getInt32(at, little) / 2 ** 31],
  s64: [8, (view, at, little) => Number(view.getBigInt64(at, little)) / 2 ** 63],
  s24low: [4, (view, at, little) => (view.getInt32(at, little) << 8) / 2 ** 31],
  f32: [4, (view, at, little) => finite(view.getFloat32(at, little))],
  f64: [8, (view, at, little) => finite(view.getFloat64(at, little))],
  ulaw: [1, muLaw],
  alaw: [1, aLaw],
};

export interface PcmLayout {
  /** A key of `ENCODINGS`. */
  encoding: string;
  littleEndian: boolean;
  sampleRate: number;
  channels: number;
  /** The interleaved samples, and nothing else. */
  data: Blob;
}

/** Uncompressed samples, as WAV and AIFF hold them. */
export function openPcm({ encoding, littleEndian, sampleRate, channels, data }: PcmLayout, tags: Tags): AudioFile {
  const known = ENCODINGS[encoding];
  if (!known) throw new Unreadable(`has samples of an unknown size (${encoding.slice(1)} bits)`);
  const [bytes, readSample] = known;
  const stride = bytes * channels;
  const frames = Math.floor(data.size / stride);

  function decode(view: DataView): Block {
    return silence(channels, view.byteLength / stride).map((samples, channel) => {
      for (let n = 0; n < samples.length; n++)
        samples[n] = readSample(view, n * stride + channel * bytes, littleEndian);
      return samples;
    });
  }

  return {
    info: { sampleRate, channels, frames, tags },
    async *read(fromFrame) {
      for (let from = fromFrame; from < frames; from += BLOCK_FRAMES)
        yield decode(await Bytes.of(data, from * stride, Math.min(BLOCK_FRAMES, frames - from) * stride));
    },
  };
}
