// OPRA's catalogue of headphone corrections: one vendor, product or correction to a line, as JSON.
import { checkArray, checkChoice, checkNumber, checkObject, checkText } from '../../preset/check.js';
import { parseBand } from '../../preset/parse.js';
import { MAX_BANDS, type Band } from '../../preset/preset.js';

/** A preset's name has room for this and the credits. */
const MOST_NAME_LENGTH = 100;
const MOST_TEXT_LENGTH = 2000;
/** Bass, treble and crossfeed are added. */
const MOST_BANDS = MAX_BANDS - 3;
const BAND_TYPES = {
  peak_dip: 'peaking',
  low_shelf: 'lowshelf',
  high_shelf: 'highshelf',
  low_pass: 'lowpass',
  high_pass: 'highpass',
  band_pass: 'bandpass',
  band_stop: 'notch',
} as const;
const FORMS: Partial<Record<string, string>> = {
  over_the_ear: 'Over-ear',
  on_ear: 'On-ear',
  in_ear: 'In-ear',
  earbuds: 'Earbuds',
};
/** Which correction comes first: one made by hand, and then by how well known the rig that measured it is. */
const PREFERRED = [/^oratory1990: Harman/, /^oratory1990/, /by oratory1990/, /by crinacle/, /by Rtings/, /^AutoEQ/];

export interface HeadphoneModel {
  id: string;
  /** With its maker's. */
  name: string;
  /** How it is worn, if that is known. */
  form?: string;
  correctionCount: number;
}

export interface ListedCorrection {
  id: string;
  author: string;
  details: string;
  /** Only ever an address on the web. */
  link?: string;
  bands: Partial<Band>[];
}

export interface Catalogue {
  models: HeadphoneModel[];
  /** By model, the most trusted first. */
  corrections: Map<string, ListedCorrection[]>;
  /** Lines that could not be used. */
  skipped: number;
}

const textOf = (value: unknown, path: string, most = MOST_NAME_LENGTH): string =>
  checkText(value, path, MOST_TEXT_LENGTH)
    .replace(/[\p{Cc}\s]+/gu, ' ')
    .trim()
    .slice(0, most);

function bandOf(value: unknown): Partial<Band> {
  const { type: listed, frequency, gain_db: gain = 0, q, slope = 12 } = checkObject(value, 'band');
  const type = BAND_TYPES[checkChoice(listed, 'type', Object.keys(BAND_TYPES) as (keyof typeof BAND_TYPES)[])];
  const frequencyHz = checkNumber(frequency, 'frequency');
  if (type === 'lowpass' || type === 'highpass')
    return { type, frequencyHz, design: 'butterworth', order: checkNumber(slope, 'slope') / 6 };
  return { type, frequencyHz, gainDb: checkNumber(gain, 'gain_db'), q: checkNumber(q, 'q') };
}

/** Also checks one that was stored. */
export function checkedCorrection(value: unknown): ListedCorrection {
  const { id, author, details = '', link, bands } = checkObject(value, 'correction');
  const listed = checkArray(bands, 'bands');
  for (const band of listed) parseBand(band);
  return {
    id: checkText(id, 'id', MOST_TEXT_LENGTH),
    author: textOf(author, 'author', 40),
    details: textOf(details, 'details', 200).replaceAll('_', ' '),
    ...(typeof link === 'string' && /^https?:\/\//.test(link) && { link: link.slice(0, MOST_TEXT_LENGTH) }),
    // OPRA lists the most important first, for this very case.
    bands: listed.slice(0, MOST_BANDS) as Partial<Band>[],
  };
}

export const titleOf = ({ author, details }: ListedCorrection): string => (details ? `${author}: ${details}` : author);

function rankOf(correction: ListedCorrection): number {
  const place = PREFERRED.findIndex((pattern) => pattern.test(titleOf(correction)));
  return place < 0 ? PREFERRED.length : place;
}

/** Throws, with a cause that completes "The catalogue…", if it is cut short or holds nothing of use. */
export function parseCatalogue(text: string): Catalogue {
  const vendors = new Map<unknown, string>();
  const products = new Map<string, { name: string; vendor: unknown; form?: string }>();
  const corrections = new Map<string, ListedCorrection[]>();
  const take = (entry: unknown): void => {
    const { type, id, data } = checkObject(entry, 'entry');
    const { name, vendor_id: vendor, subtype, product_id: owner, parameters, ...rest } = checkObject(data, 'data');
    const key = checkText(id, 'id', MOST_TEXT_LENGTH);
    if (type === 'vendor') vendors.set(key, textOf(name, 'name'));
    if (type === 'product')
      products.set(key, {
        name: textOf(name, 'name'),
        vendor: vendor ?? key.split('::')[0],
        form: FORMS[String(subtype)],
      });
    if (type !== 'eq') return;
    const bands = checkArray(checkObject(parameters, 'parameters').bands, 'bands').map(bandOf);
    const product = typeof owner === 'string' ? owner : key.split('::')[0].replace(':', '::');
    const correction = checkedCorrection({ ...rest, id, bands });
    if (!corrections.get(product)?.push(correction)) corrections.set(product, [correction]);
  };

  let [skipped, isCutShort] = [0, false];
  for (const line of text.split(/[\r\n]+/).filter((each) => each.trim())) {
    try {
      isCutShort = false;
      take(JSON.parse(line));
    } catch (error) {
      isCutShort = error instanceof SyntaxError;
      skipped++;
    }
  }
  const models = [...products].flatMap(([id, { name, vendor, form }]) => {
    const correctionCount = corrections.get(id)?.length ?? 0;
    const fullName = `${vendors.get(vendor) ?? ''} ${name}`.trim().slice(0, MOST_NAME_LENGTH);
    return correctionCount > 0
      ? { id, name: fullName, form: typeof form === 'string' ? form : undefined, correctionCount }
      : [];
  });
  if (isCutShort && vendors.size + products.size > 0) throw new Error('is cut short');
  if (models.length === 0) throw new Error('holds no headphone corrections in OPRA’s form');
  for (const list of corrections.values())
    list.sort((a, b) => rankOf(a) - rankOf(b) || a.details.length - b.details.length);
  return { models, corrections, skipped };
}
