import { isNode, LineCounter, parseDocument } from 'yaml';
import { messageOf, SAMPLE_RATE_LIMITS } from '../../preset/check.js';
import { sideOf, type Draft } from '../draft.js';
import { isRecord, isTrue, numberIn, quoted, wordIn } from '../text.js';
import { addFilter, addGain } from './filters.js';

/** The parser takes seconds for each megabyte. */
const MAX_YAML_LENGTH = 500_000;
const MAX_ALIASES = 1000;
const MAX_USES = 10_000;

export const isCamillaDsp = (text: string): boolean =>
  /^[ \t{]{0,9}["']?(filters|pipeline)["']? ?:[ \t]*($|[#{[&]|null)/im.test(text);

const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const recordIn = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});

function parse(text: string): { root: Record<string, unknown>; whereIs: (...path: (string | number)[]) => string } {
  if (text.length > MAX_YAML_LENGTH) throw new RangeError('it is larger than the limit of 500 kB for YAML');
  const lineCounter = new LineCounter();
  // A web page indents with no-break spaces.
  const document = parseDocument(text.replaceAll('\u00a0', ' '), {
    lineCounter,
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'silent',
  });
  const lineOf = (offset: number): number => lineCounter.linePos(offset).line;
  const [error] = document.errors;
  if (error) throw new SyntaxError(`line ${lineOf(error.pos[0])} is not valid YAML: ${error.message}`);
  const whereIs = (...path: (string | number)[]): string => {
    const node = document.getIn(path, true);
    // A filter's name stands on the line before its fields.
    return isNode(node) && node.range
      ? `Line ${lineOf(path[0] === 'filters' ? text.lastIndexOf(':', node.range[0] - 1) : node.range[0])}`
      : `In ${path[0]}`;
  };
  try {
    return { root: recordIn(document.toJS({ maxAliasCount: MAX_ALIASES })), whereIs };
  } catch (cause) {
    throw new RangeError(
      /excessive/i.test(messageOf(cause))
        ? `its YAML aliases expand beyond the limit of ${MAX_ALIASES}`
        : `it is not valid YAML: ${messageOf(cause)}`,
      { cause },
    );
  }
}

/** Each channel's one source, if the mixer only passes left to left and right to right. */
function straightSources({ mapping }: Record<string, unknown>): Record<string, unknown>[] | undefined {
  const sources = [0, 1].map((channel) =>
    listIn(mapping)
      .map(recordIn)
      .filter(({ dest, mute }) => numberIn(dest) === channel && !isTrue(mute))
      .flatMap((entry) => listIn(entry.sources).map(recordIn)),
  );
  return sources.every((list, channel) => list.length === 1 && numberIn(list[0].channel) === channel)
    ? sources.flat()
    : undefined;
}

export function readCamillaDsp(text: string, draft: Draft): void {
  const { root, whereIs } = parse(text);
  const filters = recordIn(root.filters);
  const rate = numberIn(recordIn(root.devices).samplerate);
  if (rate >= SAMPLE_RATE_LIMITS[0] && rate <= SAMPLE_RATE_LIMITS[1]) draft.sampleRate = rate;
  if (typeof root.title === 'string') draft.name ??= root.title;
  let steps = listIn(root.pipeline);
  if (!Array.isArray(root.pipeline) && Object.keys(filters).length > 0) {
    draft.warn('The file', 'it has no pipeline to say which filters act, so all of them are read, for both channels.');
    steps = [{ type: 'Filter', names: Object.keys(filters) }];
  }

  /** Whether channels 0 and 1 are still, or again, the left and the right. */
  let isStereo = true;
  let uses = 0;
  steps.map(recordIn).forEach((step, index) => {
    const [where, kind, enabled] = [whereIs('pipeline', index), wordIn(step.type), !isTrue(step.bypassed)];
    const stepName = typeof step.name === 'string' ? step.name : '';
    if (kind !== 'filter' && !enabled) return;
    if (kind === 'mixer') {
      const mixer = recordIn(recordIn(root.mixers)[stepName]);
      const staysStereo = numberIn(recordIn(mixer.channels).out) <= 2;
      const sources = isStereo && staysStereo ? straightSources(mixer) : undefined;
      if (sources)
        sources.forEach((source, i) => addGain(draft, { where, channel: i === 0 ? 'left' : 'right' }, source));
      else draft.leaveOut(where, `the mixer ${quoted(stepName)}`);
      return void (isStereo = staysStereo);
    }
    if (kind !== 'filter') return draft.leaveOut(where, `the step ${quoted(stepName || kind)}`);

    const stated = step.channels ?? step.channel ?? [0, 1];
    const channels = (Array.isArray(stated) ? stated : [stated]).map(numberIn);
    const channel = isStereo ? sideOf(channels.includes(0), channels.includes(1)) : undefined;
    const others = channels.filter((each) => !isStereo || (each !== 0 && each !== 1));
    if (others.length > 0)
      draft.leaveOut(
        where,
        `the step for channel ${others.slice(0, 16).join(', ')}`,
        isStereo ? 'is for neither the left nor the right' : 'follows a mixer that splits the channels',
      );
    for (const name of channel
      ? listIn(step.names).map((each) => (typeof each === 'string' || typeof each === 'number' ? String(each) : ''))
      : []) {
      if (++uses > MAX_USES) throw new RangeError(`its pipeline has more than the limit of ${MAX_USES} filters`);
      const filter = Object.hasOwn(filters, name) ? filters[name] : undefined;
      if (!isRecord(filter)) draft.leaveOut(where, `the filter ${quoted(name)}`, 'is not defined');
      else if (channel) addFilter(draft, { where: whereIs('filters', name), channel, enabled }, name, filter);
    }
  });
}
