import { batch, effect, signal } from '@preact/signals-core';
import { messageOf } from '../preset/check.js';
import type { Notices } from '../session/notices.js';
import { Turns } from '../session/turns.js';
import { PLAIN_MICROPHONE, type MicrophoneSettings } from './capture-settings.js';
import { microphoneOpener } from './openers.js';
import { listDevices, mediaDevices, type Device } from './devices.js';
import type { Player } from './player.js';
import { isLive, type Source } from './sources/source.js';

/** Which microphone and which speakers are in use, and what there is to choose from. */
export class Hardware {
  readonly #inputs = signal<Device[]>([]);
  readonly #outputs = signal<Device[]>([]);
  readonly #microphone = signal(PLAIN_MICROPHONE);
  readonly #outputId = signal('');
  readonly #microphoneTurns = new Turns();
  readonly #outputTurns = new Turns();
  readonly #listings = new Turns();
  /** The settings that the device was last opened with. */
  #inUse = PLAIN_MICROPHONE;
  /** A microphone that has been let go of, and stands in until its successor opens. */
  #released: { source: Source; wasPlaying: boolean } | undefined;
  #opening = Promise.resolve();

  constructor(
    private readonly player: Player,
    private readonly notices: Notices,
  ) {
    // guarded: api.MediaDevices.devicechange_event, as opening a menu or the microphone refreshes too
    mediaDevices()?.addEventListener('devicechange', () => void this.refresh());
  }

  get inputs(): Device[] {
    return this.#inputs.value;
  }

  get outputs(): Device[] {
    return this.#outputs.value;
  }

  /** As last asked for. If that cannot be had, it goes back to what could. */
  get microphone(): MicrophoneSettings {
    return this.#microphone.value;
  }

  get outputId(): string {
    return this.#outputId.value;
  }

  /** Empty for the system's default. A browser gives a device a new id when it forgets a permission, but its name stays. */
  get outputName(): string {
    return (this.outputId && this.outputs.find(({ id }) => id === this.outputId)?.name) ?? '';
  }

  /**
   * Opens the microphone, or opens it again with other settings. While a device is open, a browser gives a
   * second stream from it the first one's processing. So each request waits until the one before has closed.
   */
  async openMicrophone(changes?: Partial<MicrophoneSettings>): Promise<void> {
    const [turn, latest] = [this.player.turns.take(), this.#microphoneTurns.take()];
    const wanted = (this.#microphone.value = { ...this.microphone, ...changes });
    await (this.#opening = this.#opening.then(async () => {
      const isOpen = !turn.aborted && (await this.#open(wanted, turn, changes !== undefined));
      if (isOpen || latest.aborted) return;
      // If it failed, the device may be the cause.
      this.#microphone.value = turn.aborted ? this.#inUse : { ...this.#inUse, deviceId: '' };
      if (this.#released && this.#released.source === this.player.source) this.player.close();
    }));
    await this.refresh();
  }

  async #open(settings: MicrophoneSettings, turn: AbortSignal, keepsPause: boolean): Promise<boolean> {
    const { player } = this;
    const old = player.source?.kind === 'microphone' ? player.source : undefined;
    if (old !== this.#released?.source) {
      this.#released = old && { source: old, wasPlaying: old.playing };
      old?.close();
    }
    const staysHeard = old && player.monitoring && settings.deviceId === this.#inUse.deviceId;
    if (!(await player.load(microphoneOpener(settings), turn))) return false;
    this.#inUse = settings;
    if (staysHeard) player.setMonitoring(true);
    if (!keepsPause || this.#released?.wasPlaying !== false) player.play();
    return true;
  }

  async chooseOutput(id: string): Promise<void> {
    const turn = this.#outputTurns.take();
    const before = this.outputId;
    this.#outputId.value = id;
    try {
      await this.player.setOutputDevice(id);
    } catch (error) {
      if (turn.aborted) return;
      const context: { sinkId?: unknown; sampleRate: number } | undefined = this.player.path?.context;
      this.#outputId.value = typeof context?.sinkId === 'string' ? context.sinkId : before;
      this.notices.error(`That output could not be used, so the sound stays where it was (${messageOf(error)}).`, {
        until: turn,
      });
    }
  }

  async refresh(): Promise<void> {
    const turn = this.#listings.take();
    const [inputs, outputs] = await Promise.all([listDevices('audioinput'), listDevices('audiooutput')]);
    if (turn.aborted) return;
    batch(() => {
      [this.#inputs.value, this.#outputs.value] = [inputs, outputs];
      if (!inputs.some(({ id }) => id === this.microphone.deviceId))
        this.#microphone.value = { ...this.microphone, deviceId: '' };
    });
    if (!outputs.some(({ id }) => id === this.outputId)) await this.#leaveLostOutput();
  }

  /** What went to headphones must not come out of the speakers unasked: a microphone would howl. */
  async #leaveLostOutput(): Promise<void> {
    const { player } = this;
    // Live sound is muted and not paused, so that its recording goes on.
    const mutes = isLive(player.source);
    if (mutes) player.setMonitoring(false);
    else player.source?.pause();
    this.notices.error(
      `The output device was unplugged. Press ${mutes ? 'Listen' : 'Play'} to go on with the system’s default.`,
      { until: once(() => player.source?.playing === true && player.monitoring) },
    );
    await this.chooseOutput('');
  }
}

/** Aborted when `condition`, which reads signals, first holds. */
function once(condition: () => boolean): AbortSignal {
  const controller = new AbortController();
  const stop = effect(() => void (condition() && controller.abort()));
  controller.signal.addEventListener('abort', stop);
  return controller.signal;
}
