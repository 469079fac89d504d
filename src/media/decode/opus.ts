import { OpusDecoder } from 'opus-decoder';
import { amplitude } from '../../design/filters/filter.js';
import type { Block } from '../audio-file.js';
import { Bytes, joinBytes } from '../bytes.js';
import { speakersOf } from '../speakers.js';
import { packetCodec, type Codec, type Coding } from './codec.js';
import { xiphArrangement } from './xiph.js';

const OPUS_RATE = 48_000;

/** Its header is RFC 7845's OpusHead. Mono and stereo can do without. */
export function opus(coding: Coding): Codec {
  const plain = Bytes.over(joinBytes('OpusHead', [1, Math.min(coding.channels, 2)], new Uint8Array(9)));
  const head = coding.headers.find((header) => header.text(0, 8) === 'OpusHead') ?? plain;
  const [channels, family] = [head.getUint8(9), head.getUint8(18)];
  const gain = amplitude(head.getInt16(16, true) / 256);
  const { speakers, order } = family === 1 ? xiphArrangement(channels) : { speakers: speakersOf(channels) };
  const streams = family > 0 && {
    streamCount: head.getUint8(19),
    coupledStreamCount: head.getUint8(20),
    channelMappingTable: [...head.array(21, channels)],
  };
  const codec = packetCodec(
    { sampleRate: OPUS_RATE, channels, speakers },
    async () => {
      const decoder = new OpusDecoder({ channels, ...streams });
      await decoder.ready;
      return {
        decode(packet) {
          const { channelData, errors } = decoder.decodeFrame(packet);
          if (errors.length > 0) return undefined;
          return (gain === 1 ? channelData : channelData.map((samples) => samples.map((x) => x * gain))) as Block;
        },
        close: () => decoder.free(),
      };
    },
    order,
  );
  return { ...codec, delayFrames: head.getUint16(10, true) };
}
