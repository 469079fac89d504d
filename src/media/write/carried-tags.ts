// Which of a file's tags still hold for its export, and have a place there.
import type { AudioInfo } from '../audio-file.js';
import { Bytes } from '../bytes.js';
import type { Region } from '../playback.js';
import type { Chapter, NativeTag, Tags } from '../tags/tags.js';
import type { ExportPlan } from './plan.js';

/** They describe the old encoding, and nobody will miss them. */
const OF_OLD_FILE = /^(ENCODER|ENCODER_OPTIONS|iTunSMPB|Encoding Params|major_brand|minor_version|compatible_brands)$/i;
const OLD_LEVELS = /^(REPLAYGAIN_|R128_|MP3GAIN_|iTunNORM$|RVA2$|RVAD$|RGAD$)/i;
const SYSTEMS: Partial<Record<ExportPlan['extension'], NativeTag['system'][]>> = {
  wav: ['wav', 'id3'],
  mp3: ['id3'],
  m4a: ['mp4'],
  mp4: ['mp4'],
  mov: ['mp4'],
};
const NATIVE_NAMES: Partial<Record<string, string>> = {
  bext: 'the broadcast description and time stamp',
  iXML: 'the iXML notes',
  smpl: 'the sampler’s loops',
  acid: 'the loop’s tempo and key',
  POPM: 'the rating',
  SYLT: 'the timed lyrics',
};
const SYSTEM_NAMES = { wav: 'WAV chunk', id3: 'ID3 frame', mp4: 'iTunes tag' };
/** In a bext chunk. Its five loudness figures are there from version 2 on. */
const BEXT = { timeReference: 338, version: 346, loudness: 412, notMeasured: 0x7fff };

/** The cue points and their labels, which are also the chapters. */
const isCues = ({ id, data }: NativeTag): boolean =>
  id === 'cue ' || (id === 'LIST' && Bytes.over(data).text(0, 4) === 'adtl');

/** With its time stamp moved on by `frames`, and without the old loudness. */
function renewedBext(native: NativeTag, frames: number): NativeTag {
  const bytes = Bytes.over(native.data.slice());
  if (bytes.byteLength < BEXT.loudness + 10) return native;
  bytes.setBigInt64(BEXT.timeReference, bytes.getBigInt64(BEXT.timeReference, true) + BigInt(frames), true);
  for (let i = 0; i < 5 && bytes.getUint16(BEXT.version, true) >= 2; i++)
    bytes.setInt16(BEXT.loudness + 2 * i, BEXT.notMeasured, true);
  return { ...native, data: bytes.array() };
}

/** The chapter that is under way at `from` starts the excerpt. */
function chaptersWithin(chapters: readonly Chapter[], from: number, to: number): Chapter[] {
  const sorted = chapters.toSorted((a, b) => a.seconds - b.seconds);
  const first = Math.max(
    sorted.findLastIndex(({ seconds }) => seconds < from),
    0,
  );
  return sorted
    .slice(sorted[first + 1]?.seconds === from && from > 0 ? first + 1 : first)
    .filter(({ seconds }) => seconds < to)
    .map(({ seconds, title }) => ({ seconds: Math.max(seconds - from, 0), title }));
}

/** What to write, and in words for the user what is left out. */
export function carriedTags(
  all: Tags,
  { extension }: ExportPlan,
  { sampleRate, frames }: AudioInfo,
  region?: Region,
): { tags: Tags; dropped: string[] } {
  const { start, end } = region ?? { start: 0, end: Infinity };
  const dropped = [...all.unread];
  const isOutdated = (name: string): boolean =>
    OLD_LEVELS.test(name) && dropped.push('the playback gain, which no longer fits') > 0;
  const fields = all.fields.filter(([name]) => !OF_OLD_FILE.test(name) && !isOutdated(name));
  const natives = all.natives.flatMap((native) => {
    const { system, id } = native;
    if (isOutdated(id)) return [];
    // Most of a WAV's chunks count frames from its start.
    const fits = SYSTEMS[extension]?.includes(system) && (!region || system !== 'wav' || id === 'bext');
    if (fits) return id === 'bext' ? renewedBext(native, start) : native;
    if (!isCues(native)) dropped.push(NATIVE_NAMES[id] ?? `the ${SYSTEM_NAMES[system]} “${id.trim()}”`);
    return [];
  });
  const chapters = chaptersWithin(all.chapters, start / sampleRate, Math.min(end, frames) / sampleRate);
  if (extension === 'webm' && all.pictures.length > 0) dropped.push('the cover');
  const pictures = extension === 'webm' ? [] : all.pictures;
  return { tags: { fields, pictures, chapters, natives, unread: [] }, dropped: [...new Set(dropped)] };
}
