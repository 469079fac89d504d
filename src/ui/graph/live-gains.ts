import { hasDynamics, isDynamic } from '../../preset/applicability.js';
import type { EditedPreset } from '../../session/edits.js';

const INTERVAL_MS = 33;
/** Less than this would not show. */
const STEP_DB = 0.02;

/** The part of an equalizer node that tells how its dynamic bands stand. */
export interface DynamicNode {
  getDynamicGainsDb?(): Promise<number[]>;
}

/** Asks the node for its dynamic bands' gains while there are any, so that the curve moves as the sound does. */
export class LiveGains {
  #node: DynamicNode | undefined;
  #gainsDb: number[] = [];
  #isAsking = false;
  #last: { preset: EditedPreset; gainsDb: number[]; moved: EditedPreset } | undefined;

  constructor(private readonly changed: () => void) {}

  follow(node: DynamicNode | undefined, preset: EditedPreset): void {
    this.#node = hasDynamics(preset) ? node : undefined;
    if (this.#node && !this.#isAsking) void this.#ask();
  }

  /** `preset` with the gains that its bands have just now. It stays the same object while they do. */
  apply(preset: EditedPreset): EditedPreset {
    const gainsDb = this.#gainsDb;
    // Under bypass or solo the node has other bands.
    if (gainsDb.length !== preset.bands.length || gainsDb.every((gainDb) => gainDb === 0)) return preset;
    if (this.#last?.preset !== preset || this.#last.gainsDb !== gainsDb) {
      const bands = preset.bands.map((band, i) =>
        gainsDb[i] !== 0 && isDynamic(band) ? { ...band, gainDb: band.gainDb + gainsDb[i] } : band,
      );
      this.#last = { preset, gainsDb, moved: { ...preset, bands } };
    }
    return this.#last.moved;
  }

  async #ask(): Promise<void> {
    this.#isAsking = true;
    while (this.#node || this.#gainsDb.length > 0) {
      // A node that has been disposed of has no gains.
      const exact = (await this.#node?.getDynamicGainsDb?.().catch(() => [])) ?? [];
      const gainsDb = exact.map((gainDb) => STEP_DB * Math.round(gainDb / STEP_DB));
      if (gainsDb.join() !== this.#gainsDb.join()) {
        this.#gainsDb = gainsDb;
        this.changed();
      }
      await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
    }
    this.#isAsking = false;
  }
}
