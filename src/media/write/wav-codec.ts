import { EncodedAudioPacketSource, EncodedPacket, WavOutputFormat } from 'mediabunny';
import type { AudioInfo, Block } from '../audio-file.js';
import { interleaved } from '../blocks.js';
import type { ExportFormat } from './plan.js';
import { Quantizer } from './quantize.js';
import type { Codec } from './writer.js';

/** A plain WAV holds 4 GiB. The margin is for a tail, and for a length that was estimated. */
const RF64_FROM_BYTES = 3.8e9;

function packed24(integers: Int32Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(3 * integers.length);
  for (let n = 0; n < integers.length; n++) {
    bytes[3 * n] = integers[n];
    bytes[3 * n + 1] = integers[n] >> 8;
    bytes[3 * n + 2] = integers[n] >> 16;
  }
  return bytes;
}

export function wavCodec({ bits }: ExportFormat, { sampleRate, channels, frames, tags }: AudioInfo): Codec {
  const codec = bits ? (`pcm-s${bits}` as const) : 'pcm-f32';
  const source = new EncodedAudioPacketSource(codec);
  const quantizer = bits && new Quantizer(bits);
  const bytesOf = (block: Block): Uint8Array => {
    if (!quantizer) return new Uint8Array(interleaved(block).buffer);
    const integers = quantizer.process(block);
    return bits === 24 ? packed24(integers) : new Uint8Array(new Int16Array(integers).buffer);
  };
  return {
    container: new WavOutputFormat({
      large: (frames * channels * (bits ?? 32)) / 8 > RF64_FROM_BYTES,
      // More programs read INFO, but it holds only Latin-1.
      metadataFormat: /[\u0100-\uffff]/.test(JSON.stringify(tags)) ? 'id3' : 'info',
    }),
    source,
    add: (block, startFrame) =>
      source.add(new EncodedPacket(bytesOf(block), 'key', startFrame / sampleRate, block[0].length / sampleRate), {
        decoderConfig: { codec, sampleRate, numberOfChannels: channels },
      }),
  };
}
