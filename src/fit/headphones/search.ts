import type { HeadphoneModel } from './catalogue.js';

/** What a typed word costs, by how it is found in a name. */
const COSTS = { whole: 0, start: 1, inside: 4, inParts: 5, mistyped: 6 };
const LEAST_MISTYPED_LETTERS = 4;
const MOST_QUERY_LENGTH = 80;

/** Runs of letters and runs of digits, without case or accents. A plus is part of some names. */
function runsOf(text: string): string[] {
  const plain = text
    .normalize('NFKD')
    .replace(/\p{M}|['’]/gu, '')
    .toLowerCase()
    .replaceAll('+', ' plus ');
  return plain.match(/\p{L}+|\p{N}+/gu) ?? [];
}

/** Whether `typed` is the start of `word` but for one letter that is wrong, missing, extra or swapped; two if it is long. */
function nearlyStarts(typed: string, word: string, slips = typed.length >= 8 ? 2 : 1): boolean {
  let same = 0;
  while (same < typed.length && typed[same] === word[same]) same++;
  if (same === typed.length) return true;
  if (slips === 0) return false;
  const after = (inTyped: number, inWord: number): boolean =>
    nearlyStarts(typed.slice(same + inTyped), word.slice(same + inWord), slips - 1);
  const isSwapped = typed[same] === word[same + 1] && typed[same + 1] === word[same];
  return after(1, 1) || after(1, 0) || after(0, 1) || (isSwapped && after(2, 2));
}

interface Searched {
  model: HeadphoneModel;
  runs: string[];
  /** The runs with nothing between them, and the places where one starts or ends. */
  joined: string;
  edges: Set<number>;
  /** Among equal matches the lowest comes first: a model that many have measured, under its plain name. */
  standing: number;
}

function costIn({ joined, edges }: Searched, word: string): number {
  let cost = Infinity;
  for (let at = joined.indexOf(word); at >= 0; at = joined.indexOf(word, at + 1))
    cost = Math.min(cost, !edges.has(at) ? COSTS.inside : edges.has(at + word.length) ? COSTS.whole : COSTS.start);
  return cost;
}

/** Finds models by a few letters of their names, in any order, with any spacing and with slips of the finger. */
export class ModelSearch {
  readonly #entries: Searched[];
  readonly #vocabulary: string[];

  constructor(models: readonly HeadphoneModel[]) {
    this.#entries = models.map((model) => {
      const ownRuns = runsOf(model.name);
      // People shorten QuietComfort to QC.
      const initials = Array.from(model.name.matchAll(/\b([A-Z])[a-z]{3,}([A-Z])[a-z]{3,}/g), ([, a, b]) =>
        (a + b).toLowerCase(),
      );
      const runs = [...initials, ...ownRuns];
      let end = 0;
      const edges = new Set([0, ...runs.map(({ length }) => (end += length))]);
      return { model, runs, joined: runs.join(''), edges, standing: ownRuns.length - Math.log2(model.correctionCount) };
    });
    this.#vocabulary = [...new Set(this.#entries.flatMap(({ runs }) => runs))];
  }

  /** The best first. */
  find(query: string): HeadphoneModel[] {
    const words = query
      .slice(0, MOST_QUERY_LENGTH)
      .split(/\s+/)
      .map(runsOf)
      .filter(({ length }) => length > 0);
    const whole = words.flat().join('');
    if (!whole) return [];
    const costs = words.map((runs) => this.#costOf(runs));
    const found: { entry: Searched; cost: number }[] = [];
    for (const entry of this.#entries) {
      let cost = 0;
      for (let i = 0; i < costs.length && cost < Infinity; i++) cost += costs[i](entry);
      // A name that is typed in full comes before its variants.
      if (cost < Infinity) found.push({ entry, cost: cost - (entry.joined.endsWith(whole) ? 0.5 : 0) });
    }
    const least = found.reduce((lowest, { cost }) => Math.min(lowest, cost), Infinity);
    return found
      .filter(({ cost }) => cost < least + COSTS.inParts)
      .sort((a, b) => a.cost - b.cost || a.entry.standing - b.entry.standing)
      .map(({ entry }) => entry.model);
  }

  /** Only letters that start no known word are taken for a slip. */
  #meantBy(run: string): string[] {
    const vocabulary = this.#vocabulary;
    if (run.length < LEAST_MISTYPED_LETTERS || !/\p{L}/u.test(run) || vocabulary.some((known) => known.startsWith(run)))
      return [];
    return vocabulary.filter((known) => known.length >= run.length - 2 && nearlyStarts(run, known));
  }

  #costOf(runs: string[]): (entry: Searched) => number {
    const word = runs.join('');
    const guesses = runs.map((run) => new Set(this.#meantBy(run)));
    return (entry) => {
      const cost = costIn(entry, word);
      if (cost < Infinity) return cost;
      let worst = COSTS.inParts;
      for (let i = 0; i < runs.length && worst < Infinity; i++) {
        if (runs.length > 1 && costIn(entry, runs[i]) <= COSTS.start) continue;
        worst = guesses[i].size > 0 && entry.runs.some((run) => guesses[i].has(run)) ? COSTS.mistyped : Infinity;
      }
      return worst;
    };
  }
}
