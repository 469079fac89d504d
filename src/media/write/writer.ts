import { Output, StreamTarget, type AudioSource, type OutputFormat, type StreamTargetChunk } from 'mediabunny';
import type { AudioInfo, Block } from '../audio-file.js';
import type { ExportFormat } from './plan.js';
import type { ScratchFile } from './scratch.js';

const CHUNK_BYTES = 2 ** 20;

export interface Codec {
  container: OutputFormat;
  source: AudioSource;
  add(block: Block, startFrame: number): Promise<void>;
  /** Bytes to write over the finished file, once its length is known. */
  amend?(frames: number): [data: Uint8Array<ArrayBuffer>, position: number];
}

export type CodecMaker = (format: ExportFormat, info: AudioInfo) => Codec | Promise<Codec>;

export interface Writer {
  add(block: Block): Promise<void>;
  finish(): Promise<Blob>;
  /** Stops, and removes what was written. */
  discard(): Promise<void>;
}

/** Starts a file of `info`'s shape and tags. Its `frames` need only be about right. */
export async function createWriter(
  makeCodec: CodecMaker,
  format: ExportFormat,
  info: AudioInfo,
  file: ScratchFile,
): Promise<Writer> {
  const codec = await makeCodec(format, info);
  const stream = new WritableStream<StreamTargetChunk>({ write: ({ data, position }) => file.write(data, position) });
  const output = new Output({
    format: codec.container,
    target: new StreamTarget(stream, { chunked: true, chunkSize: CHUNK_BYTES }),
  });
  output.addAudioTrack(codec.source);
  output.setMetadataTags(info.tags);
  await output.start();
  let frames = 0;
  return {
    async add(block) {
      const start = frames;
      frames += block[0].length;
      await codec.add(block, start);
    },
    async finish() {
      await output.finalize();
      if (codec.amend) file.write(...codec.amend(frames));
      const written = await file.finish();
      return written.slice(0, written.size, format.mimeType);
    },
    async discard() {
      if (output.state === 'started') await output.cancel().catch(() => undefined);
      await file.discard();
    },
  };
}
