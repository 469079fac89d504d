import { effect, signal } from '@preact/signals-core';
import type { SeatLevels } from '../../../../fit/room/correct-room.js';
import { findSweepLevel } from '../../../../fit/room/level-check.js';
import { measuringSweep } from '../../../../fit/room/sweep.js';
import { ROOM_FAULTS, type RoomFault, type SpeakerTake } from '../../../../fit/room/take.js';
import { openRig, type Rig } from '../../../../live/room/rig.js';
import type { Source } from '../../../../live/sources/source.js';
import type { Preset } from '../../../../preset/preset.js';
import type { CorrectParts } from '../correct/parts.js';
import { judge, levelsOf } from './analyst.js';

const [CHECK_SECONDS, SWEEP_SECONDS] = [0.6, 2.5];
/** For the way to the speakers and back, which over Bluetooth is some 0.3 s, and for the room to die away. */
const TAIL_SECONDS = 0.8;
const SPEAKERS = ['left', 'right'];

/** Takes over the speakers and the microphone, to find a level and to measure a seat. */
export class Sweeper {
  readonly #microphoneId = signal<string | undefined>();
  readonly #levelDb = signal<number | undefined>();
  /** What was playing until a sweep needed silence. */
  #paused: Source | undefined;

  constructor(
    private readonly parts: Pick<CorrectParts, 'player' | 'hardware'>,
    private readonly report: (doing: string) => void,
  ) {
    // Whoever listens to music may turn it up.
    effect(() => void (parts.player.playing && this.forgetLevel()));
  }

  get microphoneId(): string {
    const { inputs, microphone } = this.parts.hardware;
    return inputs.find(({ id }) => id === this.#microphoneId.value)?.id ?? microphone.deviceId;
  }

  get hasLevel(): boolean {
    return this.#levelDb.value !== undefined;
  }

  chooseMicrophone(id: string): void {
    this.#microphoneId.value = id;
    this.forgetLevel();
  }

  /** The next measurement starts quietly again. */
  forgetLevel(): void {
    this.#levelDb.value = undefined;
  }

  async checkLevel(turn: AbortSignal): Promise<void> {
    this.forgetLevel();
    await this.#withRig(turn, (rig) => this.#findLevel(rig));
  }

  async measure(turn: AbortSignal, through?: Preset): Promise<SeatLevels> {
    const seat = await this.#withRig(turn, async (rig) => {
      const levelDb = this.#levelDb.value ?? (await this.#findLevel(rig));
      const curves: Float64Array[] = [];
      for (const [speaker, side] of SPEAKERS.entries()) {
        this.report(`Sweeping the ${side} speaker…`);
        const take = await this.#sweep(rig, SWEEP_SECONDS, levelDb, speaker, through);
        curves.push(levelsOf(take));
      }
      return curves;
    });
    const { player } = this.parts;
    if (this.#paused && this.#paused === player.source) player.play();
    this.#paused = undefined;
    return seat;
  }

  async #findLevel(rig: Rig): Promise<number> {
    this.report('Checking the level…');
    const level = await findSweepLevel((levelDb) => this.#sweep(rig, CHECK_SECONDS, levelDb, 0));
    if (typeof level === 'string') throw new Error(ROOM_FAULTS[level]);
    return (this.#levelDb.value = level);
  }

  async #sweep(
    rig: Rig,
    seconds: number,
    levelDb: number,
    speaker: number,
    through?: Preset,
  ): Promise<SpeakerTake | RoomFault> {
    const { sampleRate } = this.parts.player;
    const played = measuringSweep(seconds, levelDb, sampleRate);
    return judge([played], await rig.record(played, speaker, TAIL_SECONDS, through), sampleRate, 'microphone');
  }

  /** Must be reached directly from a click or a key. */
  async #withRig<T>(turn: AbortSignal, use: (rig: Rig) => Promise<T>): Promise<T> {
    const { player, hardware } = this.parts;
    const { echoCancellation, noiseSuppression, autoGainControl } = hardware.microphone;
    // An open microphone would pass its processing on to ours.
    if (player.source?.kind === 'microphone' && (echoCancellation || noiseSuppression || autoGainControl))
      player.close();
    if (player.source?.playing) (this.#paused = player.source).pause();

    const job = new AbortController();
    const failed = (message: string): void => job.abort(new Error(message));
    turn.addEventListener('abort', () => job.abort());
    const stopWatching = effect(() => {
      if (player.playing) failed('The measurement stopped, because something else began to play.');
    });
    try {
      this.report('Opening the microphone…');
      await player.wake();
      const context = player.path?.context;
      if (!context) throw new Error('The sound could not be started, so nothing was measured.');
      const rig = await openRig(context, { microphoneId: this.microphoneId, until: job.signal, failed });
      // The browser names its devices once the microphone has been allowed.
      void hardware.refresh();
      if (rig.isProcessed) throw new Error(ROOM_FAULTS.processing);
      const result = await use(rig);
      job.signal.throwIfAborted();
      return result;
    } catch (error) {
      this.forgetLevel();
      throw error;
    } finally {
      stopWatching();
      job.abort();
    }
  }
}
