// Mediabunny copies every sample twice on its way out, which costs a third of a WAV export's time and
// leaves as much garbage as there is sound. It must also be told beforehand if a file will pass 4 GiB.
import type { AudioFormat, Block } from '../audio-file.js';
import { interleaved, release } from '../blocks.js';
import { joinBytes, littleEndian, type ByteArray } from '../bytes.js';
import { speakersOf } from '../speakers.js';
import { riffChunk, riffTags } from '../tags/riff.js';
import type { Tags } from '../tags/tags.js';
import { packed, Quantizer } from './quantize.js';
import type { ByteSink } from './sinks.js';
import type { Writer } from './writer.js';

const GUID_END = [0, 0, 0x10, 0, 0x80, 0, 0, 0xaa, 0, 0x38, 0x9b, 0x71];
const MOST_32 = 2 ** 32 - 1;

const integers = (bytes: number, ...values: number[]): number[] =>
  values.flatMap((value) => littleEndian(value, bytes));

/** Its length does not depend on `frames`: a short file keeps the place of RF64's sizes with a JUNK chunk. */
export function wavHeader(
  { sampleRate, channels, speakers }: AudioFormat,
  bits: number,
  frames: number,
  { before, after }: ReturnType<typeof riffTags>,
): ByteArray {
  const [stride, code] = [(channels * bits) / 8, bits === 32 ? 3 : 1];
  const dataBytes = frames * stride;
  const shape = joinBytes(
    integers(2, channels),
    integers(4, sampleRate, sampleRate * stride),
    integers(2, stride, bits),
  );
  const format =
    channels > 2 || speakers !== speakersOf(channels)
      ? riffChunk('fmt ', integers(2, 0xfffe), shape, integers(2, 22, bits), integers(4, speakers, code), GUID_END)
      : riffChunk('fmt ', integers(2, code), shape);
  const riffBytes = 48 + format.length + before.length + dataBytes + (dataBytes % 2) + after.length;
  const isLong = riffBytes > MOST_32;
  const sizes = joinBytes(integers(8, riffBytes, dataBytes, frames), integers(4, 0));
  return joinBytes(
    joinBytes(isLong ? 'RF64' : 'RIFF', integers(4, isLong ? MOST_32 : riffBytes), 'WAVE'),
    isLong ? riffChunk('ds64', sizes) : riffChunk('JUNK', sizes.fill(0)),
    format,
    before,
    joinBytes('data', integers(4, isLong ? MOST_32 : dataBytes)),
  );
}

/** 32 bits are floats. */
export function wavWriter(format: AudioFormat, tags: Tags, file: ByteSink, bits = 32): Writer {
  const quantizer = new Quantizer(bits);
  const bytesOf = (block: Block): ByteArray =>
    bits === 32 ? new Uint8Array(interleaved(block).buffer) : packed(quantizer.process(block), bits);
  const chunks = riffTags(tags, format.sampleRate);
  let [position, frames] = [wavHeader(format, bits, 0, chunks).length, 0];
  return {
    add(block) {
      const bytes = bytesOf(block);
      file.write(bytes, position);
      position += bytes.length;
      frames += block[0].length;
      release(bytes);
    },
    finish() {
      file.write(joinBytes(new Uint8Array(position % 2), chunks.after), position);
      file.write(wavHeader(format, bits, frames, chunks), 0);
    },
  };
}
