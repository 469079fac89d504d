// Equalizer APO's configuration, which AutoEq, REW, Peace and squig.link also write.
import { curveThrough, type Curve } from '../../fit/curve.js';
import { messageOf } from '../../preset/check.js';
import { sideOf, type Draft, type Side } from '../draft.js';
import { linesOf, MAX_BYTES, numberOf, plainly, quoted, textOf } from '../text.js';
import { FilterLines } from './filter-line.js';

const MAX_INCLUDE_DEPTH = 16;
const MAX_INCLUDES = 1000;
const MAX_FILTER_LENGTH = 2000;
const UNSUPPORTED = /^(copy|delay|convolution|vstplugin|loudnesscorrection|stage|eval)$/;
const REW_HEADER = /^(dated|notes|equali[sz]er)$/;

export const isApo = (text: string): boolean =>
  /^[^\S\n]{0,99}(preamp|filter[^:\n]{0,12}|graphiceq|include|channel|device|copy|delay|convolution|vstplugin|eval|if)[^\S\n]{0,9}[:：]/im.test(
    text,
  );

export const includedPaths = (text: string): string[] =>
  linesOf(text).flatMap(([, line]) => /^include ?:(.*)/i.exec(line.trim())?.[1] ?? []);

/** The file among `names` that an Include means: the one that shares most of the end of its path. */
export function resolveInclude(path: string, names: readonly string[]): string | undefined {
  const partsOf = (text: string): string[] =>
    plainly(text).toLowerCase().replace(/["“”]/g, '').split(/[/\\]/).reverse();
  const wanted = partsOf(path.trim());
  const shared = (name: string): number =>
    [...partsOf(name), undefined].findIndex((part, i) => part === undefined || part !== wanted[i]);
  return names.filter((name) => shared(name) > 0).sort((a, b) => shared(b) - shared(a))[0];
}

/** The pairs after `GraphicEQ:`. Undefined unless they are all pairs of numbers. */
export function graphicCurve(text: string): Curve | undefined {
  // Commas are decimal marks only in a line without a point.
  const numbers = text
    .split(text.includes('.') ? /[\s;,]+/ : /[\s;]+/)
    .filter(Boolean)
    .map(numberOf);
  if (numbers.length === 0 || numbers.length % 2 === 1 || numbers.some((number) => !(Math.abs(number) < 1e6)))
    return undefined;
  const curve = curveThrough(
    Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]),
  );
  return curve.gainsDb.length > 0 ? curve : undefined;
}

class Configuration {
  readonly filters: FilterLines;
  readonly #devices = new Set<string>();
  #chosenDevice: string | undefined;
  #isForDevice = true;
  #hasBegun = false;
  #includes = 0;
  #length = 0;

  constructor(private readonly draft: Draft) {
    this.filters = new FilterLines(draft);
    this.#chosenDevice = draft.options.device;
  }

