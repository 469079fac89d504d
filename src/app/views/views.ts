import type { LitElement } from 'lit';
import type { Services } from '../services.js';

export const VIEW_NAMES = { editor: 'Editor', fit: 'Fit', lab: 'Lab' } as const;
export type ViewName = keyof typeof VIEW_NAMES;

/** What can take the editor's place. It keeps its state while it is off the page. */
export interface View extends LitElement {
  takeFiles?(files: readonly File[]): void;
}

const LOADERS: Record<Exclude<ViewName, 'editor'>, (services: Services) => Promise<View>> = {
  fit: async (services) => new (await import('./fit/fit-view.js')).FitView(services),
  lab: async (services) => new (await import('./lab/lab-view.js')).LabView(services),
};

/** Which view is shown. Each is loaded when it is first asked for. */
export class Views {
  name: ViewName = 'editor';
  /** Undefined for the editor. */
  element: View | undefined;
  readonly #loaded = new Map<ViewName, View>();

  constructor(private readonly services: Services) {}

  async open(name: ViewName): Promise<View | undefined> {
    const { services } = this;
    const element =
      name === 'editor' ? undefined : (this.#loaded.get(name) ?? (await services.loading(LOADERS[name](services))));
    if (name !== 'editor' && !element) return undefined;
    if (element) this.#loaded.set(name, element);
    [this.name, this.element] = [name, element];
    services.redraw();
    return element;
  }
}
