import { messageOf } from '../preset/check.js';
import { isSamePreset } from '../preset/short-form.js';
import { withIds } from './edits.js';
import { History } from './history.js';
import type { Notices } from './notices.js';
import type { SaveFile, TextStorage } from './storage.js';
import type { Work } from './store.js';
import { historiesText, parseHistories } from './stored-history.js';
import { parseSession, type StoredSession } from './stored-session.js';

/** One key in one storage. Text that cannot be read is never written over. */
class KeptText<T> {
  #written: string | undefined;

  constructor(
    private readonly storage: TextStorage,
    private readonly key: string,
    private readonly parse: (value: unknown) => T,
    private readonly unreadable: (text: string, cause: string) => void,
  ) {}

  /** Unreadable text is moved to a key of its own. If that fails, this throws and it stays. */
  read(): T | undefined {
    const { storage, key } = this;
    const text = storage.read(key);
    if (text === undefined) return undefined;
    try {
      return this.parse(JSON.parse(text));
    } catch (error) {
      this.unreadable(text, error instanceof SyntaxError ? 'they are damaged' : messageOf(error));
      let time = Date.now();
      while (storage.read(`unreadable.${time}`) !== undefined) time++;
      storage.write(`unreadable.${time}`, text);
      storage.remove(key);
      return undefined;
    }
  }

  write(text: string): void {
    // Another tab, perhaps of a later version, may have written since.
    if (this.storage.read(this.key) !== this.#written) this.read();
    this.storage.write(this.key, text);
    this.#written = text;
  }
}

/**
 * Keeps the work in several storages, and takes it from the first that has any. A browser tab has its own, so
 * that two tabs each get theirs back on a reload, and then the shared one, which a new tab starts from.
 */
export class Keeper {
  readonly #entries;
  /** The last failure, which is told once and not after every edit. */
  #problem: { text: string; over: AbortController } | undefined;

  constructor(
    storages: readonly TextStorage[],
    private readonly notices: Notices,
    saveFile: SaveFile,
  ) {
    const report = (what: string) => (text: string, cause: string) => {
      const act = (): void => saveFile(new Blob([text]), `lattice-eq-unreadable-${what.replace(' ', '-')}.txt`);
      notices.error(`Your last ${what} could not be read: ${cause}. They have been kept aside.`, {
        action: { label: 'Download them', act },
      });
    };
    this.#entries = storages.map((storage) => ({
      session: new KeptText(storage, 'session', parseSession, report('settings')),
      history: new KeptText(storage, 'history', parseHistories, report('undo steps')),
    }));
  }

  load(): Work {
    for (const entries of this.#entries) {
      const [session, histories] = [
        this.#attempt(() => entries.session.read()),
        this.#attempt(() => entries.history.read()),
      ];
      if (session ?? histories) return workOf(session, histories);
    }
    return workOf();
  }

  save({ slots, settings }: Work): void {
    const session: StoredSession = { version: 1, slots: slots.map(({ present }) => present.preset), ...settings };
    const texts = { session: JSON.stringify(session), history: historiesText(slots) };
    // The curves come first, in case there is room for no more.
    const written = (['session', 'history'] as const).flatMap((key) =>
      this.#entries.map((entries) => this.#attempt(() => (entries[key].write(texts[key]), true))),
    );
    if (!written.every(Boolean)) return;
    this.#problem?.over.abort();
    this.#problem = undefined;
  }

  #attempt<T>(action: () => T): T | undefined {
    try {
      return action();
    } catch (error) {
      const text = messageOf(error);
      if (text !== this.#problem?.text) {
        this.#problem = { text, over: this.#problem?.over ?? new AbortController() };
        this.notices.error(text, { until: this.#problem.over.signal });
      }
      return undefined;
    }
  }
}

/** A session can be newer than its history: the first release writes none. It then becomes the history's last step. */
function workOf(session?: StoredSession, histories?: Work['slots']): Work {
  const presets = histories?.map(({ present }) => present.preset) ?? [{}, {}];
  const { version: _version, slots, ...settings } = session ?? parseSession({ version: 1, slots: presets });
  return {
    settings,
    slots: slots.map((preset, slot) => {
      const [history, step] = [histories?.[slot], { preset: withIds(preset), isEdited: false }];
      if (!history) return new History(step);
      return isSamePreset(history.present.preset, preset) ? history : history.commit(step);
    }),
  };
}
