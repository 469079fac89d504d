import { signal } from '@preact/signals-core';
import type { HeadphoneModel, ListedCorrection } from '../../../../fit/headphones/catalogue.js';
import { ModelSearch } from '../../../../fit/headphones/search.js';
import { helperOf } from '../../../../live/workers.js';
import { messageOf } from '../../../../preset/check.js';
import type { CatalogueShelf, CatalogueSummary } from './catalogue.worker.js';

const REPOSITORY = 'https://raw.githubusercontent.com/opra-project/OPRA/main';

/** OPRA's own, unless the page names a mirror. */
function addresses(): { catalogues: string[]; logo: string } {
  const mirror = document.querySelector<HTMLMetaElement>('meta[name="lattice-eq-headphones"]')?.content;
  if (!mirror)
    return {
      catalogues: ['https://opra.roonlabs.net/database_v1.jsonl', `${REPOSITORY}/dist/database_v1.jsonl`],
      logo: `${REPOSITORY}/images/opra_logo.png`,
    };
  const url = new URL(mirror, document.baseURI);
  return { catalogues: [url.href], logo: new URL('opra_logo.png', url).href };
}

interface CatalogueState {
  loaded?: CatalogueSummary & { search: ModelSearch };
  isBusy: boolean;
  problem?: string;
}

/** The page's side of the catalogue. It starts from the copy that was kept, and asks no host until it is told to. */
export class CatalogueLink {
  readonly #addresses = addresses();
  readonly #worker = helperOf<CatalogueShelf>(
    new Worker(new URL('./catalogue.worker.ts', import.meta.url), { type: 'module' }),
  );
  readonly #state = signal<CatalogueState>({ isBusy: true });
  readonly #logoUrl = signal<string | undefined>();
  #work = Promise.resolve();
  #hasAsked = false;

  constructor() {
    this.#load(() => this.#worker.remote.kept());
  }

  get state(): CatalogueState {
    return this.#state.value;
  }

  get logoUrl(): string | undefined {
    return this.#logoUrl.value;
  }

  /** Those that a download would ask, in order. */
  get hosts(): string[] {
    return this.#addresses.catalogues.map((url) => new URL(url).host);
  }

  /** Downloads it, once, if there is no copy. */
  need(): void {
    if (this.#hasAsked) return;
    this.#hasAsked = true;
    void this.#work.then(() => this.state.loaded ?? this.download());
  }

  download(): void {
    this.#hasAsked = true;
    this.#load(() => this.#worker.remote.download(this.#addresses.catalogues), this.#addresses.logo);
  }

  open(file: File): void {
    this.#load(() => this.#worker.remote.open(file));
  }

  find(query: string): HeadphoneModel[] {
    return this.state.loaded?.search.find(query) ?? [];
  }

  async correctionsOf(modelId: string): Promise<ListedCorrection[]> {
    return this.#worker.ask(this.#worker.remote.correctionsOf(modelId));
  }

  /** One at a time. If it fails, what was loaded stays. */
  #load(get: () => Promise<CatalogueSummary | undefined>, logo?: string): void {
    this.#work = this.#work.then(async () => {
      const { loaded } = this.state;
      this.#state.value = { loaded, isBusy: true };
      try {
        const summary = await this.#worker.ask(get());
        this.#state.value = {
          loaded: summary && { ...summary, search: new ModelSearch(summary.models) },
          isBusy: false,
        };
        if (summary && !this.logoUrl) void this.#showLogo(logo);
      } catch (error) {
        this.#state.value = { loaded, isBusy: false, problem: messageOf(error) };
      }
    });
  }

  async #showLogo(url: string | undefined): Promise<void> {
    const logo = await this.#worker.remote.logo(url);
    if (logo) this.#logoUrl.value = URL.createObjectURL(new Blob([logo], { type: 'image/png' }));
  }
}
