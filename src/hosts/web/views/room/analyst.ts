import { peakOf } from '../../../../analysis/level.js';
import { ROOM_FAULTS, type RoomFault, type SpeakerTake, type TakeOrigin } from '../../../../fit/room/take.js';
import { helperOf } from '../../../../live/workers.js';
import type { RoomWork } from './room.worker.js';

/** The worker starts when this module is first loaded, which is on demand. */
export const analyst = helperOf<RoomWork>(new Worker(new URL('./room.worker.ts', import.meta.url), { type: 'module' }));

/** An interface with two inputs has its microphone on just one. */
function loudest(channels: Float32Array[]): Float32Array {
  const peaks = channels.map(peakOf);
  return channels[peaks.indexOf(Math.max(...peaks))] ?? channels[0];
}

export function judge(
  played: Float32Array[],
  recorded: Float32Array[],
  sampleRate: number,
  origin: TakeOrigin,
): Promise<SpeakerTake | RoomFault> {
  const playthrough = { played: loudest(played), recorded: loudest(recorded), sampleRate };
  return analyst.ask<SpeakerTake | RoomFault>(analyst.remote.judgeTake(playthrough, origin));
}

/** Throws `explain`'s sentence unless the take can be corrected from. */
export function levelsOf(
  take: SpeakerTake | RoomFault,
  explain = (fault: RoomFault): string => ROOM_FAULTS[fault],
): Float64Array {
  if (typeof take !== 'string' && !take.isNoisy) return take.levels;
  throw new Error(explain(typeof take === 'string' ? take : 'noise'));
}
