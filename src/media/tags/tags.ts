// What a file says about its sound, in one form for every container.
import type { ByteArray } from '../bytes.js';

/** Its name is a Vorbis comment's, such as `ALBUMARTIST`. A name can come more than once. */
export type TagField = [name: string, value: string];

export interface Picture {
  /** ID3's number for what it shows. */
  kind: number;
  mimeType: string;
  description: string;
  data: ByteArray;
}

export const FRONT_COVER = 3;

export interface Chapter {
  seconds: number;
  title: string;
}

/** Something that only its own kind of file has a place for, kept as it is. */
export interface NativeTag {
  system: 'id3' | 'mp4' | 'wav';
  id: string;
  data: ByteArray;
}

export interface Tags {
  fields: TagField[];
  pictures: Picture[];
  chapters: Chapter[];
  natives: NativeTag[];
  /** What the file has and cannot be carried over, in words for the user. */
  unread: string[];
}

export const noTags = (): Tags => ({ fields: [], pictures: [], chapters: [], natives: [], unread: [] });

/** `second` fills in what `first` lacks. */
export function mergedTags(first: Tags, second: Tags): Tags {
  return {
    fields: [...first.fields, ...second.fields.filter(([name]) => valueOf(first.fields, name) === undefined)],
    pictures: first.pictures.length > 0 ? first.pictures : second.pictures,
    chapters: first.chapters.length > 0 ? first.chapters : second.chapters,
    natives: [...first.natives, ...second.natives],
    unread: [...first.unread, ...second.unread],
  };
}

export const valueOf = (fields: readonly TagField[], wanted: string): string | undefined =>
  fields.find(([name]) => name === wanted)?.[1];

/** Each name once, with all its values. */
export function groupedFields(fields: readonly TagField[]): [name: string, values: string[]][] {
  const groups = new Map<string, string[]>();
  for (const [name, value] of fields) groups.set(name, [...(groups.get(name) ?? []), value]);
  return [...groups];
}

/** A field's name, then what ID3, MP4 and WAV's INFO call it. */
const NAMES = `TITLE TIT2 ©nam INAM
ARTIST TPE1 ©ART IART
ALBUM TALB ©alb IPRD
ALBUMARTIST TPE2 aART -
TRACKNUMBER TRCK trkn ITRK
DISCNUMBER TPOS disk -
DATE TDRC ©day ICRD
GENRE TCON ©gen IGNR
COMMENT COMM ©cmt ICMT
DESCRIPTION - desc -
LYRICS USLT ©lyr -
COMPOSER TCOM ©wrt IMUS
LYRICIST TEXT - -
CONDUCTOR TPE3 - -
REMIXER TPE4 - -
COPYRIGHT TCOP cprt ICOP
PUBLISHER TPUB - -
GROUPING TIT1 ©grp -
SUBTITLE TIT3 - -
BPM TBPM tmpo -
INITIALKEY TKEY - -
ISRC TSRC - -
LANGUAGE TLAN - ILNG
MOOD TMOO - -
MEDIA TMED - IMED
ORIGINALDATE TDOR - -
COMPILATION TCMP cpil -
ENCODEDBY TENC ©enc ITCH
ENCODER TSSE ©too ISFT
ENGINEER - - IENG
KEYWORDS - keyw IKEY
SUBJECT - - ISBJ
TITLESORT TSOT sonm -
ARTISTSORT TSOP soar -
ALBUMSORT TSOA soal -
ALBUMARTISTSORT TSO2 soaa -
COMPOSERSORT TSOC soco -`
  .split('\n')
  .map((line) => line.split(' '));
const COLUMNS = { id3: 1, mp4: 2, wav: 3 };

const lookUp = (value: string, from: number, to: number): string | undefined =>
  NAMES.find((row) => row[from] === value && row[to] !== '-')?.[to];

export const fieldOfId = (system: NativeTag['system'], id: string): string | undefined =>
  lookUp(id, COLUMNS[system], 0);
export const idOfField = (system: NativeTag['system'], name: string): string | undefined =>
  lookUp(name, 0, COLUMNS[system]);

/** Other spellings, without their spaces and underscores. */
const ALIASES: Partial<Record<string, string>> = {
  TRACK: 'TRACKNUMBER',
  PARTNUMBER: 'TRACKNUMBER',
  DISC: 'DISCNUMBER',
  TOTALTRACKS: 'TRACKTOTAL',
  TOTALDISCS: 'DISCTOTAL',
  YEAR: 'DATE',
  DATERELEASED: 'DATE',
  COMMENTS: 'COMMENT',
  UNSYNCEDLYRICS: 'LYRICS',
  TEMPO: 'BPM',
};

/** The usual name for one that a file spells freely. One that is not known stays as it is. */
export function fieldNamed(spelled: string): string {
  const plain = spelled.toUpperCase().replace(/[ _]/g, '');
  return (
    ALIASES[plain] ?? (/^(TRACK|DISC)TOTAL$/.test(plain) || NAMES.some(([name]) => name === plain) ? plain : spelled)
  );
}

const TOTALS: Partial<Record<string, string>> = { TRACKNUMBER: 'TRACKTOTAL', DISCNUMBER: 'DISCTOTAL' };

/** With `3/12` for a track or a disc, as ID3 and MP4 have it. */
export function withTotalsJoined(fields: readonly TagField[]): TagField[] {
  const joinedNames = fields.map(([name]) => TOTALS[name]);
  return fields.flatMap(([name, value]): TagField[] => {
    const total = valueOf(fields, TOTALS[name] ?? '');
    return joinedNames.includes(name) ? [] : [[name, total && !value.includes('/') ? `${value}/${total}` : value]];
  });
}

/** With the totals in fields of their own, as Vorbis comments have them. */
export function withTotalsApart(fields: readonly TagField[]): TagField[] {
  return withTotalsJoined(fields).flatMap(([name, value]): TagField[] => {
    const [number, total] = value.split('/');
    const totalName = TOTALS[name];
    return totalName && total
      ? [
          [name, number],
          [totalName, total],
        ]
      : [[name, value]];
  });
}

/** By its content, since taggers often get the type wrong. */
export function pictureOf(data: ByteArray, stated = '', kind = FRONT_COVER, description = ''): Picture {
  const mimeType = { 0xff: 'image/jpeg', 0x89: 'image/png', 0x47: 'image/gif', 0x42: 'image/bmp' }[data[0]] ?? stated;
  return { kind, mimeType, description, data };
}
