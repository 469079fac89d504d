import { Player } from '../audio/player.js';
import { messageOf } from '../preset/check.js';
import { paced } from '../ui/paced.js';
import { isTextFile } from './exchange/sniff.js';
import { Hardware } from './sound/hardware.js';
import { Levels } from './sound/levels.js';
import { Queue } from './sound/queue.js';
import { Recorder } from './sound/recorder.js';
import { Library } from './state/library.js';
import { Notices, type Notice } from './state/notices.js';
import { SessionKeeper } from './state/session.js';
import { fromFragment } from './state/share-link.js';
import { Shelf } from './state/shelf.js';
import { Store } from './state/store.js';
import { Views } from './views/views.js';

/** Everything behind the page, wired together. */
export class Services {
  readonly #hear = paced((preset) => this.player.setPreset(preset));
  readonly notices: Notices;
  readonly library: Library;
  readonly store: Store;
  readonly player: Player;
  readonly queue: Queue;
  readonly hardware: Hardware;
  readonly recorder: Recorder;
  readonly levels = new Levels();
  readonly views = new Views(this);
  /** The band last chosen, in the editor or the lab. */
  selectedId: string | undefined;
  #stall: Notice | undefined;

  /** `redraw` is called whenever anything that the page shows has changed. `mount` puts an element on the page. */
  constructor(
    readonly redraw: () => void,
    private readonly mount: (element: HTMLElement) => void,
  ) {
    const sharedShelf = new Shelf(() => localStorage);
    this.notices = new Notices(redraw);
    this.library = new Library(sharedShelf, this.notices, redraw);
    this.player = new Player({
      changed: () => {
        if (!this.recorder.canRecord) this.recorder.stop();
        redraw();
      },
      warned: (message) => this.notices.error(message),
      failed: (message) => this.notices.error(message),
      stalled: (message) => this.#showStall(message),
      metered: (reading) => this.levels.set(reading),
    });
    this.recorder = new Recorder(this.player, this.notices, redraw);
    this.queue = new Queue(this.player, this.notices, redraw);
    this.hardware = new Hardware(this.player, this.notices, redraw);
    const keeper = new SessionKeeper(new Shelf(() => sessionStorage), sharedShelf, this.notices);
    this.store = new Store(keeper.load(), (isFinished) => {
      this.#updateSound();
      if (isFinished) keeper.save(this.store.session);
      // The editor draws a drag by itself. Around it, only the auto gain's figure moves.
      if (isFinished || this.store.settings.autoGain) redraw();
    });
    this.#updateSound();
    this.library.refresh();
    this.#openShareLink();

    addEventListener('storage', () => this.library.refresh());
    addEventListener('hashchange', () => this.#openShareLink());
    addEventListener('pagehide', () => this.store.history.isPreviewing && this.store.commit());
  }

  /** The rate at which the preset is, or will probably be, heard. */
  get sampleRate(): number {
    return this.player.path?.context.sampleRate ?? 48_000;
  }

  /** Whatever the user has dropped or picked: sounds, a preset with its includes, or measurements. */
  async openFiles(files: readonly File[]): Promise<void> {
    const areText = await Promise.all(files.map(isTextFile));
    const [texts, sounds] = [true, false].map((isText) => files.filter((_, i) => areText[i] === isText));
    if (sounds.length > 0) void this.queue.open(sounds);
    if (texts.length === 0) return;
    const importing = await this.loading(import('./exchange/importing.js'));
    await importing?.importFiles(this, texts).catch((error: unknown) => this.notices.error(messageOf(error)));
  }

  /** Waits for a part of the app that is loaded on demand. Undefined, after a message, if it does not come. */
  loading<T>(part: Promise<T>): Promise<T | undefined> {
    return part.catch((error: unknown) => {
      this.notices.error(
        `That part of the app could not be loaded. Check the connection, and reload the page (${messageOf(error)}).`,
      );
      return undefined;
    });
  }

  show(load: () => Promise<HTMLElement>): void {
    void this.loading(load()).then((element) => element && this.mount(element));
  }

  readonly resetMeters = (): void => {
    this.player.path?.output.resetMeters();
    this.levels.set(undefined);
  };

  #updateSound(): void {
    this.#hear(this.store.heard);
    this.player.setLimiting(this.store.settings.limiter);
  }

  #showStall(text: string | undefined): void {
    if (this.#stall) this.notices.dismiss(this.#stall);
    this.#stall = text
      ? { text, isError: true, action: { label: 'Resume', act: () => void this.player.wake() } }
      : undefined;
    if (this.#stall) this.notices.show(this.#stall);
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
