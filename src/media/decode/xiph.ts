import { arrangementOf, speakersOf, type Arrangement } from '../speakers.js';

/** From three channels up. */
const STORED_SPEAKERS = [
  'FL FC FR',
  'FL FR BL BR',
  'FL FC FR BL BR',
  'FL FC FR BL BR LFE',
  'FL FC FR SL SR BC LFE',
  'FL FC FR SL SR BL BR LFE',
];

/** Vorbis's order of channels, which Opus shares. */
export function xiphArrangement(channels: number): Partial<Arrangement> & Pick<Arrangement, 'speakers'> {
  const stored = STORED_SPEAKERS[channels - 3] as string | undefined;
  return stored ? arrangementOf(stored) : { speakers: speakersOf(channels) };
}
