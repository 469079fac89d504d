// What a room's correction is made from. It is stored with that correction, as its recipe.
import { GRID_HZ } from '../../../../fit/correction.js';
import type { MeasuredRoom } from '../../../../fit/room/correct-room.js';
import { BUILT_IN_TARGETS, USUAL_HOUSE } from '../../../../fit/targets.js';
import {
  checkArray,
  checkChoice,
  checkInteger,
  checkNumbers,
  checkObject,
  checkText,
} from '../../../../preset/check.js';

export const MOST_SEATS = 9;
export const ROOM_TARGET_NAMES = { neutral: 'Neutral', warm: 'Warm' } as const;
export const ROOM_RANGE_NAMES = { bass: 'Up to 500 Hz', all: 'Everything' } as const;
export const ROOM_TOPS_HZ = { bass: 500, all: 16_000 };

/** Neither is flat: a good speaker's treble falls at the seat, and made flat there it sounds shrill. */
const TARGETS = { neutral: BUILT_IN_TARGETS.smallXCurve, warm: BUILT_IN_TARGETS.house };
const MOST_NAME_LENGTH = 1000;

export interface NamedLevels {
  /** Of the file that they came from. Empty for the microphone. */
  name: string;
  /** On `GRID_HZ`: one curve, or the left and the right speaker's. */
  curves: number[][];
}

export interface RoomSurvey {
  seats: NamedLevels[];
  calibration?: NamedLevels;
  target: keyof typeof ROOM_TARGET_NAMES;
  range: keyof typeof ROOM_RANGE_NAMES;
}

export const EMPTY_SURVEY: RoomSurvey = { seats: [], target: 'neutral', range: 'bass' };

export function namedLevels(name: string, curves: readonly Float64Array[]): NamedLevels {
  return { name, curves: curves.map((levels) => Array.from(levels, (level) => Number(level.toFixed(2)))) };
}

function parseLevels(value: unknown): NamedLevels {
  const { name, curves } = checkObject(value, 'levels');
  const checked = checkArray(curves, 'curves').map((curve) => checkNumbers(curve, 'curve', [-400, 400]));
  checkInteger(checked.length, 'curves', [1, 2]);
  for (const { length } of checked) checkInteger(length, 'curve', [GRID_HZ.length, GRID_HZ.length]);
  return namedLevels(checkText(name, 'name', MOST_NAME_LENGTH), checked);
}

/** Undefined if it cannot be read. The correction itself does not depend on it. */
export function parseSurvey(recipe: unknown): RoomSurvey | undefined {
  try {
    const { seats, calibration, target, range } = checkObject(recipe, 'recipe');
    checkInteger(checkArray(seats, 'seats').length, 'seats', [1, MOST_SEATS]);
    return {
      seats: checkArray(seats, 'seats').map(parseLevels),
      calibration: calibration === undefined ? undefined : parseLevels(calibration),
      target: checkChoice(target, 'target', ['neutral', 'warm']),
      range: checkChoice(range, 'range', ['bass', 'all']),
    };
  } catch {
    return undefined;
  }
}

export function roomOf({ seats, calibration, target }: RoomSurvey): MeasuredRoom {
  return {
    seats: seats.map(({ curves }) => curves.map((levels) => new Float64Array(levels))),
    target: TARGETS[target].levels(USUAL_HOUSE),
    calibration: calibration && new Float64Array(calibration.curves[0]),
  };
}
