import { Keeper } from '../../src/session/keeper.js';
import { Library } from '../../src/session/library.js';
import { Notices, offeredAction } from '../../src/session/notices.js';
import { Presets } from '../../src/session/presets.js';
import { Store } from '../../src/session/store.js';

/** `room` is in characters. */
export function memoryStorage(contents = {}) {
  const texts = new Map(Object.entries(contents));
  return {
    texts,
    room: Infinity,
    read: (key) => texts.get(key),
    write(key, text) {
      const others = [...texts].reduce((sum, [other, { length }]) => sum + (other === key ? 0 : length), 0);
      if (others + text.length > this.room) throw new Error('The storage is full.');
      texts.set(key, text);
    },
    remove: (key) => void texts.delete(key),
    keys: () => [...texts.keys()],
  };
}

/** A session as a browser tab has it. */
export function openTab(shared = memoryStorage(), own = memoryStorage()) {
  const [notices, files] = [new Notices(), []];
  const saveFile = (contents, name) => files.push({ contents, name });
  const keeper = new Keeper([own, shared], notices, saveFile);
  const store = new Store(keeper.load());
  const library = new Library(shared, notices, saveFile);
  const keep = () => keeper.save(store.work);
  return {
    ...{ shared, own, notices, files, store, library, keep },
    presets: new Presets(store, library, notices),
    reload: () => (keep(), openTab(shared, own)),
    /** A finished edit. */
    setPreamp(preampDb) {
      store.edit({ ...store.preset, preampDb });
      store.commit();
    },
    texts: () => notices.list.map(({ text }) => text),
    notice: (start) => notices.list.findLast(({ text }) => text.startsWith(start)),
    offer: (start) => offeredAction(notices.list.findLast(({ text }) => text.startsWith(start))),
  };
}
