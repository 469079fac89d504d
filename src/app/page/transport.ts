import { html, nothing, type TemplateResult } from 'lit';
import { LOOPS } from '../../audio/sources/loops.js';
import type { Opener, Source } from '../../audio/sources/source.js';
import { CAN_CAPTURE_TAB, openTab } from '../../audio/sources/tab.js';
import { button } from '../../ui/controls/controls.js';
import type { IconName } from '../../ui/controls/icons.js';
import { closePopover, popoverButton } from '../../ui/controls/popover.js';
import { pickFiles } from '../pick.js';
import type { Services } from '../services.js';
import { loopButton, queueButton } from './file-controls.js';
import { liveControls, liveStatus } from './live-controls.js';

const OTHER_SOURCES: [kind: Source['kind'], label: string, icon: IconName, opener: Opener][] = [
  ['demo', 'Demo', 'music', LOOPS.demo],
  ['noise', 'Pink noise', 'view', LOOPS.noise],
  ['sweep', 'Sweep', 'sweep', LOOPS.sweep],
];
if (CAN_CAPTURE_TAB) OTHER_SOURCES.unshift(['tab', 'Another tab', 'tab', openTab]);

/** The click is the moment at which a browser lets the sound start. */
function openFiles(services: Services): void {
  pickFiles((files) => void services.openFiles(files));
  void services.player.wake();
}

function sources(services: Services): TemplateResult {
  const { player, hardware } = services;
  const playing = player.source?.kind;
  const others = html`<div class="menu" @click=${closePopover}>
    ${OTHER_SOURCES.map(([kind, label, icon, opener]) => button({ label, icon, text: label, pressed: kind === playing }, () => void player.open(opener)))}
  </div>`;
  return html`<div class="segments sources" role="group" aria-label="Source">
    ${button({ label: 'Open file', icon: 'file', text: 'Open file', pressed: playing === 'file' }, () => openFiles(services))}
    ${button({ label: 'Microphone', icon: 'microphone', text: 'Microphone', pressed: playing === 'microphone' }, () => void hardware.openMicrophone())}
    ${popoverButton({ id: 'sources', label: 'More sources', icon: 'down' }, others)}
  </div>`;
}

export function transport(services: Services): TemplateResult {
  const { player, recorder } = services;
  const { source, playing } = player;
  const exportAudio = (): void =>
    services.show(async () => new (await import('../dialogs/export-audio.js')).ExportAudioDialog(services));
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
        ${recorder.canRecord ? html`<span class="note">${liveStatus(services)}</span>` : nothing}
      </div>
      ${source?.timeline ? loopButton(source.timeline) : nothing}
      ${recorder.canRecord ? liveControls(services) : queueButton(services)}
    </div>
    ${sources(services)}
    <lattice-eq-levels .services=${services}></lattice-eq-levels>
    ${button({ label: 'Export audio', icon: 'download', text: 'Export', kind: 'plain' }, exportAudio)}
  </footer>`;
}
