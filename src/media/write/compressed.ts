// FLAC, MP3 and Opus, through Mediabunny and its encoders.
import {
  AudioSample,
  AudioSampleSource,
  canEncodeAudio,
  FlacOutputFormat,
  Mp3OutputFormat,
  OggOutputFormat,
  Output,
  Quality,
  StreamTarget,
  type OutputFormat,
  type StreamTargetChunk,
} from 'mediabunny';
import type { Block } from '../audio-file.js';
import { interleaved } from '../blocks.js';
import { withMp3Length, withOpusLength } from './gapless.js';
import type { ExportFormat } from './plan.js';
import { Quantizer } from './quantize.js';
import type { ByteSink } from './sinks.js';
import type { Description, Writer } from './writer.js';

type Placed = [data: Uint8Array, position: number];

interface Muxer {
  format: OutputFormat;
  /** Bytes to write over the finished file, once its length is known. */
  amend?(frames: number, sampleRate: number): [data: Uint8Array<ArrayBuffer>, position: number];
}

const MUXERS = {
  async flac(): Promise<Muxer> {
    (await import('@mediabunny/flac-encoder')).registerFlacEncoder();
    return { format: new FlacOutputFormat() };
  },

  async mp3(): Promise<Muxer> {
    (await import('@mediabunny/mp3-encoder')).registerMp3Encoder();
    let first: Placed;
    return {
      format: new Mp3OutputFormat({ onXingFrame: (...frame) => (first = frame) }),
      amend: (frames, sampleRate) => [withMp3Length(first[0], frames, sampleRate), first[1]],
    };
  },

  async opus(): Promise<Muxer> {
    if (!(await canEncodeAudio('opus'))) throw new Error('this browser cannot encode Opus. Choose another format');
    let first: Uint8Array | undefined;
    let last: Placed;
    const onPage = (data: Uint8Array, position: number): void => {
      last = [data.slice(), position];
      first ??= last[0];
    };
    return {
      format: new OggOutputFormat({ onPage }),
      amend: (frames) => [withOpusLength(first ?? last[0], last[0], frames), last[1]],
    };
  },
};

export async function compressedWriter(
  codec: keyof typeof MUXERS,
  { bits, bitsPerSecond }: ExportFormat,
  { sampleRate, channels, tags }: Description,
  file: ByteSink,
): Promise<Writer> {
  const muxer = await MUXERS[codec]();
  const bitrate = bitsPerSecond && (bitsPerSecond * channels) / 2;
  const source = new AudioSampleSource({ codec, ...(bitrate && { quality: new Quality({ bitrate }) }) });
  const stream = new WritableStream<StreamTargetChunk>({ write: ({ data, position }) => file.write(data, position) });
  const output = new Output({ format: muxer.format, target: new StreamTarget(stream) });
  output.addAudioTrack(source);
  output.setMetadataTags(tags);
  await output.start();

  const quantizer = bits && new Quantizer(bits);
  const contentsOf = (block: Block): { data: ArrayBufferView<ArrayBuffer>; format: AudioSampleFormat } => {
    if (!quantizer) return { data: interleaved(block), format: 'f32' };
    const integers = quantizer.process(block);
    return bits === 24
      ? { data: integers.map((x) => x << 8), format: 's32' }
      : { data: new Int16Array(integers), format: 's16' };
  };
  let frames = 0;
  return {
    async add(block) {
      const sample = new AudioSample({
        ...contentsOf(block),
        sampleRate,
        numberOfChannels: channels,
        timestamp: frames / sampleRate,
      });
      frames += block[0].length;
      await source.add(sample).finally(() => sample.close());
    },
    async finish() {
      await output.finalize();
      if (muxer.amend) file.write(...muxer.amend(frames, sampleRate));
    },
    abandon: () => output.cancel().catch(() => undefined),
  };
}
