// Mid and side, as other equalizers reach them: a matrix into sum and difference, and one back.
import { decibels } from '../design/filters/filter.js';
import type { Draft } from './draft.js';

/** Each of two outputs' share of two inputs. */
export type StereoMatrix = [first: [number, number], second: [number, number]];

/** The gains that mid and side get from the two matrices. Undefined unless they lead there and back. */
export function midSideGainsDb(
  [[a, b], [c, d]]: StereoMatrix,
  [[e, f], [g, h]]: StereoMatrix,
): [mid: number, side: number] | undefined {
  const [mid, side] = [2 * a * e, 2 * c * f];
  return a === b && c === -d && e === g && f === -h && mid > 0 && side > 0
    ? [decibels(mid), decibels(side)]
    : undefined;
}

export function addMidSideGains(draft: Draft, where: string, [midDb, sideDb]: [number, number]): void {
  draft.addGain({ where, channel: 'mid' }, midDb);
  draft.addGain({ where, channel: 'side' }, sideDb);
}
