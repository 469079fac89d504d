import { html, nothing, type TemplateResult } from 'lit';
import { loopOpener, tabOpener } from '../../../live/openers.js';
import { canCaptureTab } from '../../../live/devices.js';
import type { Hardware } from '../../../live/hardware.js';
import type { Player } from '../../../live/player.js';
import type { Recorder } from '../../../live/recorder.js';
import { isLive, type Opener, type Source } from '../../../live/sources/source.js';
import type { Queue } from '../../../session/queue.js';
import type { Store } from '../../../session/store.js';
import { button } from '../../../ui/controls/controls.js';
import type { IconName } from '../../../ui/controls/icons.js';
import { closePopover, popoverButton } from '../../../ui/controls/popover.js';
import { pickFiles } from '../pick.js';
import { loopButton, queueButton } from './file-controls.js';
import { liveControls, liveStatus } from './live-controls.js';
import { levelButton } from './meters.js';
import './waveform.js';

interface TransportParts {
  store: Pick<Store, 'settings' | 'set'>;
  player: Player;
  queue: Queue;
  hardware: Hardware;
  recorder: Recorder;
  openFiles: (files: readonly File[]) => void;
  exportAudio: () => void;
}

const OTHER_SOURCES: [kind: Source['kind'], label: string, icon: IconName, opener: Opener][] = [
  ['demo', 'Demo', 'music', loopOpener('demo')],
  ['noise', 'Pink noise', 'view', loopOpener('noise')],
  ['sweep', 'Sweep', 'sweep', loopOpener('sweep')],
];
if (canCaptureTab()) OTHER_SOURCES.unshift(['tab', 'Another tab', 'tab', tabOpener]);

function sources({ player, hardware, openFiles }: TransportParts): TemplateResult {
  const pick = (): void => {
    pickFiles(openFiles);
    // The click is the moment at which a browser lets the sound start.
    void player.wake();
  };
  const playing = player.source?.kind;
  const others = html`<div class="menu" @click=${closePopover}>
    ${OTHER_SOURCES.map(([kind, label, icon, opener]) => button({ label, icon, text: label, pressed: kind === playing }, () => void player.open(opener)))}
  </div>`;
  return html`<div class="segments sources" role="group" aria-label="Source">
    ${button({ label: 'Open file', icon: 'file', text: 'Open file', pressed: playing === 'file' }, pick)}
    ${button({ label: 'Microphone', icon: 'microphone', text: 'Microphone', pressed: playing === 'microphone' }, () => void hardware.openMicrophone())}
    ${popoverButton({ id: 'sources', label: 'More sources', icon: 'down' }, others)}
  </div>`;
}

export function transport(parts: TransportParts): TemplateResult {
  const { store, player, queue, hardware, recorder, exportAudio } = parts;
  const { source, playing } = player;
  return html`<footer>
    <div class="play">
      ${button({ label: playing ? 'Pause' : 'Play', icon: playing ? 'pause' : 'play', kind: 'primary' }, () => void player.toggle())}
    </div>
    <div class="now row">
      <div class="playing">
        <span class="name ${source ? '' : 'note'}"
          >${source?.name ?? 'Press Play for a demo, or open your own sound.'}</span
        >
        ${source?.timeline ? html`<lattice-eq-waveform .source=${source}></lattice-eq-waveform>` : nothing}
        ${isLive(source) ? html`<span class="note">${liveStatus(player, recorder)}</span>` : nothing}
      </div>
      ${source?.timeline ? loopButton(source.timeline) : nothing}
      ${isLive(source) ? liveControls(player, recorder, hardware) : nothing} ${queueButton(queue)}
    </div>
    ${sources(parts)} ${levelButton(store, player)}
    ${button({ label: 'Export audio', icon: 'download', text: 'Export', kind: 'plain' }, exportAudio)}
  </footer>`;
}
