// A preset as one word, for links and comments: its short form as UTF-8 JSON, in base64url.
import { parsePreset } from './parse.js';
import type { Preset } from './preset.js';
import { shortForm } from './short-form.js';

export function toToken(preset: Preset): string {
  const bytes = new TextEncoder().encode(JSON.stringify(shortForm(preset)));
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

export function fromToken(token: string): Preset {
  let value: unknown;
  try {
    const bytes = Uint8Array.from(atob(token.replaceAll('-', '+').replaceAll('_', '/')), (character) =>
      character.charCodeAt(0),
    );
    value = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch (cause) {
    throw new Error('it is cut short or damaged', { cause });
  }
  return parsePreset(value);
}
