// MP4 and QuickTime. Mediabunny writes the tracks; the tags and the chapters are then put into its index.
import { MovOutputFormat, Mp4OutputFormat, type Output } from 'mediabunny';
import { bigEndian, Bytes, joinBytes, type ByteArray } from '../bytes.js';
import { afterDates, box, boxesIn, boxIn } from '../read/boxes.js';
import { chapterTrack } from '../tags/mp4-chapters.js';
import { itunesTags } from '../tags/mp4.js';
import type { TagField, Tags } from '../tags/tags.js';
import { EncodedSound, outputTo } from './muxing.js';
import type { ExportPlan } from './plan.js';
import type { ByteSink } from './sinks.js';
import type { Writer } from './writer.js';

/** Of FFmpeg's AAC encoder, and of a packet. */
const DELAY_FRAMES = 1024;

/** What takes the place of `index`, the `moov` box that ends the file at `position`. */
function withTags(index: Bytes, position: number, tags: Tags, more: readonly TagField[]): ByteArray {
  const parts = boxesIn(index.part(8)).filter(({ id }) => id !== 'udta');
  const header = boxIn(index, 'moov/mvhd') as Bytes;
  const movieTicks = afterDates(header);
  const ticks = header.getUint8(0) === 1 ? header.getInt64(24) : header.getUint32(16);
  // The header ends with the next free track id.
  const trackId = header.getUint32(header.byteLength - 4);
  header.setUint32(header.byteLength - 4, trackId + 1);
  const chapters =
    tags.chapters.length > 0 &&
    chapterTrack(tags.chapters, { trackId, offset: position + 8, seconds: ticks / movieTicks, movieTicks });
  const reference = chapters ? box('tref', box('chap', bigEndian(trackId, 4))) : [];
  const movie = box(
    'moov',
    ...parts.map(({ id, body }) => box(id, body.array(), id === 'trak' ? reference : [])),
    chapters ? chapters.track : [],
    box('udta', itunesTags(tags, more)),
  );
  const all = joinBytes(chapters ? box('mdat', chapters.samples) : [], movie);
  return all.length < index.byteLength
    ? joinBytes(all, box('free', new Uint8Array(index.byteLength - all.length)))
    : all;
}

/** `amend` is for when the output has been finalized. `more` are fields that describe the new file. */
export function mp4Output(
  { extension }: ExportPlan,
  tags: Tags,
  file: ByteSink,
): { output: Output; amend: (more?: TagField[]) => void } {
  let index: [data: Bytes, position: number];
  const onMoov = (data: Uint8Array, position: number): void => void (index = [Bytes.over(data.slice()), position]);
  const format = new (extension === 'mov' ? MovOutputFormat : Mp4OutputFormat)({ fastStart: false, onMoov });
  return { output: outputTo(file, format), amend: (more = []) => file.write(withTags(...index, tags, more), index[1]) };
}

/** Without it Apple's players assume their own encoder's delay. */
function gaplessField(frames: number): TagField {
  const hex = (value: number, digits = 8): string => value.toString(16).toUpperCase().padStart(digits, '0');
  const padding = DELAY_FRAMES * Math.ceil(frames / DELAY_FRAMES) - frames;
  return [
    'iTunSMPB',
    ['', hex(0), hex(DELAY_FRAMES), hex(padding), hex(frames, 16), ...new Array<string>(8).fill(hex(0))].join(' '),
  ];
}

export async function m4aWriter(plan: ExportPlan, tags: Tags, file: ByteSink): Promise<Writer> {
  const sound = await EncodedSound.start('aac', plan);
  const { output, amend } = mp4Output(plan, tags, file);
  output.addAudioTrack(sound.source);
  return sound.writerTo(output, () => amend([gaplessField(sound.frames)]));
}
