// A preset in a URL's fragment, which browsers never send to a server: its short form as JSON, in base64url.
import { parsePreset } from '../../preset/parse.js';
import type { Preset } from '../../preset/preset.js';
import { shortForm } from '../../preset/short-form.js';

const START = '#preset=';
/** Several times the longest valid preset. */
const MAX_LENGTH = 500_000;

export function toFragment(preset: Preset): string {
  const bytes = new TextEncoder().encode(JSON.stringify(shortForm(preset)));
  return (
    START +
    btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
      .replaceAll('+', '-')
      .replaceAll('/', '_')
      .replaceAll('=', '')
  );
}

/** Undefined if the fragment is not a share link. Throws if it is one that cannot be read. */
export function fromFragment(fragment: string): Preset | undefined {
  if (!fragment.startsWith(START)) return undefined;
  if (fragment.length > MAX_LENGTH) throw new RangeError('it is too long to hold a preset');
  let value: unknown;
  try {
    // Chat programs take a closing full stop or bracket into the link.
    const base64 = fragment
      .slice(START.length)
      .replace(/[.,;:!?)\]]{1,3}$/, '')
      .replaceAll('-', '+')
      .replaceAll('_', '/');
    value = JSON.parse(
      new TextDecoder('utf-8', { fatal: true }).decode(
        Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)),
      ),
    );
  } catch (cause) {
    throw new Error('it is cut short or damaged', { cause });
  }
  return parsePreset(value);
}
