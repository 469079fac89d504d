// How blocks become each format's packets.
import {
  AudioSample,
  AudioSampleSource,
  canEncodeAudio,
  FlacOutputFormat,
  Mp3OutputFormat,
  OggOutputFormat,
  Quality,
  type AudioCodec,
} from 'mediabunny';
import type { AudioInfo, Block } from '../audio-file.js';
import { interleaved } from '../blocks.js';
import { withMp3Length, withOpusLength } from './gapless.js';
import type { ExportFormat } from './plan.js';
import { Quantizer } from './quantize.js';
import { wavCodec } from './wav-codec.js';
import type { Codec, CodecMaker } from './writer.js';

function compressing(
  codec: AudioCodec,
  { bits, bitsPerSecond }: ExportFormat,
  { sampleRate, channels }: AudioInfo,
): Omit<Codec, 'container'> {
  const bitrate = bitsPerSecond && (bitsPerSecond * channels) / 2;
  const source = new AudioSampleSource({ codec, ...(bitrate && { quality: new Quality({ bitrate }) }) });
  const quantizer = bits && new Quantizer(bits);
  const contentsOf = (block: Block): { data: ArrayBufferView<ArrayBuffer>; format: AudioSampleFormat } => {
    if (!quantizer) return { data: interleaved(block), format: 'f32' };
    const integers = quantizer.process(block);
    return bits === 24
      ? { data: integers.map((x) => x << 8), format: 's32' }
      : { data: new Int16Array(integers), format: 's16' };
  };
  return {
    source,
    async add(block, startFrame) {
      const sample = new AudioSample({
        ...contentsOf(block),
        sampleRate,
        numberOfChannels: channels,
        timestamp: startFrame / sampleRate,
      });
      await source.add(sample).finally(() => sample.close());
    },
  };
}

async function flac(format: ExportFormat, info: AudioInfo): Promise<Codec> {
  (await import('@mediabunny/flac-encoder')).registerFlacEncoder();
  return { container: new FlacOutputFormat(), ...compressing('flac', format, info) };
}

async function mp3(format: ExportFormat, info: AudioInfo): Promise<Codec> {
  (await import('@mediabunny/mp3-encoder')).registerMp3Encoder();
  let first: [data: Uint8Array, position: number];
  return {
    container: new Mp3OutputFormat({ onXingFrame: (...frame) => (first = frame) }),
    ...compressing('mp3', format, info),
    amend: (frames) => [withMp3Length(first[0], frames, info.sampleRate), first[1]],
  };
}

async function opus(format: ExportFormat, info: AudioInfo): Promise<Codec> {
  if (!(await canEncodeAudio('opus'))) throw new Error('this browser cannot encode Opus. Choose another format');
  let first: Uint8Array | undefined;
  let last: [data: Uint8Array, position: number];
  const onPage = (data: Uint8Array, position: number): void => {
    last = [data.slice(), position];
    first ??= last[0];
  };
  return {
    container: new OggOutputFormat({ onPage }),
    ...compressing('opus', format, info),
    amend: (frames) => [withOpusLength(first ?? last[0], last[0], frames), last[1]],
  };
}

export const CODECS: Record<ExportFormat['extension'], CodecMaker> = { wav: wavCodec, flac, mp3, opus };
