import { OpusDecoder } from 'opus-decoder';
import { amplitude } from '../../design/filters/filter.js';
import type { Block } from '../audio-file.js';
import { speakersOf } from '../speakers.js';
import { packetCodec, type Codec, type Coding } from './codec.js';
import { OPUS_RATE, xiphArrangement } from './xiph.js';

/** Its header is RFC 7845's OpusHead. */
export function opus({ headers: [head] }: Coding): Codec {
  const [channels, family] = [head.getUint8(9), head.getUint8(18)];
  const gain = amplitude(head.getInt16(16, true) / 256);
  const { speakers, order } = family === 1 ? xiphArrangement(channels) : { speakers: speakersOf(channels) };
  const streams = family > 0 && {
    streamCount: head.getUint8(19),
    coupledStreamCount: head.getUint8(20),
    channelMappingTable: [...head.array(21, channels)],
  };
  return packetCodec(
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
}
