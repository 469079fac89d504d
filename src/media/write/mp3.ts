// MP3 at a constant bitrate. This build of LAME takes floats, so nothing is clipped on the way in.
import { createMp3Encoder } from 'wasm-media-encoders';
import { bigEndian, Bytes, joinBytes, type ByteArray } from '../bytes.js';
import { mpegFormatOf, mpegFrameBytes, mpegSamplesIn } from '../read/mpeg-frames.js';
import { id3Tag } from '../tags/id3-writer.js';
import type { Tags } from '../tags/tags.js';
import type { ExportPlan } from './plan.js';
import type { ByteSink } from './sinks.js';
import type { Writer } from './writer.js';

const ENCODER_DELAY = 576;
/** Room for the longest side information, Xing's fields and LAME's. */
const LEAST_INFO_BYTES = 36 + 120 + 36;
const [BITRATE_STEP, PADDING_BIT] = [0x1000, 0x200];

/** LAME turns the sound down by this much, to keep its own overshoot from clipping. */
const lameScale = (kbps: number): number => (kbps <= 160 ? 0.95 : kbps <= 192 ? 0.97 : kbps <= 224 ? 0.98 : 1);

/** CRC-16 with the lowest bit first. */
function checksumOf(bytes: Uint8Array, crc = 0): number {
  for (let i = 0; i < bytes.length; i++) {
    crc ^= bytes[i];
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return crc;
}

/** The header for a frame like the stream's first, at a higher bitrate if that one has too little room. */
function infoHeaderFor(first: number): number {
  let header = first & ~PADDING_BIT;
  while (mpegFrameBytes(header) < LEAST_INFO_BYTES) header += BITRATE_STEP;
  return header;
}

interface Written {
  /** Of sound. */
  frames: number;
  bytes: number;
  checksum: number;
  kbps: number;
}

/** A first frame without sound, which tells players the exact length. */
function infoFrame(header: number, { frames, bytes, checksum, kbps }: Written): ByteArray {
  const { sampleRate, channels } = mpegFormatOf(header);
  const packetFrames = mpegSamplesIn(header);
  const packets = Math.round((bytes * sampleRate) / (125 * kbps * packetFrames));
  const frame = new Uint8Array(mpegFrameBytes(header));
  const total = bigEndian(frame.length + bytes, 4);
  const sideBytes = packetFrames === 1152 ? [17, 32][channels - 1] : [9, 17][channels - 1];
  const seekTable = Array.from({ length: 100 }, (_, percent) => Math.floor(2.56 * percent));
  const gaps = bigEndian((ENCODER_DELAY << 12) | (packets * packetFrames - ENCODER_DELAY - frames), 3);
  const body = joinBytes(
    joinBytes(bigEndian(header, 4), new Uint8Array(sideBytes)),
    joinBytes('Info', bigEndian(15, 4), bigEndian(packets, 4), total, seekTable, bigEndian(0, 4)),
    joinBytes(
      'LAME3.100',
      [1],
      new Uint8Array(10),
      [Math.min(kbps, 255)],
      gaps,
      new Uint8Array(4),
      total,
      bigEndian(checksum, 2),
    ),
  );
  frame.set(joinBytes(body, bigEndian(checksumOf(body), 2)));
  return frame;
}

export async function mp3Writer({ format, kbps = 0 }: ExportPlan, tags: Tags, file: ByteSink): Promise<Writer> {
  const { sampleRate, channels } = format;
  const encoder = await createMp3Encoder();
  type Settings = Parameters<typeof encoder.configure>[0];
  encoder.configure({ sampleRate, outputSampleRate: sampleRate, channels, bitrate: kbps } as Settings);
  const start = id3Tag(tags, 0).length;
  const written = { frames: 0, bytes: 0, checksum: 0, kbps };
  let header = 0;
  const append = (bytes: Uint8Array): void => {
    if (bytes.length === 0) return;
    header ||= infoHeaderFor(Bytes.over(bytes).getInt32(0));
    file.write(bytes.slice(), start + mpegFrameBytes(header) + written.bytes);
    written.bytes += bytes.length;
    written.checksum = checksumOf(bytes, written.checksum);
  };
  const gain = 1 / lameScale(kbps);
  return {
    add(block) {
      written.frames += block[0].length;
      for (const samples of block) for (let n = 0; n < samples.length; n++) samples[n] *= gain;
      append(encoder.encode(block));
    },
    finish() {
      append(encoder.finalize());
      file.write(joinBytes(id3Tag(tags, written.frames / sampleRate), infoFrame(header, written)), 0);
    },
  };
}
