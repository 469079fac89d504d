import { signal } from '@preact/signals-core';
import type { Notices } from '../../../session/notices.js';
import { Turns } from '../../../session/turns.js';
import { arrivalOf } from '../on-demand.js';

/** The ways to a correction, which the page shows together as Correct. */
export const PATH_NAMES = { headphones: 'Headphones', room: 'Room', voice: 'Voice', fit: 'Curve' } as const;
type PathName = keyof typeof PATH_NAMES;
export type ViewName = 'editor' | PathName | 'lab';

const isPath = (name: ViewName): name is PathName => name in PATH_NAMES;

/** What can take the editor's place. It keeps its state while it is off the page. */
export interface View extends HTMLElement {
  takeFiles?(files: readonly File[]): void;
}

/** Which view is shown. Each is loaded when it is first asked for. */
export class Views {
  readonly turns = new Turns();
  readonly #shown = signal<{ name: ViewName; element?: View }>({ name: 'editor' });
  readonly #loading = new Map<ViewName, Promise<View | undefined>>();
  /** Where Correct opens. */
  lastPath: PathName = 'headphones';

  constructor(
    private readonly notices: Notices,
    private readonly loaders: Record<Exclude<ViewName, 'editor'>, () => Promise<View>>,
  ) {}

  get name(): ViewName {
    return this.#shown.value.name;
  }

  get isCorrecting(): boolean {
    return isPath(this.name);
  }

  /** Undefined for the editor. */
  get element(): View | undefined {
    return this.#shown.value.element;
  }

  /** Resolves with the view, even if a later choice has kept it from being shown. */
  async open(name: ViewName, turn = this.turns.take()): Promise<View | undefined> {
    const element = name === 'editor' ? undefined : await this.#load(name);
    if (turn.aborted || (name !== 'editor' && !element)) return element;
    if (isPath(name)) this.lastPath = name;
    this.#shown.value = { name, element };
    return element;
  }

  /** Leaves a view that plays something else in the preset's place. */
  showPreset(): void {
    if (this.name === 'fit' || this.name === 'voice') void this.open('editor');
  }

  async #load(name: Exclude<ViewName, 'editor'>): Promise<View | undefined> {
    const loading = this.#loading.get(name) ?? arrivalOf(this.loaders[name](), this.notices);
    this.#loading.set(name, loading);
    const element = await loading;
    if (!element) this.#loading.delete(name);
    return element;
  }
}
