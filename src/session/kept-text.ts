import { messageOf } from '../preset/check.js';
import type { Notices } from './notices.js';
import type { SaveFile, TextStorage } from './storage.js';

type UnreadableListener = (text: string, cause: string) => void;

/** One key in one storage. Text that cannot be read is never written over. */
export class KeptText<T> {
  #written: string | undefined;

  constructor(
    private readonly storage: TextStorage,
    private readonly key: string,
    private readonly parse: (value: unknown) => T,
    private readonly unreadable: UnreadableListener,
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

/** Tells the user, and offers the text. `what` is in the plural. */
export function unreadableReport(what: string, notices: Notices, saveFile: SaveFile): UnreadableListener {
  return (text, cause) => {
    const act = (): void => saveFile(new Blob([text]), `lattice-eq-unreadable-${what.replace(' ', '-')}.txt`);
    notices.error(`Your last ${what} could not be read: ${cause}. They have been kept aside.`, {
      action: { label: 'Download them', act },
    });
  };
}
