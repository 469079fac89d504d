import { AudioContext, type IGainNode } from 'standardized-audio-context';
import type { Reading } from '../analysis/meters.js';
import { LIMITER_DELAY_FRAMES } from '../engine/program-layout.js';
import { messageOf } from '../preset/check.js';
import type { PresetInput } from '../preset/preset.js';
import { nativeOf } from './devices.js';
import type { StandardizedEqualizerNode } from './equalizer-node.js';
import type { Output } from './output.js';
import { LOOPS } from './sources/loops.js';
import type { Context, Opener, Source, SourceListener } from './sources/source.js';

const MUTE_SECONDS = 0.01;
/** A context that has not started in this time is not going to. */
const START_MS = 2000;

const STALLS = {
  suspended: 'The browser is holding the sound back. Check that speakers or headphones are connected, then resume.',
  interrupted: 'The sound was interrupted, by a call or another app. Resume when that has finished.',
};

/** source → input → equalizer → output (meters, limiter) → monitor → speakers */
export interface SignalPath {
  context: Context;
  input: IGainNode<Context>;
  equalizer: StandardizedEqualizerNode<Context>;
  output: Output;
  monitor: IGainNode<Context>;
}

export interface PlayerListener extends SourceListener {
  /** Something should be playing but the context does not run, or, without a message, that is over. */
  stalled(message?: string): void;
  metered(reading: Reading): void;
}

/** Plays one source at a time through the equalizer. Nothing here throws: failures go to the listener. */
export class Player {
  path: SignalPath | undefined;
  source: Source | undefined;
  /** Whether the equalized sound reaches the speakers. */
  monitoring = true;

  readonly #listener: PlayerListener;
  #context: Context | undefined;
  #output: Output | undefined;
  #starting: Promise<SignalPath> | undefined;
  #preset: PresetInput = {};
  #limiting = true;
  /** Counts calls of `open`, so that a slow one cannot replace a later one. */
  #opened = 0;
  #stallTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(listener: PlayerListener) {
    this.#listener = listener;
  }

  get playing(): boolean {
    return this.source?.playing === true && this.path?.context.state === 'running';
  }

  /** From the source's device to the speakers, as far as the browser tells. */
  get latencySeconds(): number {
    if (!this.#context) return 0;
    const { baseLatency, outputLatency = 0, sampleRate } = nativeOf(this.#context);
    return (
      (this.source?.latencySeconds ?? 0) +
      (LIMITER_DELAY_FRAMES + (this.path?.equalizer.latencyFrames ?? 0)) / sampleRate +
      baseLatency +
      outputLatency
    );
  }

  setPreset(preset: PresetInput): void {
    this.#preset = preset;
    this.path?.equalizer.setPreset(preset).catch(this.#fail);
  }

  setLimiting(on: boolean): void {
    if (on !== this.#limiting) this.#output?.setLimiting(on);
    this.#limiting = on;
  }

  /** Plays a new source, and returns whether it could. If not, what was playing keeps playing. */
  async open(opener: Opener): Promise<boolean> {
    const turn = ++this.#opened;
    try {
      const { context, input, output } = await this.#start();
      const source: Source = await opener(context, {
        changed: () => this.#listener.changed(),
        warned: (message) => this.#listener.warned(message),
        failed: (message) => source === this.source && this.#drop(message),
      });
      if (turn !== this.#opened) {
        source.close();
        return false;
      }
      this.source?.close();
      this.source = source;
      this.setMonitoring(source.whyMuted === undefined, 0);
      output.resetMeters();
      source.output.connect(input);
      source.play();
      this.#watchForStall();
      return true;
    } catch (error) {
      if (turn === this.#opened) this.#fail(error);
      return false;
    }
  }

  /** Plays or pauses. With no source yet, it plays the demo. */
  async toggle(): Promise<void> {
    const { source } = this;
    if (!source) return void (await this.open(LOOPS.demo));
    if (this.playing) return source.pause();
    await this.wake();
    if (source === this.source) source.play();
  }

  /** Starts or resumes the context. Must be reached directly from a click or a key, or the browser may refuse. */
  async wake(): Promise<void> {
    await this.#start().catch(this.#fail);
    this.#watchForStall();
  }

  close(): void {
    this.source?.close();
    this.source = undefined;
    this.#listener.changed();
  }

  setMonitoring(on: boolean, seconds = MUTE_SECONDS): void {
    this.monitoring = on;
    this.path?.monitor.gain.setTargetAtTime(on ? 1 : 0, this.path.context.currentTime, Math.max(seconds, 1e-4));
    this.#listener.changed();
  }

  /** `id` is empty for the system's default. Rejects if the device cannot be used. */
  async setOutputDevice(id: string): Promise<void> {
    await nativeOf((await this.#start()).context).setSinkId?.(id);
  }

  async #start(): Promise<SignalPath> {
    if (!isSecureContext)
      throw new Error('Browsers only process sound on secure pages. Open this one over HTTPS, or from localhost.');
    const context = (this.#context ??= new AudioContext({ latencyHint: 'interactive' }));
    context.onstatechange = (): void => this.#watchForStall();
    // A refusal shows as a stall.
    context.resume().catch(() => undefined);
    this.#starting ??= this.#connect(context).catch((error: unknown) => {
      this.#starting = undefined;
      throw error;
    });
    return this.#starting;
  }

  #watchForStall(): void {
    const isRunning = (): boolean => this.#context?.state === 'running';
    const check = (): void => {
      if (isRunning() || !this.source?.playing) return;
      this.#listener.stalled(
        (this.#context?.state as string) === 'interrupted' ? STALLS.interrupted : STALLS.suspended,
      );
    };
    clearTimeout(this.#stallTimer);
    if (isRunning()) this.#listener.stalled();
    else this.#stallTimer = setTimeout(check, START_MS);
    this.#listener.changed();
  }

  async #connect(context: Context): Promise<SignalPath> {
    // The kernel is nearly half of the app, and is not needed until something plays.
    const [{ createEqualizerNode }, { createOutput }] = await Promise.all([
      import('./equalizer-node.js'),
      import('./output.js'),
    ]);
    const output = (this.#output ??= await createOutput(context, (reading) => this.#listener.metered(reading)));
    const equalizer = await createEqualizerNode(context, { preset: this.#preset });
    const [input, monitor] = [context.createGain(), context.createGain()];
    input.connect(equalizer).connect(output.node).connect(monitor).connect(context.destination);
    equalizer.addEventListener('processorerror', ({ message }) => {
      equalizer.dispose();
      output.node.disconnect();
      this.path = this.#starting = undefined;
      this.#drop(
        `The equalizer stopped${message ? `: ${message}` : ''}. Your settings are safe; press Play to start it again.`,
      );
    });
    this.path = { context, input, equalizer, output, monitor };
    output.setLimiting(this.#limiting);
    // The preset may have changed while the worklet loaded.
    this.setPreset(this.#preset);
    return this.path;
  }

  #drop(message: string): void {
    this.close();
    this.#listener.failed(message);
  }

  readonly #fail = (error: unknown): void => this.#listener.failed(messageOf(error));
}
