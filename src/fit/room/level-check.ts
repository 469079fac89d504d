import type { RoomFault, SpeakerTake } from './take.js';

const STEPS_DB = [-42, -32, -22, -12];
const [AMPLE_CLEARANCE_DB, USABLE_CLEARANCE_DB] = [40, 15];
/** Another step could clip: a long sweep drives a room's modes harder than a short one. */
const LOUD_PEAK_DB = -18;
/** A speaker and a microphone have one gain at every level. Automatic gain and noise gates do not. */
const MOST_GAIN_CHANGE_DB = 4;

/** Has `sweepAt` play ever louder, from very quiet. Returns the first level that is loud enough, or what is wrong. */
export async function findSweepLevel(
  sweepAt: (levelDb: number) => Promise<SpeakerTake | RoomFault>,
): Promise<number | RoomFault> {
  let outcome: number | RoomFault = 'unheard';
  let gainDb: number | undefined;
  for (const levelDb of STEPS_DB) {
    const take = await sweepAt(levelDb);
    if (take === 'unheard') continue;
    if (typeof take === 'string') return take;
    const isUsable = take.clearanceDb >= USABLE_CLEARANCE_DB;
    if (isUsable && gainDb !== undefined) {
      if (Math.abs(take.gainDb - gainDb) > MOST_GAIN_CHANGE_DB) return 'processing';
      if (take.clearanceDb >= AMPLE_CLEARANCE_DB) return levelDb;
    }
    [outcome, gainDb] = isUsable ? [levelDb, take.gainDb] : ['noise', undefined];
    if (take.peakDb > LOUD_PEAK_DB) break;
  }
  return outcome;
}
