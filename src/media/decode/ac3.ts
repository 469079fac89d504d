import { decoder as startDecoder } from '@audio/decode-eac3';
import { CUT_IN_HEADER, Unreadable, type Block } from '../audio-file.js';
import { Bytes, joinBytes } from '../bytes.js';
import { ac3FrameAt } from '../read/ac3-frames.js';
import { packetCodec, type Codec, type Coding } from './codec.js';

/** The frames of the main programme in a packet. Others add speakers beyond 5.1, or are programmes of their own. */
function mainFrames(packet: Uint8Array): { frames: Uint8Array[]; hasMore: boolean } {
  const bytes = Bytes.over(packet);
  const found = { frames: [] as Uint8Array[], hasMore: false };
  for (let at = 0, frame; (frame = ac3FrameAt(bytes, at)); at += frame.bytes) {
    if (frame.isMain) found.frames.push(bytes.array(at, frame.bytes));
    else found.hasMore = true;
  }
  return found;
}

/** AC-3 and E-AC-3, by FFmpeg's decoder. The compression that a stream offers for quiet listening is not applied. */
export function ac3({ sample }: Coding): Codec {
  const first = sample.map((packet) => ac3FrameAt(Bytes.over(packet), 0)).find((frame) => frame?.isMain);
  if (!first) throw new Unreadable(CUT_IN_HEADER);
  const codec = packetCodec(first.format, async () => {
    const decoder = await startDecoder();
    return {
      decode(packet) {
        const { frames, hasMore } = mainFrames(packet);
        if (hasMore && frames.length === 0) return [new Float32Array()];
        const { channelData } = decoder.decode(joinBytes(...frames));
        return channelData.length > 0 ? (channelData as Block) : undefined;
      },
      close: () => decoder.free(),
    };
  });
  if (!sample.some((packet) => mainFrames(packet).hasMore)) return codec;
  return { ...codec, caveat: 'has more speakers or programmes than are read: only its main mix, up to 5.1' };
}
