import { proxy, transfer } from 'comlink';
import type { WholeDecoder } from '../media/decode/host-decoder.js';
import type { FileWork } from './files.worker.js';
import { helperOf, type Helper } from './workers.js';

/** For a worker to borrow, since only a page has `decodeAudioData`. */
const decodeWhole: WholeDecoder = async (file, sampleRate) => {
  const sound = await new OfflineAudioContext(1, 1, sampleRate).decodeAudioData(file);
  const block = Array.from({ length: sound.numberOfChannels }, (_, i) => sound.getChannelData(i).slice());
  return transfer(
    block,
    block.map(({ buffer }) => buffer),
  );
};

export function startFileWorker(): Helper<FileWork> {
  const worker = helperOf<FileWork>(new Worker(new URL('./files.worker.ts', import.meta.url), { type: 'module' }));
  void worker.remote.lend(proxy(decodeWhole));
  return worker;
}
