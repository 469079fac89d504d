import type { Contender } from './contenders.js';
import { noise, QUANTUM, SAMPLE_RATE } from './work.js';

const SECONDS = 10;
const ROUNDS = 40;

export interface Result {
  /** For each stereo quantum: the best round, less the best round of an empty graph. */
  microseconds: number;
  /** The same from the median rounds, which a busy machine moves more. */
  medianMicroseconds: number;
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
  const buffer = context.createBuffer(2, SAMPLE_RATE, SAMPLE_RATE);
  for (const channel of [0, 1]) buffer.copyToChannel(noise(SAMPLE_RATE, channel + 1), channel);
  const source = new AudioBufferSourceNode(context, { buffer, loop: true });
  const [first, last] = contender ? await contender(context) : [context.destination];
  source.connect(first);
  last?.connect(context.destination);
  // Looping a silent end keeps the graph running, where an ended source would let it sleep.
  if (signal === 'burst') {
    for (const channel of [0, 1]) buffer.getChannelData(channel).fill(0, SAMPLE_RATE / 2);
    Object.assign(source, { loopStart: 0.5, loopEnd: 1 });
  }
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
export async function race(contenders: Contender[], signals: Signal[] = []): Promise<Result[]> {
  const all = [undefined, ...contenders];
  const times = all.map((): number[] => []);
  const outputs: Float32Array[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const [i, contender] of all.entries()) {
      const { milliseconds, left } = await renderOnce(contender, signals[i - 1] ?? 'noise');
      times[i].push((1000 * milliseconds * QUANTUM) / (SECONDS * SAMPLE_RATE));
      outputs[i] ??= left;
    }
  }
  const [empty, ...others] = times.map((rounds) => rounds.sort((a, b) => a - b));
  return others.map((rounds, i) => ({
    microseconds: rounds[0] - empty[0],
    medianMicroseconds: rounds[ROUNDS / 2] - empty[ROUNDS / 2],
    differenceDb: peakDb(outputs[i + 1], outputs[1]),
    peakDb: peakDb(outputs[i + 1]),
  }));
}
