import { html, nothing, type TemplateResult } from 'lit';
import type { Device } from '../../../../live/devices.js';
import { button, choicesOf, select } from '../../../../ui/controls/controls.js';
import { pickFiles } from '../../pick.js';
import type { RoomJob, RoomModel } from './room-model.js';
import { ROOM_RANGE_NAMES, ROOM_TARGET_NAMES } from './survey.js';

export const isSweeping = ({ job }: RoomModel): boolean => job === 'level' || job === 'seat' || job === 'again';

function nextJob({ survey, sweeper, proof }: RoomModel): RoomJob | undefined {
  if (survey.seats.length > 0) return proof ? undefined : 'again';
  return sweeper.hasLevel ? 'seat' : 'level';
}

function seatList(model: RoomModel): TemplateResult | typeof nothing {
  const { seats } = model.survey;
  if (seats.length === 0) return nothing;
  const remove = (index: number): void => model.change({ seats: seats.toSpliced(index, 1) });
  return html`<ul class="seats" aria-label="Seats">
    ${seats.map(
      ({ name }, i) =>
        html`<li class="row">
          <span>Seat ${i + 1} <span class="note">${name}</span></span>
          ${button({ label: `Remove seat ${i + 1}`, icon: 'close', isSingle: true, disabled: isSweeping(model) }, () => remove(i))}
        </li>`,
    )}
  </ul>`;
}

function steps(model: RoomModel): TemplateResult {
  const hasSeats = model.survey.seats.length > 0;
  // The button that started a sweep stops it, and so keeps the focus.
  const starter = (job: RoomJob, label: string, start: () => void, disabled = false): TemplateResult =>
    model.job === job
      ? button({ label: 'Stop', kind: 'primary', isSingle: true }, () => model.stop())
      : button(
          {
            label,
            kind: nextJob(model) === job && !isSweeping(model) ? 'primary' : 'plain',
            disabled: disabled || isSweeping(model),
          },
          start,
        );
  return html`<ol class="steps">
    <li>
      <p>Put the microphone where your head would be, and set your usual volume.</p>
      ${starter('level', 'Check the level', () => model.checkLevel())}
    </li>
    <li>
      <p>
        ${hasSeats ? 'Move it to another seat, or half a metre aside. Three to five places are best.' : 'Keep still while each speaker plays a sweep.'}
      </p>
      ${starter('seat', hasSeats ? 'Measure another seat' : 'Measure this seat', () => model.measureSeat())}
      ${seatList(model)}
    </li>
    <li>
      <p>Back at the first seat, see what the correction really does.</p>
      ${starter('again', 'Measure again through it', () => model.measureAgain(), !model.outcome)}
    </li>
  </ol>`;
}

function fileField(caption: string, text: string, take: (file: File) => void, more?: unknown): TemplateResult {
  return html`<div class="field">
    <span class="caption">${caption}</span>
    <div class="row slot">
      ${button({ label: `${caption}: ${text}`, icon: 'file', text, kind: 'plain' }, () => pickFiles(([file]) => take(file), false))}
      ${more}
    </div>
  </div>`;
}

function settings(model: RoomModel, inputs: Device[]): TemplateResult {
  const { survey, sweeper, sweepName } = model;
  const { calibration, target, range } = survey;
  const microphones = inputs.map(({ id, name }) => [id, name] as const);
  const opener = (label: string, kind: 'recording' | 'impulse', disabled = false): TemplateResult =>
    button({ label, kind: 'plain', disabled }, () => pickFiles((files) => model.openSeats(files, kind)));
  return html`<div class="pair">
      ${select('Target', choicesOf(ROOM_TARGET_NAMES), target, (chosen) => model.change({ target: chosen }))}
      ${select('Correct', choicesOf(ROOM_RANGE_NAMES), range, (chosen) => model.change({ range: chosen }))}
    </div>
    ${range === 'all' && !calibration ? html`<p class="note">Without a calibration file, the microphone’s own treble is taken for the room’s.</p>` : nothing}
    <details>
      <summary>Microphone and calibration</summary>
      <div class="more">
        ${microphones.length > 1 ? select('Measure with', microphones, sweeper.microphoneId, (id) => sweeper.chooseMicrophone(id)) : nothing}
        ${fileField(
          'Calibration',
          calibration?.name ?? 'Choose a file',
          (file) => model.openCalibration(file),
          calibration &&
            button({ label: 'Use no calibration', icon: 'close' }, () => model.change({ calibration: undefined })),
        )}
      </div>
    </details>
    <details>
      <summary>Measured elsewhere</summary>
      <div class="more">
        ${opener('Open impulse responses', 'impulse')}
        ${fileField('Or the sweep that was played', sweepName ?? 'Choose a file', (file) => model.openSweep(file))}
        ${opener('Open recordings of it', 'recording', sweepName === undefined)}
      </div>
    </details>`;
}

export function roomControls(model: RoomModel, inputs: Device[]): TemplateResult {
  return html`${steps(model)}
    <fieldset aria-label="Settings" ?disabled=${isSweeping(model) || model.job === 'file'}>
      ${settings(model, inputs)}
    </fieldset>`;
}
