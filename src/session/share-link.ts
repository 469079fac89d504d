// A preset in a URL's fragment, which browsers never send to a server.
import type { Preset } from '../preset/preset.js';
import { fromToken, toToken } from '../preset/token.js';

const START = '#preset=';
/** Several times the longest valid preset. */
const MAX_LENGTH = 500_000;

export const toFragment = (preset: Preset): string => START + toToken(preset);

/** Undefined if the fragment is not a share link. Throws if it is one that cannot be read. */
export function fromFragment(fragment: string): Preset | undefined {
  if (!fragment.startsWith(START)) return undefined;
  if (fragment.length > MAX_LENGTH) throw new RangeError('it is too long to hold a preset');
  // Chat programs take a closing full stop or bracket into the link.
  return fromToken(fragment.slice(START.length).replace(/[.,;:!?)\]]{1,3}$/, ''));
}
