// What a filter line leaves open: where a shelf's frequency lies, and whether 8.000 is eight or eight thousand.
import { LIMITS } from '../../preset/preset.js';
import type { Draft } from '../draft.js';
import type { Alternative } from '../options.js';
import type { FilterLine } from './filter-words.js';
import type { ConfigurationFile } from './includes.js';

const AUTOEQ_NAME = /(parametric|fixedband) ?eq|auto[ _-]?eq|squig| filters( \(\d+\))?\.txt$/i;
/** AutoEq gives Q two decimals, and squig.link three. Neither writes any other command. */
const AUTOEQ_LINE =
  /^(Preamp: -?\d+\.\d+ dB|Filter \d+: (ON|OFF) (PK|[LH]SC?) Fc \d+ Hz Gain -?\d+\.\d dB Q \d+\.\d{2,3})$/;
/** Fewer lines could have that form by chance. */
const LEAST_AUTOEQ_LINES = 4;

function isFromAutoEq({ name, statements }: ConfigurationFile): boolean {
  const commands = statements.filter(({ command }) => command);
  const hasForm = commands.length >= LEAST_AUTOEQ_LINES && commands.every(({ source }) => AUTOEQ_LINE.test(source));
  return hasForm || AUTOEQ_NAME.test(name.replace(/^.*[/\\]/s, ''));
}

const isFromRew = ({ statements }: ConfigurationFile): boolean =>
  statements.some(({ source }) => /^((dated|equali[sz]er) ?:|room eq v)/i.test(source));

/** Settles each doubt by the options or by the file's origin, says so, and offers the other reading. */
export class Doubts {
  readonly #origins = new Map<string, { isAutoEq: boolean; isRew: boolean }>();

  constructor(private readonly draft: Draft) {}

  /** For `LS` or `HS` with a Q. */
  isMidpoint(where: string, file: ConfigurationFile): boolean {
    const { shelfFrequency } = this.draft.options;
    const isMidpoint = shelfFrequency ? shelfFrequency === 'midpoint' : this.#originOf(file).isAutoEq;
    const question = isMidpoint
      ? 'this looks like a file from AutoEq or squig.link.'
      : 'is this from AutoEq or squig.link?';
    const reading = isMidpoint
      ? 'LS and HS are read as AutoEq and squig.link mean them. Equalizer APO plays them at another frequency.'
      : 'LS and HS are read as Equalizer APO plays them. AutoEq and squig.link mean another frequency, which can be 3 dB apart.';
    this.draft.warn(where, shelfFrequency ? reading : `${question} ${reading}`);
    this.#offer({
      label: isMidpoint ? 'It was made for Equalizer APO' : 'It is from AutoEq or squig.link',
      options: { shelfFrequency: isMidpoint ? 'corner' : 'midpoint' },
    });
    return isMidpoint;
  }

  frequencyHz(where: string, file: ConfigurationFile, { frequencyHz = NaN, writtenHz = '' }: FilterLine): number {
    if (!/^[1-9]\d*[.,]\d{3}$/.test(writtenHz)) return frequencyHz;
    if (1000 * frequencyHz > LIMITS.frequencyHz[1]) {
      this.draft.warn(
        where,
        `${writtenHz} is read as a decimal. Equalizer APO would take it for thousands, and the filter would not be heard.`,
      );
      return frequencyHz;
    }
    const isDecimal = this.draft.options.threeDecimals === 'decimal';
    // REW always means thousands.
    if (!this.#originOf(file).isRew) {
      this.draft.warn(
        where,
        `a frequency such as 8.000 is read as ${isDecimal ? '8 Hz. Equalizer APO takes it for 8000' : '8000 Hz, as Equalizer APO does'}.`,
      );
      this.#offer({
        label: `Read 8.000 as ${isDecimal ? 8000 : 8} Hz`,
        options: { threeDecimals: isDecimal ? 'thousands' : 'decimal' },
      });
    }
    return isDecimal ? frequencyHz : Math.round(1000 * frequencyHz);
  }

  #originOf(file: ConfigurationFile): { isAutoEq: boolean; isRew: boolean } {
    const origin = this.#origins.get(file.name) ?? { isAutoEq: isFromAutoEq(file), isRew: isFromRew(file) };
    this.#origins.set(file.name, origin);
    return origin;
  }

  #offer(alternative: Alternative): void {
    const { alternatives } = this.draft;
    if (!alternatives.some(({ label }) => label === alternative.label)) alternatives.push(alternative);
  }
}
