import { MPEGDecoder } from 'mpg123-decoder';
import { CUT_IN_HEADER, Unreadable, type Block } from '../audio-file.js';
import { Bytes } from '../bytes.js';
import { mpegFormatOf } from '../read/mpeg-frames.js';
import { packetCodec, type Codec, type Coding } from './codec.js';

/** MPEG audio of layer II or III, by mpg123. */
export function mp3({ sample }: Coding): Codec {
  const format = mpegFormatOf(Bytes.over(sample[0]).getInt32(0));
  if (!format.sampleRate) throw new Unreadable(CUT_IN_HEADER);
  return packetCodec(format, async () => {
    const decoder = new MPEGDecoder({ enableGapless: false });
    await decoder.ready;
    return {
      decode(packet) {
        const { channelData, errors } = decoder.decode(packet);
        return errors.length > 0 ? undefined : (channelData as Block);
      },
      close: () => decoder.free(),
    };
  });
}
