// A video whose picture and other sound tracks are copied packet for packet, round one new sound track.
import {
  EncodedAudioPacketSource,
  EncodedPacketSink,
  EncodedVideoPacketSource,
  MATROSKA,
  MkvOutputFormat,
  MP4,
  MPEG_TS,
  QTFF,
  WEBM,
  WebMOutputFormat,
  type BaseTrackMetadata,
  type EncodedPacket,
  type InputAudioTrack,
  type InputTrack,
  type InputVideoTrack,
  type Output,
} from 'mediabunny';
import type { OpenedFile } from '../read/open.js';
import { inputOf } from '../read/track.js';
import { groupedFields, valueOf, type TagField, type Tags } from '../tags/tags.js';
import { mp4Output } from './mp4.js';
import { EncodedSound, metadataOf, outputTo } from './muxing.js';
import type { ExportPlan } from './plan.js';
import type { ByteSink } from './sinks.js';
import type { Writer } from './writer.js';

/** Copies a track's packets up to a time. */
type Copier = (untilSeconds: number) => Promise<void>;

async function copierOf(
  track: InputTrack,
  originSeconds: number,
  source: { close(): void },
  add: (packet: EncodedPacket) => Promise<void>,
): Promise<Copier> {
  const sink = new EncodedPacketSink(track);
  const options = { verifyKeyPackets: true };
  // A recording can begin between two key frames, and nothing before the second can be shown.
  let packet = await sink.getFirstKeyPacket(options);
  return async (untilSeconds) => {
    while (packet && packet.timestamp - originSeconds <= untilSeconds) {
      await add(packet.clone({ timestamp: packet.timestamp - originSeconds }));
      if (!(packet = await sink.getNextPacket(packet, options))) source.close();
    }
  };
}

async function detailsOf(track: InputTrack): Promise<BaseTrackMetadata> {
  const [name, languageCode, disposition] = [
    await track.getName(),
    await track.getLanguageCode(),
    await track.getDisposition(),
  ];
  return { ...(name && { name }), ...(/^[a-z]{3}$/.test(languageCode) && { languageCode }), disposition };
}

async function copyPicture(track: InputVideoTrack, output: Output, originSeconds: number): Promise<Copier | undefined> {
  const [codec, decoderConfig] = [await track.getCodec(), await track.getDecoderConfig()];
  if (!codec || !decoderConfig || !output.format.getSupportedVideoCodecs().includes(codec)) return undefined;
  const source = new EncodedVideoPacketSource(codec);
  const turn = output.format.supportsVideoRotationMetadata && {
    rotation: await track.getRotation(),
    flip: await track.getFlip(),
  };
  output.addVideoTrack(source, { ...(await detailsOf(track)), ...turn });
  return copierOf(track, originSeconds, source, (packet) => source.add(packet, { decoderConfig }));
}

async function copySound(track: InputAudioTrack, output: Output, originSeconds: number): Promise<Copier | undefined> {
  const [codec, decoderConfig] = [await track.getCodec(), await track.getDecoderConfig()];
  if (!codec || !decoderConfig || !output.format.getSupportedAudioCodecs().includes(codec)) return undefined;
  const source = new EncodedAudioPacketSource(codec);
  output.addAudioTrack(source, await detailsOf(track));
  return copierOf(track, originSeconds, source, (packet) => source.add(packet, { decoderConfig }));
}

function matroskaOutput({ extension }: ExportPlan, tags: Tags, file: ByteSink): { output: Output; amend?: () => void } {
  const output = outputTo(file, extension === 'webm' ? new WebMOutputFormat() : new MkvOutputFormat());
  const fields = groupedFields(tags.fields).map(([name, values]): TagField => [name, values.join('; ')]);
  output.setMetadataTags({ ...metadataOf(fields, tags.pictures), title: valueOf(fields, 'TITLE') });
  return { output };
}

export async function videoWriter(plan: ExportPlan, tags: Tags, file: ByteSink, original: OpenedFile): Promise<Writer> {
  const input = inputOf(original.contents, MP4, QTFF, MATROSKA, WEBM, MPEG_TS);
  const [pictures, sounds] = [await input.getVideoTracks(), await input.getAudioTracks()];
  // A broadcast's clock starts anywhere.
  const originSeconds = (await input.getFormat()) === MPEG_TS ? await input.getFirstTimestamp() : 0;
  const sound = await EncodedSound.start(
    plan.codec === 'opus' ? 'opus' : 'aac',
    plan,
    (original.startSeconds ?? 0) - originSeconds,
  );
  const isMatroska = plan.extension === 'webm' || plan.extension === 'mkv';
  const { output, amend } = (isMatroska ? matroskaOutput : mp4Output)(plan, tags, file);

  const copiers: Copier[] = [];
  const dropped = isMatroska && tags.chapters.length > 0 ? ['the chapters'] : [];
  const keep = (copier: Copier | undefined, name: string): unknown =>
    copier ? copiers.push(copier) : dropped.push(name);
  for (const [i, track] of pictures.entries())
    keep(await copyPicture(track, output, originSeconds), `picture track ${i + 1}`);
  const pictureCount = copiers.length;
  if (pictureCount === 0) throw new Error(`its picture cannot be copied into ${plan.extension.toUpperCase()}`);
  let soundTrack = 0;
  for (const [i, track] of sounds.entries()) {
    if (i !== original.info.soundTrack) {
      keep(await copySound(track, output, originSeconds), `sound track ${i + 1}`);
      continue;
    }
    soundTrack = copiers.length - pictureCount;
    output.addAudioTrack(sound.source, await detailsOf(track));
  }

  const writer = await sound.writerTo(output, () => amend?.());
  const copyUntil = async (seconds: number): Promise<void> => {
    for (const copy of copiers) await copy(seconds);
  };
  return {
    dropped,
    soundTrack,
    async add(block) {
      await writer.add(block);
      await copyUntil(sound.endSeconds);
    },
    async finish() {
      // Closed first, or the muxer would keep the rest of the picture in memory while it waits for more sound.
      sound.end();
      await copyUntil(Infinity);
      await writer.finish();
      input.dispose();
    },
    abandon: async () => writer.abandon?.().finally(() => input.dispose()),
  };
}
