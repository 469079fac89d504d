// Deconvolution and fitting, away from the page.
import { expose } from 'comlink';
import { correctRoom } from '../../../../fit/room/correct-room.js';
import { judgeTake } from '../../../../fit/room/take.js';

const work = { judgeTake, correctRoom };

export type RoomWork = typeof work;
expose(work);
