// What survives a reload. docs/app.md describes the stored form.
import { checkArray, checkBoolean, checkChoice, checkInteger, checkObject, messageOf } from '../../preset/check.js';
import { parsePreset } from '../../preset/parse.js';
import type { Preset } from '../../preset/preset.js';
import { parseView, type View } from '../../ui/view.js';
import { download } from '../download.js';
import type { Notices } from './notices.js';
import type { Shelf } from './shelf.js';

const KEY = 'session';

const THEMES = ['system', 'dark', 'light'] as const;
export type Theme = (typeof THEMES)[number];

export interface Session {
  version: 1;
  /** A and B. */
  slots: Preset[];
  activeSlot: number;
  bypassed: boolean;
  autoGain: boolean;
  limiter: boolean;
  /** Whether the meters' figures show. */
  meters: boolean;
  theme: Theme;
  view: View;
}

export function parseSession(value: unknown): Session {
  const {
    version,
    slots,
    activeSlot = 0,
    bypassed = false,
    autoGain = false,
    limiter = true,
    meters = false,
    theme = 'system',
    view,
  } = checkObject(value, 'session');
  if (version !== 1)
    throw new RangeError(
      typeof version === 'number' ? 'they are from a later version of Lattice EQ' : 'they have no version',
    );
  return {
    version,
    slots: [0, 1].map((slot) => parsePreset(checkArray(slots, 'slots')[slot])),
    activeSlot: checkInteger(activeSlot, 'activeSlot', [0, 1]),
    bypassed: checkBoolean(bypassed, 'bypassed'),
    autoGain: checkBoolean(autoGain, 'autoGain'),
    limiter: checkBoolean(limiter, 'limiter'),
    meters: checkBoolean(meters, 'meters'),
    theme: checkChoice(theme, 'theme', THEMES),
    view: parseView(view),
  };
}

/**
 * Keeps the session twice: in the tab's own storage, so that two tabs each get their own back on a
 * reload, and in the shared one, which a new tab starts from.
 */
export class SessionKeeper {
  readonly #shelves: Shelf[];
  readonly #notices: Notices;
  #lastProblem: string | undefined;

  constructor(tabShelf: Shelf, sharedShelf: Shelf, notices: Notices) {
    this.#shelves = [tabShelf, sharedShelf];
    this.#notices = notices;
  }

  load(): Session {
    const sessions = this.#shelves.map((shelf) => this.#attempt(() => this.#readOrSetAside(shelf)));
    return sessions.find((session) => session !== undefined) ?? parseSession({ version: 1, slots: [{}, {}] });
  }

  save(session: Session): void {
    for (const shelf of this.#shelves) {
      this.#attempt(() => {
        // Another tab, perhaps of a later version, may have written since.
        this.#readOrSetAside(shelf);
        shelf.write(KEY, JSON.stringify(session));
      });
    }
  }

  /** Text that cannot be read is moved to a key of its own. If that fails, this throws and it stays. */
  #readOrSetAside(shelf: Shelf): Session | undefined {
    const text = shelf.read(KEY);
    try {
      return text === undefined ? undefined : parseSession(JSON.parse(text));
    } catch (error) {
      const cause = error instanceof SyntaxError ? 'they are damaged' : messageOf(error);
      this.#notices.error(`Your last settings could not be read: ${cause}. They have been kept aside.`, {
        label: 'Download them',
        act: () => download(new Blob([text ?? '']), 'lattice-eq-unreadable-settings.txt'),
      });
      shelf.write(`unreadable.${Date.now()}`, text ?? '');
      shelf.remove(KEY);
      return undefined;
    }
  }

  /** The same problem is told once, not after every edit. */
  #attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      if (messageOf(error) !== this.#lastProblem) this.#notices.error(messageOf(error));
      this.#lastProblem = messageOf(error);
      return undefined;
    }
  }
}
