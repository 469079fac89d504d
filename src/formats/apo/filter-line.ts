// One filter in the words of Equalizer APO and REW.
import { fromBiquad, type Biquad } from '../../design/biquads.js';
import { octavesToQ, qToSlope, slopeToQ } from '../../design/width.js';
import { LIMITS, type BandType } from '../../preset/preset.js';
import { firstOrder } from '../cookbook.js';
import type { Draft, Place } from '../draft.js';
import { numberOf, quoted } from '../text.js';

/** What a line states. A value that is written but is no number is NaN. */
export interface FilterWords {
  token: string;
  frequencyHz?: number;
  gainDb?: number;
  q?: number;
  octaves?: number;
  /** In dB per octave, after a shelf's token. */
  slopeDb?: number;
}

/** Each token's type, and its Q where none is written. A token with neither Q nor slope needs one written. */
const TOKENS = new Map<string, [type: BandType, q?: number]>([
  ...['PK', 'PEQ', 'MODAL'].map((token): [string, [BandType]] => [token, ['peaking']]),
  ...['LS', 'LSC', 'LSQ'].map((token): [string, [BandType]] => [token, ['lowshelf']]),
  ...['HS', 'HSC', 'HSQ'].map((token): [string, [BandType]] => [token, ['highshelf']]),
  ...['LP', 'LPQ', 'LP1'].map((token): [string, [BandType, number]] => [token, ['lowpass', Math.SQRT1_2]]),
  ...['HP', 'HPQ', 'HP1'].map((token): [string, [BandType, number]] => [token, ['highpass', Math.SQRT1_2]]),
  ...['NO', 'NOTCH', 'NOTCHQ'].map((token): [string, [BandType, number]] => [token, ['notch', 30]]),
  ...['AP', 'AP2', 'ALLPASS'].map((token): [string, [BandType]] => [token, ['allpass']]),
  ['BP', ['bandpass', Math.SQRT1_2]],
]);
const DEFAULT_SHELF_SLOPE = 0.9;

/** A file's filters, and what they left in doubt. */
export class FilterLines {
  readonly #doubtfulShelves: string[] = [];
  readonly #doubtfulThousands: string[] = [];
  /** REW always means thousands. */
  isFromRew = false;

  constructor(private readonly draft: Draft) {}

  /** `text` is what follows the colon, with single spaces. */
  addLine(where: string, channel: Place['channel'], text: string): void {
    const [, state = '', rest] = /^(?:(on|off)\b ?)?(.*)$/is.exec(text) ?? [];
    const place = { where, channel, enabled: state.toLowerCase() !== 'off' };
    if (/^(none\b|$)/i.test(rest)) return;
    if (!state) return this.draft.leaveOut(where, 'the filter', 'says neither ON nor OFF');
    if (/^iir\b/i.test(rest)) return this.#addCoefficients(place, rest);
    const [, token = rest, slope, values = ''] =
      /^(all ?pass|[lh]sc?(?=\d)|[a-z-]+[12]?(?: ?q(?= [a-z]))?)(?: ?([\d.,]+) ?db\b)?(.*)$/i.exec(rest) ?? [];
    const written = (name: string): string | undefined =>
      new RegExp(
        `\\b${name} ?[:=]? ?((?:[+-] ?)?[\\d.,]\\S*?(?: \\d{3}[\\d.,]*)?|\\S+?)(?=[,;]?(?: |$)|k?h ?z|db)`,
        'i',
      ).exec(values)?.[1];
    const value = (name: string): number | undefined => {
      const number = written(name);
      return number === undefined ? undefined : numberOf(number.replace(/^([+-]) /, '$1'));
    };
    const sixtieths = value('BW/60');
    this.add(place, {
      token,
      frequencyHz: /\d ?kh ?z/i.test(values)
        ? 1000 * (value('Fc') ?? NaN)
        : this.#frequency(where, written('Fc') ?? ''),
      gainDb: value('Gain'),
      q: value('Q(?![a-z])'),
      octaves: sixtieths === undefined ? value('BW ?Oct') : sixtieths / 60,
      slopeDb: slope === undefined ? undefined : numberOf(slope),
    });
  }

