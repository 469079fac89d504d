import type * as Standardized from 'standardized-audio-context';
import workletSource from 'virtual:worklet';
import type { ChangeOptions } from '../engine/engine.js';
import { kernelBytes } from '../engine/kernel-bytes.js';
import { PROCESSOR_NAME, type ProcessorOptions } from '../engine/messages.js';
import { checkChannels, compileProgram } from '../engine/program.js';
import { checkNumber, checkObject, checkSampleRate } from '../preset/check.js';
import type { PresetInput } from '../preset/preset.js';
import { ProcessorLink } from './processor-link.js';

export interface EqualizerNodeOptions {
  /** Flat if left out. */
  preset?: PresetInput;
  /** 1 to 8; 2 if left out. Any input is mixed up or down to this many. */
  channels?: number;
  /** Where a copy of `lattice-eq/worklet.js` is served, for a page whose CSP forbids `blob:` scripts. */
  workletUrl?: string | URL;
}

export interface ScheduleOptions extends ChangeOptions {
  /** When the change starts, on the context's clock, to the frame. Left out or past, it starts at once. */
  atTime?: number;
}

/** What an equalizer node adds to an AudioWorkletNode. */
export interface EqualizerControls {
  /** Moves to `preset` without a click. Resolves once the processor has it; rejects a bad preset and changes nothing. */
  setPreset(preset: PresetInput, options?: ScheduleOptions): Promise<void>;
  /** How far the output lags the input under the last preset given: 0, except in linear phase. */
  readonly latencyFrames: number;
  /** For each band, what its `dynamic` setting adds to its gain just now. */
  getDynamicGainsDb(): Promise<number[]>;
  /** Disconnects the node and lets its processor go. */
  dispose(): void;
}

/** An equalizer in a native context. If its processor fails it falls silent and fires `processorerror`. */
export type EqualizerNode = AudioWorkletNode & EqualizerControls;

/** An equalizer in a standardized-audio-context context. */
export type StandardizedEqualizerNode<Context extends Standardized.TContext> = Standardized.IAudioWorkletNode<Context> &
  EqualizerControls;

/** Creates an equalizer in a live or offline context, native or standardized. It starts settled on its preset. */
export function createEqualizerNode(context: BaseAudioContext, options?: EqualizerNodeOptions): Promise<EqualizerNode>;
export function createEqualizerNode<Context extends Standardized.TContext>(
  context: Context,
  options?: EqualizerNodeOptions,
): Promise<StandardizedEqualizerNode<Context>>;
export async function createEqualizerNode(
  anyContext: object,
  options: EqualizerNodeOptions = {},
): Promise<EqualizerControls> {
  // The two kinds of context differ in their types, not in what is used of them here.
  const context = checkObject(anyContext, 'context') as unknown as BaseAudioContext;
  checkObject(options, 'options');
  const { preset: firstPreset = {}, channels = 2, workletUrl } = options;
  const format = { sampleRate: checkSampleRate(context.sampleRate), channels: checkChannels(channels) };
  const processorOptions: ProcessorOptions = {
    kernel: kernelBytes(),
    channels,
    program: compileProgram(firstPreset, format),
  };

  await loadWorklet(context, workletUrl);
  const WorkletNode = await nodeClassFor(context);
  const node = new WorkletNode(context, PROCESSOR_NAME, {
    channelCount: channels,
    channelCountMode: 'explicit',
    outputChannelCount: [channels],
    processorOptions,
  });
  const link = new ProcessorLink(node);
  await link.started;
  // An open port would keep a finished context, and with it the kernel's memory, from being collected.
  const release = (): void => void (context.state === 'closed' && link.close());
  context.addEventListener('statechange', release);

  const controls = Object.assign(node, {
    latencyFrames: processorOptions.program.latencyFrames,
    getDynamicGainsDb: () => link.readDynamicGains(),
    async setPreset(preset, { atTime, rampSeconds } = {}) {
      const frame =
        atTime === undefined ? undefined : Math.round(checkNumber(atTime, 'atTime', [0, Infinity]) * format.sampleRate);
      const program = compileProgram(preset, format, rampSeconds);
      controls.latencyFrames = program.latencyFrames;
      await link.send(program, frame);
    },
    dispose() {
      node.disconnect();
      context.removeEventListener('statechange', release);
      link.close();
    },
  } satisfies EqualizerControls);
  return controls;
}

/** Only a page that made a standardized context loads that library. */
async function nodeClassFor(context: BaseAudioContext): Promise<typeof AudioWorkletNode> {
  const isNative = Object.prototype.toString.call(context).endsWith('AudioContext]');
  if (isNative) return AudioWorkletNode;
  const { AudioWorkletNode: StandardizedNode } = await import('standardized-audio-context');
  return StandardizedNode as unknown as typeof AudioWorkletNode;
}

const loadedWorklets = new WeakMap<BaseAudioContext, Promise<void>>();
let blobUrl: string | undefined;

function loadWorklet(context: BaseAudioContext, workletUrl: string | URL | undefined): Promise<void> {
  const worklet = context.audioWorklet as AudioWorklet | undefined;
  if (!worklet) throw new Error('This context has no AudioWorklet. Serve the page over HTTPS or from localhost');

  let loaded = loadedWorklets.get(context);
  if (!loaded) {
    const url = workletUrl ?? (blobUrl ??= URL.createObjectURL(new Blob([workletSource], { type: 'text/javascript' })));
    loaded = worklet.addModule(String(url)).catch((cause: unknown) => {
      loadedWorklets.delete(context);
      const advice = workletUrl
        ? ` from ${String(url)}`
        : '. If a Content Security Policy forbids blob: scripts, pass workletUrl';
      throw new Error(`The equalizer's worklet could not be loaded${advice}`, { cause });
    });
    loadedWorklets.set(context, loaded);
  }
  return loaded;
}
