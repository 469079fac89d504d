import type { SignalPath } from '../../audio/player.js';
import { Editor } from '../../ui/editor.js';
import type { Happening } from '../../ui/model.js';
import { runShortcut, type Shortcut } from '../../ui/shortcuts.js';
import type { Services } from '../services.js';
import { appShortcuts } from './app-keys.js';

/** The editor on the app's page: it shows the store's state, and sends every edit there. */
export class AppEditor extends Editor {
  protected readonly ownShortcuts: Shortcut[];
  readonly #services: Services;
  #path: SignalPath | undefined;

  constructor(services: Services) {
    super();
    this.#services = services;
    this.ownShortcuts = appShortcuts(services);
  }

  /** Takes up what has changed in the store and the player. */
  follow(): void {
    const {
      store,
      player: { path },
    } = this.#services;
    const { model } = this;
    if (model.preset === store.preset && model.view === store.settings.view && path === this.#path) return;
    model.preset = store.preset;
    model.view = store.settings.view;
    if (path !== this.#path) {
      this.#path = path;
      model.sampleRate = path?.context.sampleRate ?? model.sampleRate;
      // The standardized nodes have all that the analyzer uses of native ones.
      this.graph.nodes = path && {
        before: path.input as unknown as AudioNode,
        after: path.equalizer as unknown as AudioNode,
      };
    }
    this.requestUpdate();
  }

  /** On this page, the editor's keys also work while the focus is outside it. */
  takeKey(event: KeyboardEvent): void {
    runShortcut([...(this.hidden ? [] : this.shortcuts), ...this.ownShortcuts], event);
  }

  protected override updated(): void {
    if (!this.hidden && this.model.current) this.#services.selectedId = this.model.current.id;
  }

  protected override report(happening: Exclude<Happening, 'redraw'>): void {
    const { store } = this.#services;
    const { preset, soloId, view } = this.model;
    if (happening === 'input') store.preview(preset);
    else if (happening === 'change') store.commit();
    else if (happening === 'solo') store.solo(soloId);
    else store.set({ view });
  }
}
