import type { Block } from '../../media/audio-file.js';
import { concatenated } from '../../media/blocks.js';
import { startFileWorker } from '../file-worker.js';

export interface WholeSound {
  channels: Block;
  sampleRate: number;
}

/** A short file's samples, at `wantedRate` or else its own. One of more than `mostFrames` is refused unread. */
export async function readWholeFile(file: File, mostFrames: number, wantedRate?: number): Promise<WholeSound> {
  const reader = startFileWorker();
  try {
    const info = await reader.ask(reader.remote.inspect(file));
    const sampleRate = wantedRate ?? info.sampleRate;
    const checkLength = (frames: number): void => {
      if (frames > mostFrames)
        throw new RangeError(
          `“${file.name}” is too long for a measurement. Cut it to ${Math.floor(mostFrames / sampleRate)} seconds or less.`,
        );
    };
    checkLength((info.frames * sampleRate) / info.sampleRate);
    const feed = await reader.remote.open(file, info.soundTrack);
    await feed.start(sampleRate, 0);
    const chunks: Block[] = [];
    // A file can hold more than it declares.
    for (let frames = 0, chunk; (chunk = await feed.nextChunk()); chunks.push(chunk))
      checkLength((frames += chunk[0].length));
    return { channels: concatenated(chunks, info.channels), sampleRate };
  } finally {
    reader.end();
  }
}
