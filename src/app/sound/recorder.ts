import type { Output } from '../../audio/output.js';
import type { Player } from '../../audio/player.js';
import type { Take } from '../../media/write/recording.js';
import { messageOf } from '../../preset/check.js';
import { formatClock } from '../../ui/units.js';
import { download } from '../download.js';
import type { Notices } from '../state/notices.js';

/** Records the equalized microphone or tab. However a recording ends, it is saved. */
export class Recorder {
  /** When the recording began, on the page's clock. */
  startedAt: number | undefined;
  #output: Output | undefined;

  constructor(
    private readonly player: Player,
    private readonly notices: Notices,
    private readonly changed: () => void,
  ) {}

  get canRecord(): boolean {
    const kind = this.player.source?.kind;
    return kind === 'microphone' || kind === 'tab';
  }

  async start(): Promise<void> {
    const output = (this.#output ??= this.player.path?.output);
    if (!output || this.startedAt !== undefined) return;
    const stamp = new Date().toLocaleString('sv').replaceAll(':', '.');
    const clock = setInterval(this.changed, 250);
    const askFirst = (event: Event): void => event.preventDefault();
    addEventListener('beforeunload', askFirst);
    this.startedAt = performance.now();
    this.changed();
    try {
      this.#save(await output.record(), `Recording ${stamp}.wav`);
    } catch (error) {
      this.notices.error(`The recording could not be written: ${messageOf(error) || 'the browser’s storage is full'}.`);
    }
    clearInterval(clock);
    removeEventListener('beforeunload', askFirst);
    this.startedAt = undefined;
    this.changed();
  }

  /** In linear phase the last words are still in the equalizer, so it waits for them. */
  stop(): void {
    const {
      startedAt,
      player: { path },
    } = this;
    if (startedAt === undefined) return;
    const delayMs = path ? (1000 * path.equalizer.latencyFrames) / path.context.sampleRate : 0;
    setTimeout(() => this.startedAt === startedAt && this.#output?.stopRecording(), delayMs);
  }

  #save({ contents, seconds, isFull, hasGap }: Take, name: string): void {
    const save = (): void => download(contents, name);
    save();
    const remarks = `${isFull ? ' It stopped because there was no room for more.' : ''}${hasGap ? ' It has a gap, where the machine stalled.' : ''}`;
    this.notices.show({
      text: `Recorded ${formatClock(seconds)} to “${name}”.${remarks}`,
      stays: true,
      action: { label: 'Save again', act: save },
    });
  }
}
