// From the sweeps at several seats to a preset, and the curves that show it.
import { parsePreset } from '../../preset/parse.js';
import type { Channel, Limits, Preset } from '../../preset/preset.js';
import { GRID_HZ } from '../correction.js';
import { levelsAt, type Curve } from '../curve.js';
import { withHeadroom } from '../fit.js';
import { averaged, centred, meanLevel, smoothedForRoom } from './levels.js';
import { bandsForSpeaker, levelsOfBands } from './speaker-bands.js';

/** The distance from the target is taken here, as far down as the speakers play. */
const JUDGED_HZ: Limits = [40, 500];

/** What one place hears of the left and the right speaker, on `GRID_HZ`. A single response stands for both. */
export type SeatLevels = readonly Float64Array[];

export interface RoomOptions {
  /** Flat if left out. */
  target?: Curve;
  /** The microphone's own response, which is taken from every measurement. */
  calibration?: Curve;
  topHz: number;
  sampleRate: number;
}

/** The speakers' mean on `GRID_HZ`, and their RMS distance from the target. */
export interface RoomCurve {
  levels: Float64Array;
  errorDb: number;
}

export interface RoomCorrection {
  preset: Preset;
  target: Float64Array;
  measured: RoomCurve;
  predicted: RoomCurve;
  judgedHz: Limits;
}

/** Each speaker's level is its own, so a correction leaves the balance alone. */
function speakersOf(seats: readonly SeatLevels[], calibration: Curve | undefined): Float64Array[] {
  const own = calibration && levelsAt(calibration, GRID_HZ);
  const heard = (levels: Float64Array): Float64Array =>
    centred(smoothedForRoom(own ? levels.map((level, i) => level - own[i]) : levels));
  return Array.from({ length: Math.max(...seats.map(({ length }) => length)) }, (_, speaker) =>
    centred(averaged(seats.map((seat) => heard(seat[speaker] ?? seat[0])))),
  );
}

function curveOf(speakers: Float64Array[], target: Float64Array, judgedHz: Limits): RoomCurve {
  const squares = GRID_HZ.map((_, i) => speakers.reduce((sum, levels) => sum + (levels[i] - target[i]) ** 2, 0));
  return { levels: averaged(speakers), errorDb: Math.sqrt(meanLevel(squares, judgedHz) / speakers.length) };
}

/** One seat, in the terms of a correction that has been made. */
export function seatCurve(seat: SeatLevels, { target, judgedHz }: RoomCorrection, calibration?: Curve): RoomCurve {
  return curveOf(speakersOf([seat], calibration), target, judgedHz);
}

export function correctRoom(seats: readonly SeatLevels[], options: RoomOptions): RoomCorrection {
  const { topHz, sampleRate } = options;
  const target = options.target ? centred(levelsAt(options.target, GRID_HZ)) : GRID_HZ.map(() => 0);
  const speakers = speakersOf(seats, options.calibration);
  const fits = speakers.map((levels) => bandsForSpeaker(levels, target, topHz, sampleRate));
  const channels: Channel[] = fits.length > 1 ? ['left', 'right'] : ['all'];
  const predicted = fits.map(({ bands }, speaker) =>
    centred(levelsOfBands(bands, sampleRate).map((level, i) => level + speakers[speaker][i])),
  );
  const lowestHz = Math.max(JUDGED_HZ[0], ...fits.map(({ playsHz }) => playsHz[0]));
  const judgedHz: Limits = [Math.min(lowestHz, JUDGED_HZ[1] / 2), JUDGED_HZ[1]];
  return {
    preset: parsePreset({
      preampDb: Math.min(...fits.map(({ bands }) => withHeadroom(bands, sampleRate).preampDb)),
      bands: fits.flatMap(({ bands }, speaker) => bands.map((band) => ({ ...band, channel: channels[speaker] }))),
    }),
    target,
    measured: curveOf(speakers, target, judgedHz),
    predicted: curveOf(predicted, target, judgedHz),
    judgedHz,
  };
}
