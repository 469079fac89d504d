import type { Contender } from './contenders.js';
import { noise, QUANTUM, SAMPLE_RATE } from './work.js';

const SECONDS = 60;
const ROUNDS = 7;

export interface Result {
  /** For each stereo quantum: the best round, less the best round of an empty graph. */
  microseconds: number;
  /** The peak difference from the first contender's output, in dBFS. */
  differenceDb: number;
  peakDb: number;
}

export type Signal = 'noise' | 'burst';

async function renderOnce(
  contender: Contender | undefined,
  signal: Signal,
): Promise<{ milliseconds: number; left: Float32Array }> {
  const context = new OfflineAudioContext(2, SECONDS * SAMPLE_RATE, SAMPLE_RATE);
  const buffer = context.createBuffer(2, (signal === 'noise' ? 1 : SECONDS) * SAMPLE_RATE, SAMPLE_RATE);
  for (const channel of [0, 1]) buffer.copyToChannel(noise(SAMPLE_RATE, channel + 1), channel);
  const source = new AudioBufferSourceNode(context, { buffer, loop: true });
  const [first, last] = contender ? await contender(context) : [context.destination];
  source.connect(first);
  last?.connect(context.destination);
  source.start();
  const start = performance.now();
  const rendered = await context.startRendering();
  return { milliseconds: performance.now() - start, left: rendered.getChannelData(0) };
}

function peakDb(samples: Float32Array, reference?: Float32Array): number {
  let peak = 0;
  for (let n = 0; n < samples.length; n++) peak = Math.max(peak, Math.abs(samples[n] - (reference?.[n] ?? 0)));
  return 20 * Math.log10(peak);
}

/** Times the contenders in turn, round after round, so that a busy moment slows them all. */
export async function race(contenders: Contender[], signal: Signal = 'noise'): Promise<Result[]> {
  const results = contenders.map(() => ({ microseconds: Infinity, differenceDb: NaN, peakDb: NaN }));
  const perQuantum = (milliseconds: number): number => (1000 * milliseconds * QUANTUM) / (SECONDS * SAMPLE_RATE);
  let empty = Infinity;
  let reference: Float32Array | undefined;
  for (let round = 0; round < ROUNDS; round++) {
    empty = Math.min(empty, perQuantum((await renderOnce(undefined, signal)).milliseconds));
    for (const [i, contender] of contenders.entries()) {
      const { milliseconds, left } = await renderOnce(contender, signal);
      results[i].microseconds = Math.min(results[i].microseconds, perQuantum(milliseconds));
      reference ??= left;
      if (round === 0) Object.assign(results[i], { differenceDb: peakDb(left, reference), peakDb: peakDb(left) });
    }
  }
  return results.map((result) => ({ ...result, microseconds: result.microseconds - empty }));
}
