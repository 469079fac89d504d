import { MPEG_TS } from 'mediabunny';
import type { Opened } from './container.js';
import { chooseTrack, hasPicture, inputOf, openTrack } from './track.js';

/** MPEG-TS has no header that says how long it is, nor what its encoder's delay was. */
export async function openBroadcast(file: Blob, soundTrack?: number): Promise<Opened> {
  const input = inputOf(file, MPEG_TS);
  const sound = await openTrack(await chooseTrack(input, soundTrack, () => ({ otherCodec: 'DTS' })));
  return { ...sound, facts: { ...sound.facts, video: (await hasPicture(input)) ? 'mp4' : undefined } };
}
