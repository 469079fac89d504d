import { signal } from '@preact/signals-core';
import { startFileWorker } from '../../../../live/file-worker.js';
import type { VoiceReport, WeighedFinding } from '../../../../live/voice-report.js';
import { messageOf } from '../../../../preset/check.js';
import type { Track } from '../../../../session/queue.js';
import { Turns } from '../../../../session/turns.js';

/** With neither a report nor a failure, it is still being listened to. */
interface Hearing {
  track: Track;
  report?: VoiceReport;
  failure?: string;
}

/** What was found in a track, and which of it the user wants mended. */
export class VoiceModel {
  readonly #hearing = signal<Hearing | undefined>();
  readonly #declined = signal<readonly WeighedFinding[]>([]);
  readonly #turns = new Turns();

  get hearing(): Hearing | undefined {
    return this.#hearing.value;
  }

  get findings(): readonly WeighedFinding[] {
    return this.hearing?.report?.findings ?? [];
  }

  get chosen(): WeighedFinding[] {
    return this.findings.filter((finding) => !this.#declined.value.includes(finding));
  }

  choose(finding: WeighedFinding, isChosen: boolean): void {
    const others = this.#declined.value.filter((other) => other !== finding);
    this.#declined.value = isChosen ? others : [...others, finding];
  }

  async listenTo(track: Track | undefined): Promise<void> {
    if (track === this.hearing?.track) return;
    const turn = this.#turns.take();
    this.#hearing.value = track && { track };
    this.#declined.value = [];
    if (!track) return;
    // A worker of its own, since the one that feeds the player must never be kept busy.
    const worker = startFileWorker();
    turn.addEventListener('abort', () => worker.end());
    const outcome = await worker.ask(worker.remote.voice(track.file, track.info.soundTrack)).then(
      (report) => ({ report }),
      (error: unknown) => ({ failure: messageOf(error) }),
    );
    worker.end();
    if (!turn.aborted) this.#hearing.value = { track, ...outcome };
  }
}
