import { messageOf } from '../preset/check.js';
import { isSamePreset } from '../preset/short-form.js';
import { withIds } from './edits.js';
import { History } from './history.js';
import { KeptText, unreadableReport } from './kept-text.js';
import type { Notices } from './notices.js';
import type { SaveFile, TextStorage } from './storage.js';
import type { Work } from './store.js';
import { historiesText, parseHistories } from './stored-history.js';
import { parseSession, type StoredSession } from './stored-session.js';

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
    this.#entries = storages.map((storage) => ({
      session: new KeptText(storage, 'session', parseSession, unreadableReport('settings', notices, saveFile)),
      history: new KeptText(storage, 'history', parseHistories, unreadableReport('undo steps', notices, saveFile)),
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
