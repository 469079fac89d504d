import type { Exporter, ExportInput, Rendered } from './export.worker.js';
import { claimScratch } from '../../../live/scratch.js';
import { helperOf } from '../../../live/workers.js';
import { EXPORT_FORMATS, type ExportFormat } from '../../../media/write/plan.js';
import type { RenderOptions } from '../../../media/write/render.js';
import { messageOf } from '../../../preset/check.js';

const PROGRESS_MS = 250;
/** Room to leave below full scale. A lossy codec overshoots what it is given. */
const HEADROOM_DB = { lossless: 0.1, lossy: 1 };
/** A 32-bit file's highest sample rounds to exactly full scale, and that is no clipping. */
const FULL_SCALE_DB = 1e-5;

export interface ExportItem {
  input: ExportInput;
  /** For the new file, without an extension. */
  name: string;
}

export interface Finished extends Rendered {
  fileName: string;
}

/** Renders a list of files in a worker. Nothing is handed to the user from here. */
export class ExportJob {
  state: 'working' | 'done' | 'cancelled' = 'working';
  /** From 0 to 1, over all items. */
  progress = 0;
  index = 0;
  readonly finished: Finished[] = [];
  readonly problems: string[] = [];
  readonly #worker = helperOf<Exporter>(new Worker(new URL('./export.worker.ts', import.meta.url), { type: 'module' }));
  readonly #claim = claimScratch();
  readonly #format: ExportFormat;

  constructor(
    readonly items: readonly ExportItem[],
    readonly options: RenderOptions,
  ) {
    this.#format = EXPORT_FORMATS[options.format];
  }

  /** Of all the finished files, before any clipping. */
  get peakDb(): number {
    return Math.max(...this.finished.map(({ peakDb }) => peakDb));
  }

  /** Those above full scale. Only a float WAV can hold them. */
  get overs(): Finished[] {
    return this.finished.filter(({ peakDb }) => peakDb > FULL_SCALE_DB);
  }

  get wouldClip(): boolean {
    return this.overs.length > 0 && this.options.format !== 'wavFloat';
  }

  /** One gain for all, so that the files keep their balance. */
  get safeGainDb(): number {
    const headroomDb = HEADROOM_DB[this.#format.bitsPerSecond ? 'lossy' : 'lossless'];
    return Math.floor(10 * (this.options.gainDb - this.peakDb - headroomDb)) / 10;
  }

  async run(changed: () => void): Promise<void> {
    const worker = this.#worker;
    const timer = setInterval(() => {
      void worker.remote.progress().then((share) => {
        this.progress = Math.max(this.progress, (this.index + share) / this.items.length);
        changed();
      });
    }, PROGRESS_MS);
    for (const [index, { input, name }] of this.items.entries()) {
      if (this.state !== 'working') break;
      this.index = index;
      const fileName = `${name}.${this.#format.extension}`;
      try {
        this.finished.push({
          ...(await worker.ask(worker.remote.render(input, this.options, this.#claim.job))),
          fileName,
        });
      } catch (error) {
        this.problems.push(`“${fileName}” was not written: ${messageOf(error).replace(/\.$/, '')}.`);
      }
    }
    clearInterval(timer);
    if (this.state === 'working') this.state = 'done';
    else await this.#end();
  }

  /** The finished files are the user's now. */
  keep(): void {
    this.#worker.end();
  }

  /** Nothing will ask for the files again. */
  release(): void {
    this.#claim.release();
  }

  /** Stops, and removes everything that was written. */
  async discard(): Promise<void> {
    const { state } = this;
    this.state = 'cancelled';
    if (state === 'working') await this.#worker.remote.cancel();
    else if (state === 'done') await this.#end();
  }

  async #end(): Promise<void> {
    await this.#worker.ask(this.#worker.remote.discard()).catch(() => undefined);
    this.#worker.end();
    this.release();
  }
}
