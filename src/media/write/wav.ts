// Mediabunny copies every sample twice on its way out, which costs a third of a WAV export's time and
// leaves as much garbage as there is sound. It must also be told beforehand if a file will pass 4 GiB.
import type { Block, Tags } from '../audio-file.js';
import { interleaved, release } from '../blocks.js';
import { Quantizer } from './quantize.js';
import type { ByteSink } from './sinks.js';
import type { Description, Writer } from './writer.js';

const INFO_IDS: Record<keyof Tags, string> = { title: 'INAM', artist: 'IART', album: 'IPRD', trackNumber: 'ITRK' };
/** By channel count: the speakers that FLAC and the browser's decoders mean. */
const SPEAKER_MASKS = [0, 0, 0, 0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f];
const GUID_END = [0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71];
const MOST_32 = 2 ** 32 - 1;

const text = (value: string): number[] => [...new TextEncoder().encode(value)];
const integer = (value: number, bytes: number): number[] =>
  Array.from({ length: bytes }, (_, i) => Math.floor(value / 256 ** i) % 256);
const chunk = (id: string, body: number[]): number[] => [
  ...text(id),
  ...integer(body.length, 4),
  ...body,
  ...integer(0, body.length % 2),
];

/** Its length does not depend on `frames`: a short file keeps the place of RF64's sizes with a JUNK chunk. */
export function wavHeader(
  { sampleRate, channels, tags }: Description,
  bits: number,
  frames: number,
): Uint8Array<ArrayBuffer> {
  const [stride, code] = [(channels * bits) / 8, bits === 32 ? 3 : 1];
  const dataBytes = frames * stride;
  const shape = [
    integer(channels, 2),
    integer(sampleRate, 4),
    integer(sampleRate * stride, 4),
    integer(stride, 2),
    integer(bits, 2),
  ].flat();
  const extension = [
    integer(22, 2),
    integer(bits, 2),
    integer(SPEAKER_MASKS[channels], 4),
    integer(code, 4),
    GUID_END,
  ].flat();
  const info = Object.entries(tags).flatMap(([key, value]) => chunk(INFO_IDS[key as keyof Tags], text(`${value}\0`)));
  const chunks = [
    chunk('fmt ', channels > 2 ? [...integer(0xfffe, 2), ...shape, ...extension] : [...integer(code, 2), ...shape]),
    info.length > 0 ? chunk('LIST', [...text('INFO'), ...info]) : [],
  ].flat();
  const riffBytes = 48 + chunks.length + dataBytes + (dataBytes % 2);
  const isLong = riffBytes > MOST_32;
  const sizes = [integer(riffBytes, 8), integer(dataBytes, 8), integer(frames, 8), integer(0, 4)].flat();
  return Uint8Array.from(
    [
      [...text(isLong ? 'RF64' : 'RIFF'), ...integer(isLong ? MOST_32 : riffBytes, 4), ...text('WAVE')],
      isLong ? chunk('ds64', sizes) : chunk('JUNK', sizes.fill(0)),
      chunks,
      [...text('data'), ...integer(isLong ? MOST_32 : dataBytes, 4)],
    ].flat(),
  );
}

function packed24(integers: Int32Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(3 * integers.length);
  for (let n = 0; n < integers.length; n++) {
    const value = integers[n];
    bytes[3 * n] = value;
    bytes[3 * n + 1] = value >> 8;
    bytes[3 * n + 2] = value >> 16;
  }
  return bytes;
}

/** 32 bits are floats. */
export function wavWriter(description: Description, file: ByteSink, bits = 32): Writer {
  const quantizer = new Quantizer(bits);
  const bytesOf = (block: Block): Uint8Array<ArrayBuffer> => {
    if (bits === 32) return new Uint8Array(interleaved(block).buffer);
    const integers = quantizer.process(block);
    return bits === 24 ? packed24(integers) : new Uint8Array(new Int16Array(integers).buffer);
  };
  let [position, frames] = [wavHeader(description, bits, 0).length, 0];
  return {
    add(block) {
      const bytes = bytesOf(block);
      file.write(bytes, position);
      position += bytes.length;
      frames += block[0].length;
      release(bytes);
    },
    finish() {
      file.write(new Uint8Array(position % 2), position);
      file.write(wavHeader(description, bits, frames), 0);
    },
  };
}
