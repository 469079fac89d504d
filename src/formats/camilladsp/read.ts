import { clamp, SAMPLE_RATE_LIMITS } from '../../preset/check.js';
import { channelOf, type Draft } from '../draft.js';
import { addMidSideGains, midSideGainsDb, type StereoMatrix } from '../mid-side.js';
import { isRecord, isTrue, numberIn, quoted, wordIn } from '../text.js';
import { listIn, recordIn, type Fields, type Tree } from '../tree.js';
import { addFactor, addFilter, factorIn } from './filters.js';

const MAX_USES = 10_000;

export const isCamillaDsp = (text: string): boolean =>
  /^[ \t\u00a0{]{0,9}["']?(filters|pipeline)["']?\s?:[ \t\u00a0]*($|[#{[&]|null)/im.test(text);

/** What a mixer makes of channels 0 and 1. NaN where it draws on others. */
function mixOf({ mapping }: Fields): StereoMatrix {
  return [0, 1].map((channel) => {
    const shares: [number, number] = [0, 0];
    const entries = listIn(mapping)
      .map(recordIn)
      .filter(({ dest, mute }) => numberIn(dest) === channel && !isTrue(mute));
    for (const source of entries.flatMap(({ sources }) => listIn(sources).map(recordIn))) {
      const from = numberIn(source.channel);
      if (from === 0 || from === 1) shares[from] += factorIn(source);
      else shares.fill(NaN);
    }
    return shares;
  }) as StereoMatrix;
}

/** A step without a type shows it by what it names. */
const kindOf = (step: Fields): string => wordIn(step.type) || ('names' in step ? 'filter' : '');

class CamillaPipeline {
  readonly #root: Fields;
  /** What channels 0 and 1 are at this step. */
  #channels: 'left and right' | 'mid and side' | 'split' = 'left and right';
  #uses = 0;

  constructor(
    private readonly tree: Tree,
    private readonly draft: Draft,
  ) {
    this.#root = recordIn(tree.root);
  }

  read(steps: Fields[]): void {
    const { tree, draft } = this;
    const mixers = steps.filter((step) => kindOf(step) === 'mixer' && !isTrue(step.bypassed));
    let nextMixer = 0;
    steps.forEach((step, index) => {
      const [where, kind] = [tree.whereIs(this.#root.pipeline, index), kindOf(step)];
      if (kind === 'filter') this.#filter(where, step);
      else if (isTrue(step.bypassed)) return;
      else if (kind === 'mixer') this.#mix(where, step, mixers.at(++nextMixer));
      else draft.leaveOut(where, `the step ${quoted(this.#nameIn(step.name) || kind)}`);
    });
  }

  /** With the values that CamillaDSP puts in. */
  #nameIn(value: unknown): string {
    const channels = numberIn(recordIn(recordIn(this.#root.devices).capture).channels) || 2;
    return (typeof value === 'string' || typeof value === 'number' ? String(value) : '')
      .replaceAll('$samplerate$', String(this.draft.sampleRate))
      .replaceAll('$channels$', String(channels));
  }

  #mix(where: string, step: Fields, next: Fields | undefined): void {
    const { draft } = this;
    const [mixer, nextMixer] = [step, next].map((each) =>
      recordIn(recordIn(this.#root.mixers)[this.#nameIn(each?.name)]),
    );
    const [before, mix] = [this.#channels, mixOf(mixer)];
    this.#channels = numberIn(recordIn(mixer.channels).out) <= 2 ? 'left and right' : 'split';
    if (before === 'mid and side') return;
    const isStereo = before === this.#channels && before === 'left and right';
    const gainsDb = isStereo && midSideGainsDb(mix, mixOf(nextMixer));
    const [[left, toLeft], [toRight, right]] = mix;
    if (gainsDb) {
      this.#channels = 'mid and side';
      addMidSideGains(draft, where, gainsDb);
    } else if (isStereo && toLeft === 0 && toRight === 0 && (left !== 0 || right !== 0)) {
      addFactor(draft, { where, channel: 'left' }, left);
      addFactor(draft, { where, channel: 'right' }, right);
    } else draft.leaveOut(where, `the mixer ${quoted(this.#nameIn(step.name))}`);
  }

  #filter(where: string, step: Fields): void {
    const { tree, draft } = this;
    const filters = recordIn(this.#root.filters);
    tree.reportOthers(step, /^(type|channels?|names|bypassed|description)$/);
    const channels = [step.channels ?? step.channel ?? [0, 1]].flat().map(numberIn);
    const isSplit = this.#channels === 'split';
    const others = channels.filter((each) => isSplit || (each !== 0 && each !== 1));
    if (others.length > 0)
      draft.leaveOut(
        where,
        `the step for channel ${others.slice(0, 16).join(', ').replaceAll('NaN', '?')}`,
        isSplit ? 'follows a mixer that splits the channels' : 'is for neither the left nor the right',
      );
    const channel = channelOf(channels.includes(0), channels.includes(1), this.#channels === 'mid and side');
    if (isSplit || !channel) return;
    for (const [index, name] of [step.names ?? []]
      .flat()
      .map((each) => this.#nameIn(each))
      .entries()) {
      if (++this.#uses > MAX_USES) throw new RangeError(`its pipeline has more than the limit of ${MAX_USES} filters`);
      const filter = Object.hasOwn(filters, name) ? filters[name] : undefined;
      const place = { where: tree.whereIs(filters, name), channel, enabled: !isTrue(step.bypassed) };
      if (isRecord(filter)) addFilter(draft, tree, place, name, filter);
      else
        draft.leaveOut(
          Array.isArray(step.names) ? tree.whereIs(step.names, index) : where,
          `the filter ${quoted(name)}`,
          'is not defined',
        );
    }
  }
}

export function readCamillaDsp(tree: Tree, draft: Draft): void {
  const root = recordIn(tree.root);
  const { samplerate = draft.sampleRate } = recordIn(root.devices);
  const rate = numberIn(samplerate);
  if (rate === clamp(rate, SAMPLE_RATE_LIMITS)) draft.sampleRate = rate;
  else draft.leaveOut(tree.whereIs(root.devices, 'samplerate'), 'the sample rate', 'cannot be used');
  if (typeof root.title === 'string') draft.name ??= root.title;
  tree.reportOthers(
    root,
    (key) => /^(title|description|devices|filters|mixers|processors|pipeline)$/.test(key) || isRecord(root[key]),
  );
  const names = Object.keys(recordIn(root.filters));
  const hasPipeline = Array.isArray(root.pipeline) || names.length === 0;
  if (!hasPipeline)
    draft.warn('The file', 'it has no pipeline to say which filters act, so all of them are read, for both channels.');
  new CamillaPipeline(tree, draft).read(hasPipeline ? listIn(root.pipeline).map(recordIn) : [{ names }]);
}