  /** `trail` names the files that led here, the first included one first. */
  read(text: string, trail: readonly string[], inherited: Side | undefined): void {
    const { draft } = this;
    if ((this.#length += text.length) > MAX_BYTES)
      throw new RangeError('with its Include files it is larger than the limit of 10 MB');
    let channel = inherited;
    let conditions = 0;
    const file = trail.length > 0 ? ` of ${quoted(trail[trail.length - 1])}` : '';
    for (const [number, raw] of linesOf(text)) {
      const where = `Line ${number}${file}`;
      const line = plainly(raw).trim();
      if (/^(#|\/\/|;|\*)/.test(line)) continue;
      const colon = line.indexOf(':');
      const [name, rest] = [line.slice(0, Math.max(colon, 0)).trim(), line.slice(colon + 1).trim()];
      const command = /^filter\b|^filter\d/i.test(name) ? 'filter' : name.toLowerCase();

      if (command === 'device') this.#selectDevice(rest);
      else if (!this.#isForDevice) continue;
      else if (command === 'if' && conditions++ === 0)
        draft.leaveOut(where, 'everything from If to its EndIf', 'depends on an expression');
      else if (command === 'endif') conditions = Math.max(conditions - 1, 0);
      else if (conditions > 0) continue;
      else if (command === 'channel') channel = this.#channelOf(where, rest);
      else if (command === 'include') this.#include(where, rest, trail, channel);
      else if (UNSUPPORTED.test(command)) draft.leaveOut(where, name);
      else if (/^(filter|preamp|graphiceq)$/.test(command))
        this.#add(where, channel, command, rest.replace(/#.*/s, '').trim());
      else if (REW_HEADER.test(command)) this.filters.isFromRew = true;
      // Titles and notes stand above the filters.
      else if (/\bfc\s?\d/i.test(line) || (this.#hasBegun && /^\w+$/.test(name) && !rest.startsWith('//')))
        draft.leaveOut(where, quoted(line), 'is not understood');
    }
  }

  finish(): void {
    this.filters.finish();
    const others = [...this.#devices].filter((device) => device !== this.#chosenDevice);
    if (others.length === 0) return;
    this.draft.warn(
      'Device',
      `only the filters for ${quoted(this.#chosenDevice ?? '')} are read, and not those for ${others.slice(0, 8).map(quoted).join(', ')}.`,
    );
    for (const device of others.slice(0, 8))
      this.draft.alternatives.push({ label: `Read the filters for ${quoted(device)}`, options: { device } });
  }

  #add(where: string, channel: Side | undefined, command: string, text: string): void {
    const { draft } = this;
    this.#hasBegun = true;
    if (!channel) return draft.leaveOut(where, `the ${command}`, 'is for neither the left nor the right channel');
    if (text.includes('`')) return draft.leaveOut(where, `the ${command}`, 'depends on an expression');
    if (command === 'graphiceq') {
      const curve = graphicCurve(text);
      return curve
        ? draft.addCurve({ where, channel }, curve)
        : draft.leaveOut(where, 'the GraphicEQ line', 'is not a list of frequencies and gains');
    }
    const words = text.slice(0, MAX_FILTER_LENGTH).replace(/\s+/g, ' ');
    if (command === 'filter') return this.filters.addLine(where, channel, words);
    const gainDb = numberOf(words.replace(/ ?db\b.*$/i, '').replace(/^([+-]) /, '$1'));
    if (Math.abs(gainDb) < 1e6) draft.addGain({ where, channel }, gainDb);
    else draft.leaveOut(where, `the preamp ${quoted(text)}`, 'is not a gain');
  }

  #selectDevice(pattern: string): void {
    const isAll = /^all$/i.test(pattern);
    if (!isAll) this.#devices.add(pattern);
    if (!isAll) this.#chosenDevice ??= pattern;
    this.#isForDevice = isAll || pattern === this.#chosenDevice;
  }

  #channelOf(where: string, text: string): Side | undefined {
    const names = text
      .replace(/#.*/s, '')
      .toUpperCase()
      .split(/[\s,]+/)
      .filter(Boolean);
    const has = (...wanted: string[]): boolean => wanted.some((name) => names.includes(name));
    const side = sideOf(has('ALL', 'L', '1'), has('ALL', 'R', '2'));
    const others = names.filter((name) => !/^(ALL|L|R|1|2)$/.test(name));
    if (side && others.length > 0)
      this.draft.leaveOut(where, `channel ${quoted(others.join(' '))}`, 'is neither the left nor the right');
    return side;
  }

  #include(where: string, path: string, trail: readonly string[], channel: Side | undefined): void {
    const { includes = {}, fileName } = this.draft.options;
    if (++this.#includes > MAX_INCLUDES)
      throw new RangeError(`it has more than the limit of ${MAX_INCLUDES} Include lines`);
    const name = resolveInclude(path, [...Object.keys(includes), ...(fileName ? [fileName] : [])]);
    if (name === undefined)
      return this.draft.warn(
        where,
        `the included file ${quoted(path)} was not given, and is left out. Open both files together.`,
      );
    if (name === fileName || trail.includes(name))
      throw new RangeError(`${where.replace(/^L/, 'l')} includes ${quoted(name)} in a circle`);
    if (trail.length >= MAX_INCLUDE_DEPTH)
      throw new RangeError(`its Include lines go deeper than the limit of ${MAX_INCLUDE_DEPTH} files`);
    let text: string;
    try {
      text = textOf(includes[name]);
    } catch (error) {
      return this.draft.warn(where, `the included file ${quoted(name)} is left out: ${messageOf(error)}.`);
    }
    this.read(text, [...trail, name], channel);
  }
}

export function readApo(text: string, draft: Draft): void {
  const configuration = new Configuration(draft);
  configuration.read(text, [], 'all');
  configuration.finish();
}
