import { effect, signal } from '@preact/signals-core';
import { messageOf } from '../preset/check.js';
import { formatClock } from '../preset/units.js';
import type { Notices } from '../session/notices.js';
import type { SaveFile } from '../session/storage.js';
import type { Queue } from '../session/queue.js';
import type { Takes } from './monitor.worker.js';
import type { Player } from './player.js';
import { claimScratch } from './scratch.js';
import type { SignalPath } from './signal-path.js';
import { isLive } from './sources/source.js';

const TICK_MS = 250;
/** After a pause, a device's sound has arrived within this time. */
const RESUME_SECONDS = 0.08;

/**
 * Records the microphone or tab, and pauses when that does. However a recording ends, it is saved as it was heard.
 * The sound from before the equalizer joins the queue, so that it is not equalized twice.
 */
export class Recorder {
  readonly #seconds = signal<number | undefined>();
  #stop: (() => void) | undefined;

  constructor(
    private readonly player: Player,
    private readonly queue: Pick<Queue, 'add' | 'play'>,
    private readonly notices: Notices,
    private readonly saveFile: SaveFile,
  ) {}

  /** How much has been recorded. Undefined unless a recording is under way. */
  get seconds(): number | undefined {
    return this.#seconds.value;
  }

  /** With `keep`, the recording goes there instead, and nothing is saved or queued. */
  async start(keep = this.#save): Promise<void> {
    const { path, source } = this.player;
    if (!path || !isLive(source) || this.seconds !== undefined) return;
    const name = `Recording ${new Date().toLocaleString('sv').replaceAll(':', '.')}.wav`;
    const { output, context, equalizer } = path;
    this.#seconds.value = 0;
    // The claim is never released: "Save again" works for as long as the page is open.
    const recorded = output.record(claimScratch().job, source.playing);
    const clock = setInterval(() => {
      void output.recordedSeconds().then((seconds) => this.seconds !== undefined && (this.#seconds.value = seconds));
    }, TICK_MS);
    let stopTimer: ReturnType<typeof setTimeout> | undefined;
    // In linear phase the last words are still in the equalizer, so it waits for them.
    this.#stop = (): void => {
      stopTimer ??= setTimeout(() => output.stopRecording(), (1000 * equalizer.latencyFrames) / context.sampleRate);
    };
    const stopFollowing = effect(() => {
      const now = this.player.source;
      if (now?.kind !== source.kind) this.stop();
      this.#setPaused(path, !(now?.kind === source.kind && now.playing));
    });
    try {
      keep(await recorded, name);
    } catch (error) {
      this.notices.error(`The recording could not be written: ${messageOf(error) || 'the browser’s storage is full'}.`);
    }
    stopFollowing();
    clearInterval(clock);
    clearTimeout(stopTimer);
    this.#seconds.value = this.#stop = undefined;
  }

  stop(): void {
    this.#stop?.();
  }

  #setPaused({ output, context, equalizer }: SignalPath, isPaused: boolean): void {
    const seconds = context.currentTime + (isPaused ? 0 : RESUME_SECONDS);
    output.pauseRecording(isPaused, Math.round(seconds * context.sampleRate), equalizer.latencyFrames);
  }

  readonly #save = ([{ contents, seconds, isFull, hasGap }, plain]: Takes, name: string): void => {
    if (seconds === 0) return this.notices.show({ text: 'Nothing was recorded, because the sound was paused.' });
    const save = (): void => this.saveFile(contents, name);
    save();
    const queued = this.queue.add([new File([plain.contents], name)]);
    const play = (): void => void queued.then(([track]) => track && this.queue.play(track));
    const remarks = `${isFull || plain.isFull ? ' It stopped because there was no room for more.' : ''}${hasGap ? ' It has a gap, where the machine stalled.' : ''}`;
    this.notices.show({
      text: `Recorded ${formatClock(seconds)} to “${name}”.${remarks}`,
      stays: true,
      sideAction: { label: 'Play it', act: play },
      action: { label: 'Save again', act: save },
    });
  };
}
