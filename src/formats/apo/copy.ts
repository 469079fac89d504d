// The Copy lines that lead into mid and side, and back.
import { amplitude } from '../../design/filters/filter.js';
import { midSideGainsDb, type StereoMatrix } from '../mid-side.js';

export type ChannelNames = [first: string, second: string];

export const STEREO_NAMES: ChannelNames = ['L', 'R'];

export const channelName = (written: string): string => STEREO_NAMES[Number(written) - 1] ?? written.toUpperCase();

/** Such as `M=0.5*L+0.5*R S=0.5*L+-0.5*R`. A target of L comes first. */
function mixOf(text: string, sources: ChannelNames): { targets: string[]; mix: StereoMatrix } | undefined {
  const assignments = text.split(' ', 3).map((assignment) => assignment.split('='));
  if (assignments.length !== 2 || assignments.some(({ length }) => length !== 2)) return undefined;
  if (channelName(assignments[1][0]) === STEREO_NAMES[0]) assignments.reverse();
  const mix = assignments.map(([, sum]) => {
    const shares: [number, number] = [0, 0];
    for (const term of sum.split('+')) {
      const [, factor = '1', inDb, name = ''] = /^(?:([-\d.]{1,30})(db)?\*)?(\w+)$/i.exec(term) ?? [];
      const source = sources.indexOf(channelName(name));
      if (source < 0) return [NaN, NaN];
      shares[source] += inDb ? amplitude(Number(factor)) : Number(factor);
    }
    return shares;
  });
  return { targets: assignments.map(([target]) => channelName(target)), mix: mix as StereoMatrix };
}

/** If one Copy makes mid and side and the next makes left and right again: their names between the two, and their gains. */
export function midSideBetween(
  there: string,
  back: string,
): { names: ChannelNames; gainsDb: [number, number] } | undefined {
  const first = mixOf(there, STEREO_NAMES);
  const names = first?.targets as ChannelNames;
  const second = first && mixOf(back, names);
  const gainsDb = second?.targets.join() === STEREO_NAMES.join() && first && midSideGainsDb(first.mix, second.mix);
  return gainsDb ? { names, gainsDb } : undefined;
}
