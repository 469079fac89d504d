// From the sweeps at several seats to a preset, and the curves that show it.
import { frequencyResponse } from '../../design/response.js';
import { parsePreset } from '../../preset/parse.js';
import type { Channel, Limits, Preset } from '../../preset/preset.js';
import { GRID_HZ } from '../correction.js';
import { withHeadroom } from '../fit.js';
import { averaged, centred, meanLevel, smoothedForRoom } from './levels.js';
import { bandsForSpeaker, playingRange } from './speaker-bands.js';

/** The distance from the target is taken here, as far down as the speakers play. */
const JUDGED_HZ: Limits = [40, 500];

/** What one place hears of the left and the right speaker. A single response stands for both. */
export type SeatLevels = readonly Float64Array[];

/** Every curve is on `GRID_HZ`. */
export interface MeasuredRoom {
  seats: readonly SeatLevels[];
  target: Float64Array;
  /** The microphone's own response, which is taken from every measurement. */
  calibration?: Float64Array;
}

/** The speakers' mean, and their RMS distance from the target. */
export interface RoomCurve {
  levels: Float64Array;
  errorDb: number;
}

export interface RoomOutcome {
  target: Float64Array;
  measured: RoomCurve;
  predicted: RoomCurve;
  judgedHz: Limits;
  /** One seat by itself, in the same terms. */
  curveAt(seat: SeatLevels): RoomCurve;
}

/** Each speaker's level is its own, so a correction leaves the balance alone. */
function speakersOf({ seats, calibration }: MeasuredRoom): Float64Array[] {
  const heard = (levels: Float64Array): Float64Array =>
    centred(smoothedForRoom(levels.map((level, i) => level - (calibration?.[i] ?? 0))));
  return Array.from({ length: Math.max(...seats.map(({ length }) => length)) }, (_, speaker) =>
    centred(averaged(seats.map((seat) => heard(seat[speaker] ?? seat[0])))),
  );
}

const channelOf = (speaker: number, { length }: unknown[]): Channel =>
  length === 1 ? 'all' : speaker === 0 ? 'left' : 'right';

/** Nothing is corrected above `topHz`. */
export function correctRoom(room: MeasuredRoom, topHz: number, sampleRate: number): Preset {
  const fits = speakersOf(room).map((levels) => bandsForSpeaker(levels, centred(room.target), topHz, sampleRate));
  return parsePreset({
    preampDb: Math.min(...fits.map((bands) => withHeadroom(bands, sampleRate).preampDb)),
    bands: fits.flatMap((bands, speaker) => bands.map((band) => ({ ...band, channel: channelOf(speaker, fits) }))),
  });
}

export function outcomeOf(room: MeasuredRoom, preset: Preset, sampleRate: number): RoomOutcome {
  const [speakers, target] = [speakersOf(room), centred(room.target)];
  const lowestHz = Math.max(JUDGED_HZ[0], ...speakers.map((levels) => playingRange(levels, target)[0]));
  const judgedHz: Limits = [Math.min(lowestHz, JUDGED_HZ[1] / 2), JUDGED_HZ[1]];
  const curveOf = (all: Float64Array[]): RoomCurve => {
    const squares = GRID_HZ.map((_, i) => all.reduce((sum, levels) => sum + (levels[i] - target[i]) ** 2, 0));
    return { levels: averaged(all), errorDb: Math.sqrt(meanLevel(squares, judgedHz) / all.length) };
  };
  const corrected = speakers.map((levels, speaker) => {
    const { magnitudeDb } = frequencyResponse(preset, sampleRate, GRID_HZ, { channel: channelOf(speaker, speakers) });
    return centred(levels.map((level, i) => level + magnitudeDb[i]));
  });
  return {
    target,
    measured: curveOf(speakers),
    predicted: curveOf(corrected),
    judgedHz,
    curveAt: (seat) => curveOf(speakersOf({ ...room, seats: [seat] })),
  };
}
