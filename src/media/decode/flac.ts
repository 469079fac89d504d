// FLAC's frames, after RFC 9639. The WebAssembly builds of libFLAC scale by 32767 and fail at 12 bits.
import type { AudioFormat, Block } from '../audio-file.js';
import { crcOf, type Bytes } from '../bytes.js';
import { speakersOf } from '../speakers.js';
import { CHANNEL_MASK_FIELD, readComments } from '../tags/vorbis.js';
import { BitReader, unlessDamaged } from './bits.js';
import { packetCodec, type Codec, type Coding } from './codec.js';

const crc8 = crcOf(8, 0x07);
const crc16 = crcOf(16, 0x8005);
const DEPTHS = [undefined, 8, 12, NaN, 16, 20, 24, 32];
const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];
const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];

/** What a count of channels means where no comment says otherwise. The surround pair is at the sides. */
export const flacSpeakers = (channels: number): number => speakersOf(channels, { 5: 0x607, 6: 0x60f }[channels]);

export interface StreamInfo extends AudioFormat {
  bits: number;
  /** 0 if the encoder did not know. */
  frames: number;
  mostFrameBytes: number;
}

/** From metadata blocks, each with its four bytes of header. */
export function streamInfoOf(blocks: readonly Bytes[]): StreamInfo {
  const reader = new BitReader(blocks[0].array(14));
  const [sampleRate, channels, bits] = [reader.unsigned(20), reader.unsigned(3) + 1, reader.unsigned(5) + 1];
  const comments = blocks.find((block) => (block.getUint8(0) & 127) === 4);
  const stated = comments && readComments(comments.part(4)).find(([name]) => name === CHANNEL_MASK_FIELD);
  const speakers = speakersOf(channels, Number(stated?.[1]) || flacSpeakers(channels));
  // Twice the samples as they are: an encoder may do worse than that, and a stream need not state its largest frame.
  const mostFrameBytes = Math.max(
    blocks[0].getUint32(10) & 0xffffff,
    Math.ceil((Math.max(blocks[0].getUint16(6), 4608) * channels * bits) / 4),
  );
  return { sampleRate, channels, speakers, bits, frames: reader.unsigned(36), mostFrameBytes };
}

export interface FlacFrame {
  /** It counts frames, or samples where blocks vary in size. */
  number: number;
  isVariable: boolean;
  block: Block;
  bytes: number;
}

/** The frame that `bytes` start with. Undefined unless it is all there and has its checksums. */
export function flacFrameIn(bytes: Uint8Array, stream: StreamInfo): FlacFrame | undefined {
  return bytes[0] === 0xff && bytes[1] >> 1 === 0x7c ? unlessDamaged(() => readFrame(bytes, stream)) : undefined;
}

function readFrame(bytes: Uint8Array, stream: StreamInfo): FlacFrame | undefined {
  const reader = new BitReader(bytes);
  const [sizeCode, rateCode, mode] = [bytes[2] >> 4, bytes[2] & 15, bytes[3] >> 4];
  const bits = DEPTHS[(bytes[3] >> 1) & 7] ?? stream.bits;
  // The number is coded as UTF-8 is.
  const ones = Math.clz32(~(bytes[4] << 24));
  if (sizeCode === 0 || ones > 7 || !bits || mode > MID_SIDE || (mode < LEFT_SIDE ? mode + 1 : 2) !== stream.channels)
    return undefined;
  reader.position = 33 + ones;
  let number = reader.unsigned(7 - ones);
  for (let i = 1; i < ones; i++) number = 64 * number + (reader.unsigned(8) & 63);
  const size = blockSize(sizeCode, reader);
  reader.position += rateCode === 12 ? 16 : rateCode > 12 ? 24 : 8;
  if (crc8(bytes.subarray(0, reader.position / 8)) !== 0) return undefined;

  const side = mode < LEFT_SIDE ? -1 : mode === SIDE_RIGHT ? 0 : 1;
  const channels = Array.from({ length: stream.channels }, (_, i) =>
    readSubframe(reader, workspace(i, size), bits + Number(i === side)),
  );
  reader.toNextByte();
  const end = reader.position / 8 + 2;
  if (end > bytes.length || crc16(bytes.subarray(0, end)) !== 0) return undefined;
  if (side >= 0) separate(channels[0], channels[1], mode);
  return {
    number,
    isVariable: bytes[1] === 0xf9,
    bytes: end,
    block: channels.map((samples) => scaled(samples, 2 ** (1 - bits))),
  };
}

