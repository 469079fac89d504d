import { LeastSquares } from '../design/least-squares.js';
import { clamp } from '../preset/check.js';
import type { Limits } from '../preset/preset.js';
import { writeShape, type FitBand, type ShapeType } from './shapes.js';

/** Where boosts and cuts cancel by more than this, the excess counts as an error, at this weight. */
const FREE_OVERLAP_DB = 3;
const OVERLAP_WEIGHT = 0.05;
/** A step that gains less than this share of the cost is the last. */
const SETTLED = 0.005;

export interface Solution {
  shapes: FitBand[];
  /** The target less the shapes, at each point. */
  residual: Float64Array;
  /** By how much the lesser of the boosts and the cuts is too large, with its sign. */
  excess: Float64Array;
  /** The weighted mean square of the residual. */
  error: number;
  cost: number;
}

/** A target, and the bounds on what may be fitted to it. */
export class Problem {
  #memory = new Float64Array();

  constructor(
    /** tan²(ω/2) at each point. */
    readonly squares: Float64Array,
    readonly target: Float64Array,
    /** They sum to 1. */
    readonly weights: Float64Array,
    readonly limitsOf: (type: ShapeType) => [place: Limits, gainDb: Limits, logQ: Limits],
  ) {}

  /** Brings the shapes within their bounds, and says how well they then do. */
  judge(unbounded: readonly FitBand[]): Solution {
    const shapes = unbounded.map(({ type, parameters }): FitBand => {
      const limits = this.limitsOf(type);
      return {
        type,
        parameters: [clamp(parameters[0], limits[0]), clamp(parameters[1], limits[1]), clamp(parameters[2], limits[2])],
      };
    });
    const { target, weights } = this;
    const [levels, boosts, cuts] = this.#scratch(1, 1, 1);
    for (const shape of shapes) {
      writeShape(shape, this.squares, levels);
      sortInto(boosts, cuts, levels);
    }
    const [residual, excess] = [new Float64Array(target.length), new Float64Array(target.length)];
    let [error, penalty] = [0, 0];
    for (let i = 0; i < target.length; i++) {
      residual[i] = target[i] - boosts[i] - cuts[i];
      excess[i] =
        boosts[i] < -cuts[i] ? Math.max(boosts[i] - FREE_OVERLAP_DB, 0) : Math.min(cuts[i] + FREE_OVERLAP_DB, 0);
      error += weights[i] * residual[i] * residual[i];
      penalty += excess[i] * excess[i];
    }
    return { shapes, residual, excess, error, cost: error + (OVERLAP_WEIGHT * penalty) / target.length };
  }

  /** Levenberg-Marquardt, on all parameters at once. */
  refine(start: Solution, mostSteps: number): Solution {
    let [best, damping] = [start, 0.01];
    for (let step = 0; step < mostSteps; step++) {
      const { shapes, cost } = best;
      const equations = this.#linearize(best);
      for (let tries = 0; tries < 5 && best.cost === cost; tries++) {
        const change = equations.solve(1e-9, damping);
        const tried = this.judge(
          shapes.map(({ type, parameters: [place, gainDb, logQ] }, i) => ({
            type,
            parameters: [place + change[3 * i], gainDb + change[3 * i + 1], logQ + change[3 * i + 2]],
          })),
        );
        if (tried.cost < cost) best = tried;
        damping *= tried.cost < cost ? 0.25 : 6;
      }
      if (best.cost > (1 - SETTLED) * cost) break;
    }
    return best;
  }

  /** Zeroed arrays of so many times the target's length, which hold until the next call. */
  #scratch(...lengths: number[]): Float64Array[] {
    const count = this.target.length;
    const total = count * lengths.reduce((sum, length) => sum + length);
    if (this.#memory.length < total) this.#memory = new Float64Array(4 * total);
    this.#memory.fill(0, 0, total);
    let end = 0;
    return lengths.map((length) => this.#memory.subarray(end, (end += count * length)));
  }

  /** A parameter that presses against its bound is held there. */
  #linearize({ shapes, residual, excess }: Solution): LeastSquares {
    const count = residual.length;
    const [slopes, levels] = this.#scratch(3 * shapes.length, shapes.length);
    shapes.forEach((shape, i) =>
      writeShape(shape, this.squares, levels.subarray(count * i), slopes.subarray(3 * count * i)),
    );
    const equations = LeastSquares.fromColumns(slopes, residual, this.weights);
    const row = new Float64Array(3 * shapes.length);
    for (let point = 0; point < count; point++) {
      if (excess[point] === 0) continue;
      for (let i = 0; i < row.length; i++)
        row[i] = levels[count * Math.floor(i / 3) + point] * excess[point] > 0 ? slopes[count * i + point] : 0;
      equations.add(row, -excess[point], OVERLAP_WEIGHT / count);
    }
    shapes.forEach(({ type, parameters }, i) => {
      this.limitsOf(type).forEach(([min, max], j) => {
        const pull = equations.pullOn(3 * i + j);
        if (pull < 0 ? parameters[j] <= min : parameters[j] >= max) equations.hold(3 * i + j);
      });
    });
    return equations;
  }
}

function sortInto(boosts: Float64Array, cuts: Float64Array, levels: Float64Array): void {
  for (let i = 0; i < levels.length; i++) (levels[i] > 0 ? boosts : cuts)[i] += levels[i];
}
