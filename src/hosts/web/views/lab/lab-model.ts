import type { FixedPoint, NumberFormat } from '../../../../lab/arithmetic.js';
import { changesOf, type Change } from '../../../../lab/change.js';
import type { StructureId } from '../../../../lab/structures/all.js';
import type { Detail, Entry, Setup, Survey } from '../../../../lab/study.js';
import { helperOf } from '../../../../live/workers.js';
import { messageOf } from '../../../../preset/check.js';
import type { Band } from '../../../../preset/preset.js';
import type { Lab } from './lab.worker.js';

export interface LabChoices extends Omit<FixedPoint, 'kind'>, Pick<Setup, 'signal' | 'inputDb'> {
  kind: NumberFormat['kind'];
  structure: StructureId;
  change: Change;
  isZoomed: boolean;
}

/** What is being studied, and the worker's latest answers. */
export class LabModel {
  choices: LabChoices = {
    kind: 'fixed',
    coefficientBits: 16,
    signalBits: 24,
    rounding: 'nearest',
    overflow: 'saturate',
    signal: 'noise',
    inputDb: -20,
    structure: 'transposed',
    change: 'gainDb',
    isZoomed: true,
  };
  setup: Setup | undefined;
  survey: Survey | undefined;
  /** Undefined for a structure that cannot realize the band. */
  detail: Detail | undefined;
  problem: string | undefined;
  isBusy = false;
  readonly worker = helperOf<Lab>(new Worker(new URL('./lab.worker.ts', import.meta.url), { type: 'module' }));
  /** What the answers are for. */
  #answered = { survey: '', detail: '' };

  constructor(private readonly changed: () => void) {}

  get entry(): Entry | undefined {
    return this.survey?.entries.find(({ id }) => id === this.choices.structure);
  }

  /** Brings the answers up to date, if they are not. */
  study(band: Band, sampleRate: number): void {
    const { kind, coefficientBits, signalBits, rounding, overflow, signal, inputDb } = this.choices;
    const format = kind === 'fixed' ? { kind, coefficientBits, signalBits, rounding, overflow } : { kind };
    const changes = changesOf(band);
    if (!changes.includes(this.choices.change)) this.choices.change = changes.at(0) ?? 'gainDb';
    this.setup = { band, sampleRate, format, signal, inputDb };
    if (!this.isBusy) void this.#ask(this.setup, { ...this.choices });
  }

  /** One question at a time. The view calls `study` again after each answer. */
  async #ask(setup: Setup, { structure, change, isZoomed }: LabChoices): Promise<void> {
    const { worker } = this;
    const asked = { survey: JSON.stringify(setup), detail: JSON.stringify([setup, structure, change, isZoomed]) };
    if (asked.detail === this.#answered.detail) return;
    [this.isBusy, this.problem] = [true, undefined];
    try {
      if (asked.survey !== this.#answered.survey) this.survey = await worker.ask(worker.remote.survey(setup));
      const applies = this.survey?.entries.some(({ id, result }) => id === structure && typeof result !== 'string');
      this.detail = applies ? await worker.ask(worker.remote.detail(setup, structure, change, isZoomed)) : undefined;
    } catch (error) {
      [this.survey, this.detail, this.problem] = [undefined, undefined, messageOf(error)];
    }
    [this.#answered, this.isBusy] = [asked, false];
    this.changed();
  }
}
