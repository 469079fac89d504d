import { transfer } from 'comlink';
import type { WholeDecoder } from '../media/decode/host-decoder.js';

/** For a worker to borrow, since only a page has `decodeAudioData`. */
export const decodeWhole: WholeDecoder = async (file, sampleRate) => {
  const sound = await new OfflineAudioContext(1, 1, sampleRate).decodeAudioData(file);
  const block = Array.from({ length: sound.numberOfChannels }, (_, i) => sound.getChannelData(i).slice());
  return transfer(
    block,
    block.map(({ buffer }) => buffer),
  );
};
