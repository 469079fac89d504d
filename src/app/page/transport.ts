import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { openDemo } from '../../audio/sources/demo.js';
import { openFile } from '../../audio/sources/file.js';
import { openMicrophone } from '../../audio/sources/microphone.js';
import type { Timeline } from '../../audio/sources/source.js';
import { button } from '../../ui/controls/controls.js';
import type { Services } from '../services.js';

export function playFile({ player }: Services, file: File): void {
  void player.open((context, listener) => openFile(context, listener, file));
}

function clock(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
}

function seekBar(timeline: Timeline): TemplateResult {
  const { positionSeconds, durationSeconds } = timeline;
  return html`<input
      type="range"
      aria-label="Position"
      aria-valuetext="${clock(positionSeconds)} of ${clock(durationSeconds)}"
      max=${durationSeconds}
      .value=${live(String(Math.floor(positionSeconds)))}
      @input=${(event: Event) => timeline.seek((event.target as HTMLInputElement).valueAsNumber)}
    />
    <span class="note clock">${clock(positionSeconds)} / ${clock(durationSeconds)}</span>`;
}

export function transport(services: Services, picker: HTMLInputElement): TemplateResult {
  const { player } = services;
  const { source, playing, monitoring } = player;
  const listen = html`${button({ label: 'Listen', icon: 'headphones', text: 'Listen', pressed: monitoring, kind: 'plain' }, () => player.setMonitoring(!monitoring))}
  ${monitoring ? nothing : html`<span class="note">Muted. Use headphones: speakers will feed back.</span>`}`;
  return html`<footer class="row">
    <div class="play">
      ${button({ label: playing ? 'Pause' : 'Play', icon: playing ? 'pause' : 'play', kind: 'primary' }, () => void player.toggle())}
    </div>
    <div class="now row">
      <span class="name ${source ? '' : 'note'}"
        >${source?.name ?? 'Press Play for a demo, or open your own sound.'}</span
      >
      ${source?.timeline ? seekBar(source.timeline) : nothing} ${source?.kind === 'microphone' ? listen : nothing}
    </div>
    <div class="segments" role="group" aria-label="Source">
      ${button({ label: 'Demo', icon: 'loop', text: 'Demo', pressed: source?.kind === 'demo' }, () => void player.open(openDemo))}
      ${button({ label: 'Open file', icon: 'file', text: 'Open file', pressed: source?.kind === 'file' }, () => picker.click())}
      ${button({ label: 'Microphone', icon: 'microphone', text: 'Microphone', pressed: source?.kind === 'microphone' }, () => void player.open(openMicrophone))}
    </div>
    ${picker}
  </footer>`;
}
