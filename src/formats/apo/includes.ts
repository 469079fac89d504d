// Which of the given files an Include means.
import { messageOf } from '../../preset/check.js';
import type { ImportOptions } from '../options.js';
import { MAX_BYTES, plainly, quoted, textOf } from '../text.js';
import { statementsOf, type Statement } from './statements.js';

const MAX_INCLUDE_DEPTH = 16;
const MAX_INCLUDES = 1000;

export interface ConfigurationFile {
  /** As it was given. */
  name: string;
  /** Where Equalizer APO would have found it: its folders and its name, in lower case. */
  path: string[];
  statements: Statement[];
  length: number;
}

/** `path` as seen from `folder`. */
function pathOf(path: string, folder: readonly string[] = []): string[] {
  const text = plainly(path).toLowerCase().replace(/["“”]/g, '').replace(/\s+/g, ' ').trim();
  const parts = /^([a-z]:|[/\\])/.test(text) ? [] : [...folder];
  for (const part of text.split(/[/\\]/)) {
    if (part === '..' && (parts.at(-1) ?? '..') !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return parts;
}

/** The name that ends as the path does for as long as both go on. Of several, the closest. */
function bestName(wanted: readonly string[], names: readonly string[]): string | undefined {
  const ranked = names.flatMap((name) => {
    const parts = pathOf(name);
    const shared = Math.min(parts.length, wanted.length);
    const agrees = parts.slice(-shared).every((part, i) => [part, '..'].includes(wanted[wanted.length - shared + i]));
    return shared > 0 && agrees ? [{ name, rank: shared - parts.length / 1000 }] : [];
  });
  return ranked.sort((a, b) => b.rank - a.rank)[0]?.name;
}

/** Those of `names` that a text includes. */
export const includedNames = (text: string, names: readonly string[]): string[] =>
  statementsOf(text).flatMap(({ command, text: path }) =>
    command === 'include' ? (bestName(pathOf(path), names) ?? []) : [],
  );

/** A configuration's files, each parsed once. */
export class ConfigurationFiles {
  readonly root: ConfigurationFile;
  readonly #parsed = new Map<string, Pick<ConfigurationFile, 'statements' | 'length'> | string>();

  constructor(
    text: string,
    private readonly options: ImportOptions,
  ) {
    const { fileName: name = '' } = options;
    this.root = { name, path: pathOf(name), statements: statementsOf(text), length: text.length };
  }

  /** For one pass through the configuration. What it returns opens an Include, or says why it cannot. */
  opener(): (written: string, where: string, trail: readonly ConfigurationFile[]) => ConfigurationFile | string {
    const taken = new Map([[this.root.name, this.root.path.join('/')]]);
    let [count, length] = [0, this.root.length];
    return (written, where, trail) => {
      if (++count > MAX_INCLUDES) throw new RangeError(`it has more than the limit of ${MAX_INCLUDES} Include lines`);
      const path = pathOf(written, trail[trail.length - 1].path.slice(0, -1));
      const key = path.join('/');
      if (key && trail.some((file) => file.path.join('/') === key))
        throw new RangeError(`${where.replace(/^L/, 'l')} includes ${quoted(written)} in a circle`);
      // One file cannot stand for two paths.
      const names = Object.keys(this.options.includes ?? {}).filter((each) => (taken.get(each) ?? key) === key);
      const name = bestName(path, names);
      if (name === undefined)
        return `the included file ${quoted(written)} was not given, and is left out. Open both files together.`;
      if (trail.length > MAX_INCLUDE_DEPTH)
        throw new RangeError(`its Include lines go deeper than the limit of ${MAX_INCLUDE_DEPTH} files`);
      taken.set(name, key);
      const parsed = this.#parse(name);
      if (typeof parsed === 'string') return parsed;
      if ((length += parsed.length) > MAX_BYTES)
        throw new RangeError('with its Include files it is larger than the limit of 10 MB');
      return { name, path, ...parsed };
    };
  }

  #parse(name: string): Pick<ConfigurationFile, 'statements' | 'length'> | string {
    let parsed = this.#parsed.get(name);
    try {
      if (!parsed) {
        const text = textOf(this.options.includes?.[name] ?? new Uint8Array());
        parsed = { statements: statementsOf(text), length: text.length };
      }
    } catch (error) {
      parsed = `the included file ${quoted(name)} is left out: ${messageOf(error)}.`;
    }
    this.#parsed.set(name, parsed);
    return parsed;
  }
}
