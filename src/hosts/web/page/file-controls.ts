// What the transport shows for a file.
import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Timeline } from '../../../live/sources/source.js';
import { layoutName } from '../../../media/speakers.js';
import { formatClock } from '../../../preset/units.js';
import { button, select } from '../../../ui/controls/controls.js';
import { popoverButton } from '../../../ui/controls/popover.js';
import { onPress } from '../../../ui/controls/press.js';
import { pickFiles } from '../pick.js';
import type { Queue, Track } from '../../../session/queue.js';

export function loopButton(timeline: Timeline): TemplateResult {
  const toggle = (): void => timeline.setLoop(timeline.loop ? undefined : [0, timeline.durationSeconds]);
  return html`<span class="segments"
    >${button({ label: 'Loop', icon: 'loop', pressed: timeline.loop !== undefined }, toggle)}</span
  >`;
}

function describeTrack({ info: { format, sampleRate, speakers, frames } }: Track): string {
  return `${formatClock(frames / sampleRate)} · ${format} · ${sampleRate / 1000} kHz · ${layoutName(speakers)}`;
}

function soundChoice(queue: Queue, track: Track): TemplateResult | typeof nothing {
  const { soundTracks, soundTrack } = track.info;
  if (soundTracks.length === 0) return nothing;
  return select(
    'Sound track',
    [...soundTracks.entries()],
    soundTrack,
    (chosen) => void queue.chooseSound(track, chosen),
  );
}

export function queueButton(queue: Queue): TemplateResult | typeof nothing {
  if (queue.tracks.length === 0) return nothing;
  const row = (track: Track): TemplateResult =>
    html`<div class="row">
        <button
          type="button"
          class="quiet track"
          aria-current=${track === queue.loaded}
          @click=${onPress(() => queue.play(track))}
        >
          <span class="name">${track.file.name}</span><span class="caption">${describeTrack(track)}</span>
        </button>
        ${button({ label: `Remove ${track.file.name}`, icon: 'close' }, () => void queue.remove(track))}
      </div>
      ${soundChoice(queue, track)}`;
  const list = html`<div class="menu queue">
    ${repeat(queue.tracks, ({ file }) => file, row)}
    ${button({ label: 'Add files', icon: 'add', text: 'Add files' }, () => pickFiles((files) => void queue.add(files)))}
  </div>`;
  return popoverButton({ id: 'queue', label: 'Queue', icon: 'queue' }, list);
}