function blockSize(code: number, reader: BitReader): number {
  if (code === 6 || code === 7) return reader.unsigned(8 * (code - 5)) + 1;
  return code === 1 ? 192 : code < 6 ? 144 << code : 1 << code;
}

/** Doubles hold a side channel's 33 bits, and a predictor's sum, exactly. */
const workspaces: Float64Array[] = [];
const workspace = (channel: number, size: number): Float64Array =>
  (workspaces[channel] ??= new Float64Array(2 ** 16)).subarray(0, size);

function readSubframe(reader: BitReader, samples: Float64Array, depth: number): Float64Array {
  const type = reader.unsigned(7);
  const wasted = reader.unsigned(1) ? reader.zeros() + 1 : 0;
  const bits = depth - wasted;
  const order = type >= 32 ? type - 31 : type >= 8 ? type - 8 : type === 1 ? samples.length : 1;
  if (bits < 1 || type > 63 || (type > 12 && type < 32) || (type > 1 && type < 8)) throw new RangeError('No subframe.');
  for (let n = 0; n < order; n++) samples[n] = reader.signed(bits);
  if (type === 0) samples.fill(samples[0]);
  if (type >= 8) {
    const [precision, shift] = type >= 32 ? [reader.unsigned(4) + 1, reader.unsigned(5)] : [0, 0];
    const weights = FIXED_PREDICTORS[type - 8] ?? Array.from({ length: order }, () => reader.signed(precision));
    readResidual(reader, samples, order);
    predict(samples, Float64Array.from(weights), 2 ** -shift);
  }
  if (wasted > 0) for (let n = 0; n < samples.length; n++) samples[n] *= 2 ** wasted;
  return samples;
}

function readResidual(reader: BitReader, samples: Float64Array, order: number): void {
  const parameterBits = 4 + reader.unsigned(2);
  const size = samples.length >> reader.unsigned(4);
  if (size === 0 || size < order) throw new RangeError('No partition.');
  for (let n = order, end = size; end <= samples.length; end += size) {
    const k = reader.unsigned(parameterBits);
    if (k === (1 << parameterBits) - 1) {
      for (const bits = reader.unsigned(5); n < end; n++) samples[n] = reader.signed(bits);
    }
    for (; n < end; n++) {
      const folded = (reader.zeros() << k) | reader.unsigned(k);
      samples[n] = (folded >>> 1) ^ -(folded & 1);
    }
  }
}

function predict(samples: Float64Array, weights: Float64Array, scale: number): void {
  for (let n = weights.length; n < samples.length; n++) {
    let sum = 0;
    for (let i = 0; i < weights.length; i++) sum += weights[i] * samples[n - 1 - i];
    samples[n] += Math.floor(sum * scale);
  }
}

function separate(first: Float64Array, second: Float64Array, mode: number): void {
  for (let n = 0; n < first.length; n++) {
    if (mode === SIDE_RIGHT) first[n] += second[n];
    else second[n] = (first[n] += mode === MID_SIDE ? Math.ceil(second[n] / 2) : 0) - second[n];
  }
}

function scaled(integers: Float64Array, scale: number): Float32Array<ArrayBuffer> {
  const samples = new Float32Array(integers.length);
  for (let n = 0; n < samples.length; n++) samples[n] = integers[n] * scale;
  return samples;
}

/** Its headers are the metadata blocks. */
export function flac({ headers }: Coding): Codec {
  const stream = streamInfoOf(headers);
  const { sampleRate, channels, speakers } = stream;
  return packetCodec({ sampleRate, channels, speakers }, () => ({
    decode: (packet) => flacFrameIn(packet, stream)?.block,
  }));
}