  add(place: Place, { token: written, frequencyHz = NaN, gainDb = NaN, q, octaves, slopeDb }: FilterWords): void {
    const { draft } = this;
    const token = written.toUpperCase().replace(/[ _]/g, '');
    const [type, defaultQ = NaN] = TOKENS.get(token) ?? [];
    if (!type) return draft.leaveOut(place.where, `the filter type ${quoted(written)}`);
    if (token.endsWith('1')) return draft.addBand(place, firstOrder(type, frequencyHz));
    // A width of zero is none.
    if (type !== 'lowshelf' && type !== 'highshelf') {
      const fromOctaves = octaves ? octavesToQ(octaves, (2 * Math.PI * frequencyHz) / draft.sampleRate) : octaves;
      const width = [fromOctaves, q].find((each) => each !== undefined && each !== 0) ?? defaultQ;
      return draft.addBand(place, { type, frequencyHz, q: width, ...(type === 'peaking' && { gainDb }) });
    }

    const hasQ = !slopeDb && q !== undefined && q !== 0;
    const slope = hasQ ? qToSlope(q, gainDb) : slopeDb ? slopeDb / 12 : DEFAULT_SHELF_SLOPE;
    const isBare = token.length === 2;
    if (isBare && hasQ && gainDb) this.#doubtfulShelves.push(place.where);
    const isCorner = isBare && (hasQ ? draft.options.shelfFrequency !== 'midpoint' : Boolean(slopeDb));
    const shift = isCorner && gainDb ? 10 ** (Math.abs(gainDb) / (80 * slope)) || 1 : 1;
    draft.addBand(place, {
      type,
      gainDb,
      frequencyHz: type === 'lowshelf' ? frequencyHz * shift : frequencyHz / shift,
      q: hasQ ? q : slopeToQ(slope, gainDb),
    });
  }

  /** Says what was in doubt, and offers the other reading. */
  finish(): void {
    const { draft } = this;
    if (this.#doubtfulShelves.length > 0) {
      const isMidpoint = draft.options.shelfFrequency === 'midpoint';
      draft.warn(
        together(this.#doubtfulShelves),
        isMidpoint
          ? 'the frequency of LS or HS with a Q is read as its midpoint, as older AutoEq meant. Equalizer APO takes it for the corner.'
          : 'LS or HS with a Q is ambiguous. Its frequency is read as the corner, as Equalizer APO does. Older AutoEq and squig.link mean the midpoint.',
      );
      draft.alternatives.push({
        label: `Read shelves at their ${isMidpoint ? 'corner' : 'midpoint'}`,
        options: { shelfFrequency: isMidpoint ? 'corner' : 'midpoint' },
      });
    }
    if (this.#doubtfulThousands.length > 0) {
      const isDecimal = draft.options.threeDecimals === 'decimal';
      draft.warn(
        together(this.#doubtfulThousands),
        `a frequency such as 8.000 is read as ${isDecimal ? '8 Hz. Equalizer APO takes it for 8000' : '8000 Hz, as Equalizer APO does'}.`,
      );
      draft.alternatives.push({
        label: `Read 8.000 as ${isDecimal ? 8000 : 8} Hz`,
        options: { threeDecimals: isDecimal ? 'thousands' : 'decimal' },
      });
    }
  }

  #frequency(where: string, written: string): number {
    const hz = numberOf(written);
    if (!/^[1-9]\d*[.,]\d{3}$/.test(written)) return hz;
    if (1000 * hz > LIMITS.frequencyHz[1]) {
      this.draft.warn(
        where,
        `${written} is read as a decimal. Equalizer APO would take it for thousands, and the filter would not be heard.`,
      );
      return hz;
    }
    if (!this.isFromRew) this.#doubtfulThousands.push(where);
    return this.draft.options.threeDecimals === 'decimal' ? hz : Math.round(1000 * hz);
  }

  #addCoefficients(place: Place, text: string): void {
    const [, order, list = ''] = /^iir order (\d+) coefficients (.*)$/i.exec(text) ?? [];
    const [count, values] = [Number(order) + 1, list.split(' ').map(numberOf)];
    if (values.length !== 2 * count || values.some(Number.isNaN))
      return this.draft.leaveOut(place.where, 'the IIR filter', 'does not have the coefficients that its order needs');
    if (count > 3) return this.draft.leaveOut(place.where, 'an IIR filter above order 2');
    const padded = (from: number): number[] => [...values.slice(from, from + count), 0, 0].slice(0, 3);
    this.draft.addSection(place, fromBiquad([...padded(0), ...padded(count)] as Biquad));
  }
}

/** `Line 2, 7` for `Line 2` and `Line 7`. */
function together(places: string[]): string {
  const isPlain = places.every((place) => /^Line \d+$/.test(place));
  return isPlain && places.length > 1 ? `Lines ${places.map((place) => place.slice(5)).join(', ')}` : places.join(', ');
}
