// One filter in words, as Equalizer APO and REW write it and as people type it.
import type { BandType } from '../../preset/preset.js';
import { numberOf } from '../text.js';

/** What a line or a row states. A value that is written but is no number is NaN. */
export interface FilterWords {
  token: string;
  frequencyHz?: number;
  gainDb?: number;
  q?: number;
  octaves?: number;
  bandwidthHz?: number;
  /** In dB per octave. */
  slopeDb?: number;
}

export interface FilterLine extends FilterWords {
  state: string;
  /** The frequency's digits, if they are in hertz. */
  writtenHz?: string;
  /** Whatever else the line says. */
  unread: string[];
}

const NAMES: [BandType, RegExp][] = [
  ['peaking', /^(PK|PEQ|MODAL|PEAK(ING|DIP)?(EQ)?|BELL|PARAMETRIC)$/],
  ['lowshelf', /^(LS[CQ]?|LOW?SHEL(F|VING)Q?)$/],
  ['highshelf', /^(HS[CQ]?|HI(GH)?SHEL(F|VING)Q?)$/],
  ['lowpass', /^(LP[QF1]?|LOW?PASSQ?|HI(GH)?CUT)$/],
  ['highpass', /^(HP[QF1]?|HI(GH)?PASSQ?|LOW?CUT)$/],
  ['bandpass', /^(BP|BANDPASS)$/],
  ['notch', /^(NO|NOTCHQ?|BANDSTOP)$/],
  ['allpass', /^(AP2?|ALLPASS)$/],
];

export const plainToken = (written: string): string => written.toUpperCase().replace(/[ _-]/g, '');

export const typeOf = (token: string): BandType | undefined =>
  NAMES.find(([, names]) => names.test(plainToken(token)))?.[0];

/** A type's name, which can be two words, as `Low shelf` and `LS Q` are. */
export const TYPE_PATTERN = String.raw`(?:(?:low?|hi(?:gh)?|band|all)[ _-]?(?:shel(?:f|ving)|pass|cut|stop)|[a-z][a-z_-]*(?:[12](?![\d.,]| ?db))?)(?: q(?= [a-z]|$))?`;

const HEAD = new RegExp(String.raw`^(?:(on|off)\b[ ,;|]*)?(${TYPE_PATTERN})?`, 'i');
const KEY = String.raw`fc|freq(?:uency)?|f|gain|g|q(?:[ -]?factor)?|bw/60|(?:bw|bandwidth)(?: ?oct)?|slope|t60(?: target)?`;
const NUMBER = String.raw`(?:[+-] ?)?(?:\d{1,3} \d{3}(?:[.,]\d+)?(?= ?h)|\d+(?:[.,'’]\d+)*\.?|[.,]\d+)(?:e[+-]?\d+)?`;
const UNIT = String.raw`k?h ?z|k|db(?: ?/ ?oct(?:ave)?)?|oct(?:aves?)?|ms`;
const ITEM = new RegExp(
  String.raw`(?:(${KEY}) ?[:=,;|]? ?)?(${NUMBER})(?:,? ?(${UNIT}))?(?![^ ,;|)])(?!,\d)|[^ ,;|()]+`,
  'gi',
);

type WordRole = Exclude<keyof FilterWords, 'token'> | 'decay';

/** By a value's name and its unit, either of which may be missing. */
const ROLES: [WordRole, RegExp][] = [
  ['frequencyHz', /^(f\w*:(k|k?hz)?|:k?hz)$/],
  ['gainDb', /^(g\w*:(db)?|:db)$/],
  ['q', /^q.*:$/],
  ['bandwidthHz', /^(bw|bandwidth):hz$/],
  ['octaves', /^(b.*:(oct\w*)?|:oct\w*)$/],
  ['slopeDb', /^(slope:(db.*)?|:db\/.*)$/],
  ['decay', /^t60.*:(ms)?$/],
];

/** `text` has single spaces. Each of its words ends up in a field, or in `unread`. */
export function filterLineOf(text: string): FilterLine {
  const [head = '', state = '', token = ''] = HEAD.exec(text) ?? [];
  const line: FilterLine & { decay?: number } = { state: state.toLowerCase(), token, unread: [] };
  let isTerse = false;
  for (const [item, key = '', written = '', unit = ''] of text.slice(head.length).matchAll(ITEM)) {
    const label = `${key}:${unit}`.toLowerCase().replaceAll(' ', '');
    let role = ROLES.find(([, labels]) => labels.test(label))?.[0];
    if (label === ':db' && line.frequencyHz === undefined && typeOf(token) !== 'peaking') role = 'slopeDb';
    // As in "Peak 100 Hz 3 dB 0.7".
    if (label === ':' && written && isTerse) role = 'q';
    if (!role || line[role] !== undefined) {
      line.unread.push(item);
      continue;
    }
    const scale = /^k/i.test(unit) ? 1000 : key.endsWith('/60') ? 1 / 60 : 1;
    line[role] = Number((scale * numberOf(written.replace(/^([+-]) /, '$1'))).toPrecision(15));
    if (role === 'frequencyHz') [isTerse, line.writtenHz] = [!key, scale === 1 ? written : undefined];
  }
  return line;
}

/** What follows `Preamp:`. The gain is NaN if there is none. */
export function preampOf(text: string): { gainDb: number; unread: string[] } {
  const [first, ...rest] = text.matchAll(ITEM);
  const [, key = 'gain', written = '', unit = 'db'] = first ?? [];
  const isGain = /^gain db$/i.test(`${key} ${unit}`);
  return { gainDb: isGain ? numberOf(written.replace(/^([+-]) /, '$1')) : NaN, unread: rest.map(([item]) => item) };
}
