import { MPEGDecoder } from 'mpg123-decoder';
import { CUT_IN_HEADER, Unreadable, type Block } from '../audio-file.js';
import { silence } from '../blocks.js';
import { Bytes } from '../bytes.js';
import { mpegFormatOf, mpegSamplesIn, streamHeaderOf } from '../read/mpeg-frames.js';
import { packetCodec, type Codec, type Coding } from './codec.js';

/** MPEG audio of layer II or III, by mpg123. */
export function mp3({ sample }: Coding): Codec {
  const format = mpegFormatOf(Bytes.over(sample[0]).getInt32(0));
  if (!format.sampleRate) throw new Unreadable(CUT_IN_HEADER);
  return packetCodec(format, async () => {
    const decoder = new MPEGDecoder({ enableGapless: false });
    await decoder.ready;
    let count = 0;
    return {
      decode(packet) {
        // mpg123 would swallow an encoder's first frame, which a container that keeps it has given its time.
        const frame = Bytes.over(packet);
        if (count++ === 0 && streamHeaderOf(frame)) return silence(1, mpegSamplesIn(frame.getInt32(0)));
        const { channelData, errors } = decoder.decode(packet);
        return errors.length > 0 ? undefined : (channelData as Block);
      },
      close: () => decoder.free(),
    };
  });
}
