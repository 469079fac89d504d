// Compressed sound: Mediabunny finds the packets, and the browser decodes them.
import {
  AudioSampleSink,
  BlobSource,
  Input,
  type AudioSample,
  type InputAudioTrack,
  type InputFormat,
} from 'mediabunny';
import { CUT_IN_HEADER, Unreadable, type AudioFile, type Block } from '../audio-file.js';
import { silence, trimmed } from '../blocks.js';
import { tagsOf } from './tags.js';

const CACHE_BYTES = 2 ** 20;

export function inputOf(file: Blob, ...formats: InputFormat[]): Input {
  return new Input({ source: new BlobSource(file, { maxCacheSize: CACHE_BYTES, useStreamReader: false }), formats });
}

/** The first sound track that this browser can decode. */
export async function soundTrackOf(input: Input): Promise<InputAudioTrack> {
  const primary = await input.getPrimaryAudioTrack();
  if (!primary)
    throw new Unreadable(
      (await input.getTracks()).length > 0
        ? 'has no sound track'
        : 'is cut short, or holds its sound in an unknown codec',
    );
  for (const track of [primary, ...(await input.getAudioTracks())]) if (await track.canDecode()) return track;
  const codec = (await primary.getCodec()) ?? (await primary.getInternalCodecId());
  const name = typeof codec === 'string' ? codec.toUpperCase() : 'a codec';
  throw new Unreadable(`holds its sound as ${name}, which this browser cannot decode. Convert it to WAV or FLAC`);
}

/** `framesOf` gives the exact length where the container states it, so that the encoder's padding is left out. */
export async function openTrack(
  input: Input,
  framesOf?: (track: InputAudioTrack, sampleRate: number) => Promise<number | undefined>,
): Promise<AudioFile> {
  const track = await soundTrackOf(input);
  const sink = new AudioSampleSink(track);
  // Only the decoder knows the true format: HE-AAC doubles the rate and the channels that its header states.
  const { sampleRate, channels, timestamp } = await firstSampleOf(sink);
  // Times below zero are the encoder's delay. Matroska rounds them, but its usual codecs drop their own delay.
  const isRounded = (await track.getTimeResolution()) <= 1000 && /opus|vorbis/.test((await track.getCodec()) ?? '');
  const origin = isRounded ? timestamp : Math.max(await track.getFirstTimestamp(), 0);
  const exactFrames = await framesOf?.(track, sampleRate);
  const seconds = async (): Promise<number> =>
    ((await track.getDurationFromMetadata()) ?? (await track.computeDuration())) - origin;
  const frames = exactFrames ?? Math.round((await seconds()) * sampleRate);

  async function* blocksFrom(fromFrame: number): AsyncGenerator<Block> {
    let skip: number | undefined;
    for await (const sample of sink.samples(fromFrame === 0 ? undefined : origin + fromFrame / sampleRate)) {
      skip ??= fromFrame - Math.round((sample.timestamp - origin) * sampleRate);
      const block = toBlock(sample, channels);
      if (skip < 0) yield silence(channels, -skip);
      if (skip < block[0].length) yield skip > 0 ? block.map((samples) => samples.subarray(skip)) : block;
      skip = Math.max(skip - block[0].length, 0);
    }
  }

  return {
    info: { sampleRate, channels, frames, tags: await tagsOf(input) },
    read: (fromFrame) => trimmed(blocksFrom(fromFrame), 0, (exactFrames ?? Infinity) - fromFrame),
    close: () => input.dispose(),
  };
}

async function firstSampleOf(
  sink: AudioSampleSink,
): Promise<{ sampleRate: number; channels: number; timestamp: number }> {
  for await (const sample of sink.samples()) {
    const format = { sampleRate: sample.sampleRate, channels: sample.numberOfChannels, timestamp: sample.timestamp };
    sample.close();
    return format;
  }
  throw new Unreadable(CUT_IN_HEADER);
}

/** Closes the sample. A stream that changes its channel count keeps the one that it began with. */
function toBlock(sample: AudioSample, channels: number): Block {
  const block = silence(channels, sample.numberOfFrames);
  const [type, planar] = sample.format.split('-');
  const last = sample.numberOfChannels - 1;
  if (type === 's16' || type === 's32') {
    // Chromium's own conversion divides positive samples by 32767, which would change them.
    const [Integers, scale] = type === 's16' ? [Int16Array, 2 ** -15] : [Int32Array, 2 ** -31];
    const stride = planar ? 1 : last + 1;
    const integers = new Integers(stride * sample.numberOfFrames);
    block.forEach((samples, i) => {
      const channel = Math.min(i, last);
      if (planar || i === 0) sample.copyTo(integers, { planeIndex: planar ? channel : 0 });
      for (let n = 0, at = planar ? 0 : channel; n < samples.length; n++, at += stride)
        samples[n] = scale * integers[at];
    });
  } else {
    block.forEach((samples, i) => sample.copyTo(samples, { planeIndex: Math.min(i, last), format: 'f32-planar' }));
  }
  sample.close();
  return block;
}
