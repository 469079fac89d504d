// What a filter's words mean, by Equalizer APO's rules.
import { octavesToQ, qToSlope, slopeToQ } from '../../design/width.js';
import { isBellOrShelf } from '../../preset/applicability.js';
import { LIMITS, type Band, type BandType } from '../../preset/preset.js';
import { butterworth } from '../cookbook.js';
import type { Draft, Place } from '../draft.js';
import { quoted } from '../text.js';
import { plainToken, typeOf, type FilterWords } from './filter-words.js';

/** The other types need a width written. */
const DEFAULT_QS: Partial<Record<BandType, number>> = {
  lowpass: Math.SQRT1_2,
  highpass: Math.SQRT1_2,
  bandpass: Math.SQRT1_2,
  notch: 30,
};
const DEFAULT_SHELF_SLOPE = 0.9;
const VALUE_NAMES = { gainDb: 'gain', q: 'Q', octaves: 'bandwidth', bandwidthHz: 'bandwidth', slopeDb: 'slope' };

type FilterValue = keyof typeof VALUE_NAMES;

/** `LS` or `HS` with a Q, whose frequency is the corner to some programs and the midpoint to others. */
export const isDoubtfulShelf = ({ token, q, slopeDb, gainDb }: FilterWords): boolean =>
  /^[lh]s$/i.test(token) && Boolean(q && gainDb && !slopeDb);

/** A width or a slope of zero is none. */
const isStated = (value: number | undefined): value is number => value !== undefined && value !== 0;

function shelfOf(type: BandType, words: FilterWords, isMidpoint: boolean): [Partial<Band>, FilterValue[]] {
  const { token, frequencyHz = NaN, gainDb = NaN, q, slopeDb } = words;
  const hasQ = !isStated(slopeDb) && isStated(q);
  const slope = hasQ ? qToSlope(q, gainDb) : isStated(slopeDb) ? slopeDb / 12 : DEFAULT_SHELF_SLOPE;
  const isCorner = token.length === 2 && (hasQ ? !isMidpoint : isStated(slopeDb));
  const shift = isCorner && gainDb ? 10 ** (Math.abs(gainDb) / (80 * slope)) || 1 : 1;
  const midpointHz = type === 'lowshelf' ? frequencyHz * shift : frequencyHz / shift;
  return [
    { type, gainDb, frequencyHz: midpointHz, q: hasQ ? q : slopeToQ(slope, gainDb) },
    ['gainDb', hasQ ? 'q' : 'slopeDb'],
  ];
}

/** The band, and the values that went into it. */
function bandOf(
  type: BandType,
  words: FilterWords,
  sampleRate: number,
  isMidpoint: boolean,
): [Partial<Band>, FilterValue[]] {
  const { token, frequencyHz = NaN, gainDb = NaN, q, octaves, bandwidthHz, slopeDb = 12 } = words;
  if (type !== 'peaking' && isBellOrShelf({ type })) return shelfOf(type, words, isMidpoint);
  const isPass = type === 'lowpass' || type === 'highpass';
  const order = plainToken(token).endsWith('1') ? 1 : slopeDb / 6;
  const isOrder = isPass && Number.isInteger(order) && order >= 1 && order <= LIMITS.order[1];
  if (isOrder && order !== 2) return [butterworth(type, order, frequencyHz), ['slopeDb']];

  const [width, source]: [number, FilterValue] = isStated(octaves)
    ? [octavesToQ(octaves, (2 * Math.PI * frequencyHz) / sampleRate), 'octaves']
    : isStated(bandwidthHz) && !isStated(q)
      ? [frequencyHz / bandwidthHz, 'bandwidthHz']
      : [isStated(q) ? q : (DEFAULT_QS[type] ?? NaN), 'q'];
  return type === 'peaking'
    ? [{ type, frequencyHz, q: width, gainDb }, [source, 'gainDb']]
    : [{ type, frequencyHz, q: width }, isOrder ? [source, 'slopeDb'] : [source]];
}

/** `isMidpoint` settles a doubtful shelf. Says whether the words made a band. */
export function addFilterWords(draft: Draft, place: Place, words: FilterWords, isMidpoint: boolean): boolean {
  const type = typeOf(words.token);
  if (!type) {
    draft.leaveOut(
      place.where,
      'the filter',
      words.token ? `has the unknown type ${quoted(words.token)}` : 'has no type',
    );
    return false;
  }
  const [band, used] = bandOf(type, words, draft.sampleRate, isMidpoint);
  if (!draft.addBand(place, band)) return false;
  for (const key of Object.keys(VALUE_NAMES) as FilterValue[])
    if (isStated(words[key]) && !used.includes(key))
      draft.leaveOut(place.where, `the ${VALUE_NAMES[key]}`, 'does not apply to this filter');
  return true;
}
