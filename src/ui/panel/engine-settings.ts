import { html, nothing, type TemplateResult } from 'lit';
import { firSize, type linearPhaseError } from '../../design/linear-phase.js';
import { hasDynamics } from '../../preset/applicability.js';
import { RESOLUTIONS, type Preset } from '../../preset/preset.js';
import { choicesOf, select } from '../controls/controls.js';
import { drawingDesigner, Latest } from '../latest.js';
import type { EditorModel } from '../model.js';
import { PHASE_NAMES, RESOLUTION_NAMES, STRUCTURE_NAMES, SWITCHING_NAMES } from '../names.js';
import { formatHz } from '../../preset/units.js';

/** Finding the error would hold up the drawing of the curve, so it waits until a drag has paused. */
const PAUSE_MS = 200;

const latencyMs = (preset: Pick<Preset, 'resolution'>, sampleRate: number): string =>
  `${Math.round((1000 * firSize(preset, sampleRate).latencyFrames) / sampleRate)} ms`;

/** What linear phase costs the preset in the editor: its latency, and its error. */
export class LinearPhaseStatus {
  readonly #error = new Latest<ReturnType<typeof linearPhaseError>>(() => this.model.redraw());
  #measuredFor: unknown[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly model: EditorModel) {}

  render(): TemplateResult | typeof nothing {
    const { preset, sampleRate } = this.model;
    if (preset.phase !== 'linear') return nothing;
    const inputs = [preset.bands, preset.resolution, sampleRate];
    if (inputs.some((input, i) => input !== this.#measuredFor[i])) {
      this.#measuredFor = inputs;
      clearTimeout(this.#timer);
      const measure = (): void => this.#error.ask(inputs, () => drawingDesigner.run('error', preset, sampleRate));
      this.#timer = setTimeout(measure, PAUSE_MS);
    }
    const { errorDb = NaN, frequencyHz = 0 } = this.#error.answer ?? {};
    const error =
      errorDb < 0.005
        ? 'error below 0.01 dB'
        : `error ${errorDb.toFixed(errorDb < 1 ? 2 : 1)} dB at ${formatHz(frequencyHz, 2)}`;
    return html`<p class="phase-status note">
      Linear phase: ${latencyMs(preset, sampleRate)} late${this.#error.answer ? `, ${error}` : ''}.
      ${hasDynamics(preset) ? 'Dynamic bands stay minimum phase.' : nothing}
    </p>`;
  }
}

export function engineSettings(model: EditorModel): TemplateResult {
  const { preset, sampleRate } = model;
  const { phase, resolution = 'medium' } = preset;
  const resolutions = RESOLUTIONS.map(
    (each) => [each, `${RESOLUTION_NAMES[each]}, ${latencyMs({ resolution: each }, sampleRate)} late`] as const,
  );
  return html`<div class="settings">
    ${select('Mode', choicesOf(PHASE_NAMES), phase, (chosen) => model.change({ phase: chosen }))}
    ${phase === 'linear' ? select('Resolution', resolutions, resolution, (chosen) => model.change({ resolution: chosen })) : nothing}
    <p class="note">
      Linear phase delays every frequency alike. The sound comes late, and rings before a sharp attack as well as after
      it.
    </p>
    <p class="heading">While you move a band</p>
    ${select('Structure', choicesOf(STRUCTURE_NAMES), preset.structure, (structure) => model.change({ structure }))}
    ${select('Switching', choicesOf(SWITCHING_NAMES), preset.switching, (switching) => model.change({ switching }))}
    <p class="note">
      ${phase === 'linear' ? 'In linear phase these reach only the preamp and dynamic bands. The rest always crossfades.' : 'These do not change how the filters sound at rest.'}
    </p>
  </div>`;
}
