import { Player } from '../audio/player.js';
import { Library } from './state/library.js';
import { messageOf, Notices } from './state/notices.js';
import { SessionKeeper } from './state/session.js';
import { fromFragment } from './state/share-link.js';
import { Shelf } from './state/shelf.js';
import { Store } from './state/store.js';

/** Everything behind the page, wired together. */
export class Services {
  readonly notices: Notices;
  readonly library: Library;
  readonly store: Store;
  readonly player: Player;

  /** `redraw` is called whenever anything that the page shows has changed. */
  constructor(readonly redraw: () => void) {
    const sharedShelf = new Shelf(() => localStorage);
    this.notices = new Notices(redraw);
    this.library = new Library(sharedShelf, this.notices, redraw);
    this.player = new Player({ changed: redraw, failed: (message) => this.notices.error(message) });
    const keeper = new SessionKeeper(new Shelf(() => sessionStorage), sharedShelf, this.notices);
    this.store = new Store(keeper.load(), (isFinished) => {
      this.player.setPreset(this.store.heard);
      if (isFinished) keeper.save(this.store.session);
      // The editor draws a drag by itself. Around it, only the auto gain's figure moves.
      if (isFinished || this.store.settings.autoGain) redraw();
    });
    this.player.setPreset(this.store.heard);
    this.library.refresh();
    this.#openShareLink();

    addEventListener('storage', () => this.library.refresh());
    addEventListener('hashchange', () => this.#openShareLink());
    addEventListener('pagehide', () => this.store.history.isPreviewing && this.store.commit());
  }

  /** The link then leaves the address bar, so that a reload keeps the edits made since. */
  #openShareLink(): void {
    try {
      const preset = fromFragment(location.hash);
      if (!preset) return;
      const hadBands = this.store.preset.bands.length > 0;
      this.store.load(preset);
      history.replaceState(null, '', location.pathname + location.search);
      const action = hadBands ? { label: 'Undo', act: () => this.store.travel('undo') } : undefined;
      this.notices.show({ text: `Opened ${preset.name ? `“${preset.name}”` : 'a preset'} from a link.`, action });
    } catch (error) {
      this.notices.error(`This share link could not be opened: ${messageOf(error)}.`);
    }
  }
}
