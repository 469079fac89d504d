// What the transport shows for a microphone or a tab.
import { html, nothing, type TemplateResult } from 'lit';
import type { MicrophoneSettings } from '../../../live/capture-settings.js';
import { canChooseOutput, type Device } from '../../../live/devices.js';
import type { Hardware } from '../../../live/hardware.js';
import type { Player } from '../../../live/player.js';
import type { Recorder } from '../../../live/recorder.js';
import type { SideChoice } from '../../../live/side-router.js';
import { button, checkbox, select, type Choices } from '../../../ui/controls/controls.js';
import { popoverButton } from '../../../ui/controls/popover.js';
import { formatClock } from '../../../preset/units.js';

const CHANNEL_CHOICES: Choices<SideChoice> = [
  ['automatic', 'Automatic'],
  ['both', 'As they come'],
  [0, 'Input 1, in both ears'],
  [1, 'Input 2, in both ears'],
];

const deviceChoices = (devices: Device[]): Choices<string> => devices.map(({ id, name }) => [id, name]);

/** Only where there is a choice. */
export function outputChoice(hardware: Hardware): TemplateResult | typeof nothing {
  if (!canChooseOutput() || hardware.outputs.length < 2) return nothing;
  return select('Output', deviceChoices(hardware.outputs), hardware.outputId, (id) => void hardware.chooseOutput(id));
}

function microphoneSettings(hardware: Hardware): TemplateResult {
  const { microphone, inputs } = hardware;
  const change = (changes: Partial<MicrophoneSettings>): void => void hardware.openMicrophone(changes);
  return html`<div class="settings">
    ${select('Input', deviceChoices(inputs), microphone.deviceId, (deviceId) => change({ deviceId }))}
    ${select('Channels', CHANNEL_CHOICES, microphone.sides, (sides) => change({ sides }))} ${outputChoice(hardware)}
    <h2 class="heading">The browser’s voice processing</h2>
    ${checkbox('Echo cancellation', microphone.echoCancellation, (echoCancellation) => change({ echoCancellation }))}
    ${checkbox('Noise suppression', microphone.noiseSuppression, (noiseSuppression) => change({ noiseSuppression }))}
    ${checkbox('Automatic gain', microphone.autoGainControl, (autoGainControl) => change({ autoGainControl }))}
  </div>`;
}

export function liveStatus(player: Player, recorder: Recorder): string {
  if (recorder.seconds !== undefined && !player.playing) return 'The recording is paused. Press Play to go on.';
  const latency = `About ${Math.round(1000 * player.latencySeconds)} ms of latency.`;
  return player.monitoring ? latency : `${player.source?.whyMuted ?? 'Muted.'} ${latency}`;
}

export function liveControls(player: Player, recorder: Recorder, hardware: Hardware): TemplateResult {
  const { monitoring, source } = player;
  const { seconds } = recorder;
  const record =
    seconds === undefined
      ? button({ label: 'Record', icon: 'record', text: 'Record', kind: 'plain' }, () => void recorder.start())
      : button(
          {
            label: 'Stop recording',
            icon: 'stop',
            text: formatClock(seconds),
            kind: 'plain',
          },
          () => recorder.stop(),
        );
  return html`${button({ label: 'Listen', icon: 'headphones', text: 'Listen', pressed: monitoring, kind: 'plain' }, () => player.setMonitoring(!monitoring))}
    <span class="record ${seconds === undefined ? '' : 'on'}">${record}</span>
    ${source?.kind === 'microphone' ? popoverButton({ id: 'microphone', label: 'Microphone settings', icon: 'settings' }, microphoneSettings(hardware)) : nothing}`;
}
