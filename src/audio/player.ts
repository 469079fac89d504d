import { AudioContext, type IGainNode } from 'standardized-audio-context';
import type { PresetInput } from '../preset/preset.js';
import type { StandardizedEqualizerNode } from './equalizer-node.js';
import { openDemo } from './sources/demo.js';
import type { Context, Source, SourceListener } from './sources/source.js';

const MUTE_SECONDS = 0.01;

/** source → input → equalizer → monitor → speakers */
export interface SignalPath {
  context: Context;
  input: IGainNode<Context>;
  equalizer: StandardizedEqualizerNode<Context>;
  monitor: IGainNode<Context>;
}

export type Opener = (context: Context, listener: SourceListener) => Source | Promise<Source>;

/** Plays one source at a time through the equalizer. Nothing here throws: failures go to the listener. */
export class Player {
  path: SignalPath | undefined;
  source: Source | undefined;
  /** Whether the equalized sound reaches the speakers. */
  monitoring = true;

  readonly #listener: SourceListener;
  #context: Context | undefined;
  #starting: Promise<SignalPath> | undefined;
  #preset: PresetInput = {};
  /** Counts calls of `open`, so that a slow one cannot replace a later one. */
  #opened = 0;

  constructor(listener: SourceListener) {
    this.#listener = listener;
  }

  get playing(): boolean {
    return this.source?.playing === true && this.path?.context.state === 'running';
  }

  setPreset(preset: PresetInput): void {
    this.#preset = preset;
    this.path?.equalizer.setPreset(preset).catch(this.#fail);
  }

  /** Plays a new source. If it cannot be opened, what was playing keeps playing. */
  async open(opener: Opener): Promise<void> {
    const turn = ++this.#opened;
    try {
      const { context, input } = await this.#start();
      const source: Source = await opener(context, {
        changed: () => this.#listener.changed(),
        failed: (message) => source === this.source && this.#drop(message),
      });
      if (turn !== this.#opened) return source.close();
      this.#closeSource();
      this.source = source;
      // An open microphone beside speakers howls, so it is first seen and not heard.
      this.setMonitoring(source.kind !== 'microphone', 0);
      source.output.connect(input);
      await source.play();
    } catch (error) {
      if (turn === this.#opened) this.#fail(error);
    }
  }

  /** Plays or pauses. With no source yet, it plays the demo. */
  async toggle(): Promise<void> {
    const { source } = this;
    if (!source) return this.open(openDemo);
    if (this.playing) return source.pause();
    await this.#start()
      .then(() => source.play())
      .catch(this.#fail);
  }

  setMonitoring(on: boolean, seconds = MUTE_SECONDS): void {
    this.monitoring = on;
    this.path?.monitor.gain.setTargetAtTime(on ? 1 : 0, this.path.context.currentTime, Math.max(seconds, 1e-4));
    this.#listener.changed();
  }

  /** Must be reached directly from a click or a key, or the browser keeps the context suspended. */
  async #start(): Promise<SignalPath> {
    const context = (this.#context ??= new AudioContext({ latencyHint: 'interactive' }));
    context.onstatechange = (): void => this.#listener.changed();
    context.resume().catch(this.#fail);
    this.#starting ??= this.#connect(context).catch((error: unknown) => {
      this.#starting = undefined;
      throw error;
    });
    return this.#starting;
  }

  async #connect(context: Context): Promise<SignalPath> {
    // The kernel is nearly half of the app, and is not needed until something plays.
    const { createEqualizerNode } = await import('./equalizer-node.js');
    const equalizer = await createEqualizerNode(context, { preset: this.#preset });
    const [input, monitor] = [context.createGain(), context.createGain()];
    input.connect(equalizer).connect(monitor).connect(context.destination);
    equalizer.addEventListener('processorerror', ({ message }) => {
      equalizer.dispose();
      this.path = this.#starting = undefined;
      this.#drop(
        `The equalizer stopped${message ? `: ${message}` : ''}. Your settings are safe; press Play to start it again.`,
      );
    });
    this.path = { context, input, equalizer, monitor };
    // The preset may have changed while the worklet loaded.
    this.setPreset(this.#preset);
    return this.path;
  }

  #closeSource(): void {
    this.source?.close();
    this.source?.output.disconnect();
    this.source = undefined;
  }

  #drop(message: string): void {
    this.#closeSource();
    this.#listener.failed(message);
  }

  readonly #fail = (error: unknown): void =>
    this.#listener.failed(error instanceof Error ? error.message : String(error));
}
