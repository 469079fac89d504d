// Speaker layouts, as WAV's channel masks.

/** In the order of the mask's bits: front, back, side and top; left, right and centre. */
const SPEAKERS = 'FL FR FC LFE BL BR FLC FRC BC SL SR TC TFL TFC TFR TBL TBC TBR'.split(' ');

/** By channel count, for a file that does not say. They are FLAC's. */
const USUAL_MASKS = [0, 0x4, 0x3, 0x7, 0x33, 0x37, 0x3f, 0x70f, 0x63f];

const namesIn = (mask: number): string[] => SPEAKERS.filter((_, bit) => mask & (1 << bit));

/** The mask that a file states, if it names as many speakers as there are channels. One channel is always mono. */
export function speakersOf(channels: number, stated = 0): number {
  return channels > 1 && namesIn(stated).length === channels ? stated & 0x3ffff : (USUAL_MASKS[channels] ?? 0);
}

export interface Arrangement {
  speakers: number;
  /** For each channel in the mask's order, its place in the file. */
  order: number[];
}

/** `stored` names the speakers in a file's order, as in `FC FL FR`, or gives their bits' numbers. */
export function arrangementOf(stored: string | number[]): Arrangement {
  const bits = typeof stored === 'string' ? stored.split(' ').map((name) => SPEAKERS.indexOf(name)) : stored;
  return {
    speakers: bits.reduce((mask, bit) => mask | (1 << bit), 0),
    order: [...bits.keys()].sort((a, b) => bits[a] - bits[b]),
  };
}

/** ITU-R BS.775's share of each channel in the left and in the right. A mono channel is whole in both. */
export function stereoShares(speakers: number): [left: number, right: number][] {
  const names = namesIn(speakers);
  return names.map((name, i) => {
    if (names.length <= 2) return [Number(i === 0), Number(i === names.length - 1)];
    if (name === 'LFE') return [0, 0];
    const share = name.startsWith('F') ? 1 : Math.SQRT1_2;
    if (/L/.test(name)) return [share, 0];
    return /R/.test(name) ? [0, share] : [share * Math.SQRT1_2, share * Math.SQRT1_2];
  });
}

/** ITU-R BS.1770's weight of each channel. It is 1.41 from 60° to 120°, where the back pair stands if no side pair does. */
export function loudnessWeights(speakers: number): number[] {
  const names = namesIn(speakers);
  const beside = names.includes('SL') ? ['SL', 'SR'] : ['BL', 'BR'];
  return names.map((name) => (names.length <= 2 ? 1 : name === 'LFE' ? 0 : beside.includes(name) ? 1.41 : 1));
}

/** As people say it: mono, stereo, 4.0, 5.1. */
export function layoutName(speakers: number): string {
  const names = namesIn(speakers);
  const lows = Number(names.includes('LFE'));
  return ['mono', 'stereo'][names.length - 1] ?? `${names.length - lows}.${lows}`;
}
