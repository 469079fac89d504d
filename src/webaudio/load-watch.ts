// Tells when a live context cannot keep up. Timing the processor would allocate on the audio thread, so this
// watches from the page: a context that misses its deadlines falls behind the wall clock.
import type { Cost } from '../engine/cost.js';

const INTERVAL_MS = 500;
/** Below this cost in all, a fiftieth of a desktop's core, dropouts are not the equalizers' doing. */
const LEAST_COST = 500;
/** One stall is no overload. The clock must lose this share in so many intervals running, and this much over them. */
const LAG = { share: 0.02, intervals: 3, seconds: 0.1 };

interface Watched {
  cost: Cost;
  isTold: boolean;
}

const watches = new WeakMap<BaseAudioContext, LoadWatch>();

export class LoadWatch {
  readonly #nodes = new Map<EventTarget, Watched>();
  #total = 0;
  #timer: ReturnType<typeof setInterval> | undefined;
  /** The wall clock and the context's, in seconds, while it runs. */
  #last: [number, number] | undefined;
  #lags: number[] = [];

  /** Undefined for an offline context, which has no deadline. */
  static of(context: BaseAudioContext): LoadWatch | undefined {
    if ('startRendering' in context) return undefined;
    if (!watches.has(context)) watches.set(context, new LoadWatch(context));
    return watches.get(context);
  }

  private constructor(private readonly context: BaseAudioContext) {}

  /** A scheduled preset counts from now, if it is the costlier. Without a cost, the node is forgotten. */
  set(node: EventTarget, cost?: Cost, isScheduled = false): void {
    const before = this.#nodes.get(node)?.cost.total ?? 0;
    if (cost && isScheduled && cost.total <= before) return;
    if (cost) this.#nodes.set(node, { cost, isTold: false });
    else this.#nodes.delete(node);
    this.#total += (cost?.total ?? 0) - before;
    if (this.#total >= LEAST_COST) return void (this.#timer ??= setInterval(() => this.#look(), INTERVAL_MS));
    clearInterval(this.#timer);
    this.#timer = this.#last = undefined;
  }

  #look(): void {
    const { state, currentTime } = this.context;
    const [last, now] = [this.#last, performance.now() / 1000];
    this.#last = state === 'running' ? [now, currentTime] : undefined;
    const lag = last && this.#last ? now - last[0] - (currentTime - last[1]) : 0;
    this.#lags = last && lag > LAG.share * (now - last[0]) ? [...this.#lags, lag] : [];
    if (this.#lags.length < LAG.intervals || this.#lags.reduce((sum, each) => sum + each) < LAG.seconds) return;
    this.#lags = [];
    const nodes = [...this.#nodes];
    for (const index of costliest(nodes.map(([, { cost }]) => cost.total))) {
      const [node, watched] = nodes[index];
      if (watched.isTold) continue;
      watched.isTold = true;
      node.dispatchEvent(new CustomEvent('overload', { detail: { bands: costliest(watched.cost.bands) } }));
    }
  }
}

/** The places of those that cost at least half as much as the dearest. */
function costliest(costs: number[]): number[] {
  const most = costs.reduce((one, other) => Math.max(one, other), 0);
  return costs.flatMap((cost, index) => (cost > 0 && cost >= most / 2 ? [index] : []));
}
