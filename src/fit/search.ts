// Adds one band at a time where it helps most, and then tries each weak band somewhere else.
import type { Problem, Solution } from './problem.js';
import type { Parameters, FitBand, ShapeType } from './shapes.js';

const BELL_QS = [0.35, 0.9, 2.2, 5.5, 14, 35];
const STEPS_PER_BAND = 3;
const FINAL_STEPS = 12;
const SWAPS = 5;
const STEPS_PER_SWAP = 6;

/** A band that might be added, with its level for each decibel of a small gain. */
interface Candidate {
  type: ShapeType;
  place: number;
  logQ: number;
  /** Times the weights. */
  profile: Float32Array;
  energy: number;
}

function candidatesFor({ squares, weights, limitsOf }: Problem): Candidate[] {
  const candidates: Candidate[] = [];
  const add = (type: ShapeType, q: number, spacing: number): void => {
    const [[low, high]] = limitsOf(type);
    for (let place = low; place <= high; place += spacing) {
      const tuning = Math.exp(-2 * place);
      const profile = new Float32Array(squares.length);
      let energy = 0;
      for (let i = 0; i < squares.length; i++) {
        const u = tuning * squares[i];
        const level =
          type === 'peaking' ? u / (u + q * q * (1 - u) * (1 - u)) : (type === 'lowshelf' ? 1 : u * u) / (1 + u * u);
        profile[i] = weights[i] * level;
        energy += weights[i] * level * level;
      }
      if (energy > 0) candidates.push({ type, place, logQ: Math.log(q), profile, energy });
    }
  };
  const mostQ = Math.exp(limitsOf('peaking')[2][1]);
  for (const q of new Set(BELL_QS.map((each) => Math.min(each, mostQ)))) add('peaking', q, Math.min(0.4 / q, 0.4));
  add('lowshelf', Math.SQRT1_2, 0.35);
  add('highshelf', Math.SQRT1_2, 0.35);
  return candidates;
}

/** The band that takes the most from `residual`, within the largest gain. */
function bestAddition(candidates: readonly Candidate[], residual: Float64Array, mostGainDb: number): FitBand {
  let [best, bestSaving, bestGainDb] = [candidates[0], -1, 0];
  for (const candidate of candidates) {
    const { profile, energy } = candidate;
    let overlap = 0;
    for (let i = 0; i < profile.length; i++) overlap += profile[i] * residual[i];
    const gainDb = Math.sign(overlap) * Math.min(Math.abs(overlap) / energy, mostGainDb);
    const saving = gainDb * (2 * overlap - gainDb * energy);
    if (saving > bestSaving) [best, bestSaving, bestGainDb] = [candidate, saving, gainDb];
  }
  return { type: best.type, parameters: [best.place, bestGainDb, best.logQ] satisfies Parameters };
}

/** Uses up to `count` bands, and fewer once the RMS error is below `enoughDb`. The same problem always gives the same answer. */
export function search(problem: Problem, count: number, enoughDb: number): Solution {
  const candidates = candidatesFor(problem);
  const [, mostGainDb] = problem.limitsOf('peaking')[1];
  const extended = (shapes: FitBand[], residual: Float64Array, steps: number): Solution =>
    problem.refine(problem.judge([...shapes, bestAddition(candidates, residual, mostGainDb)]), steps);
  const isEnough = ({ error }: Solution): boolean => error < enoughDb ** 2;

  let best = problem.judge([]);
  while (best.shapes.length < count && !isEnough(best)) best = extended(best.shapes, best.residual, STEPS_PER_BAND);
  best = problem.refine(best, STEPS_PER_SWAP);

  for (let swap = 0, failures = 0; swap < SWAPS && failures < best.shapes.length && !isEnough(best); swap++) {
    const { shapes, residual } = best;
    const without = shapes.map((_, i) => problem.judge(shapes.toSpliced(i, 1))).sort((a, b) => a.cost - b.cost);
    const tried = extended(without[failures].shapes, residual, STEPS_PER_SWAP);
    if (tried.cost < 0.98 * best.cost) [best, failures] = [tried, 0];
    else failures++;
  }
  return problem.refine(best, FINAL_STEPS);
}
