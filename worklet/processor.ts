import { Driver } from '../src/engine/driver.js';
import { PROCESSOR_NAME, type Command, type ProcessorOptions, type Report } from '../src/engine/messages.js';
import { messageOf } from '../src/preset/check.js';

/** Shared by every equalizer in the context. */
let kernelModule: WebAssembly.Module | undefined;

class EqualizerProcessor extends AudioWorkletProcessor {
  #driver: Driver | undefined;

  constructor({ processorOptions }: AudioWorkletNodeOptions) {
    super();
    const { kernel, channels, program } = processorOptions as ProcessorOptions;
    this.#attempt(() => {
      kernelModule ??= new WebAssembly.Module(kernel);
      this.#driver = new Driver(new WebAssembly.Instance(kernelModule), { sampleRate, channels }, program);
      return undefined;
    });
    this.port.onmessage = ({ data }: MessageEvent<Command>): void => this.#attempt(() => this.#obey(data));
  }

  /** Stays alive without an input, so that tails ring out and a source can be connected later. */
  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const driver = this.#driver;
    if (driver === undefined) return false;
    driver.process(inputs[0], outputs[0], driver.hasSchedule ? currentFrame : 0);
    return true;
  }

  /** Returns the answer to a `read`. */
  #obey(command: Command): number[] | undefined {
    if (command.kind === 'read') return this.#driver?.dynamicGainsDb();
    if (command.kind === 'dispose') {
      this.#driver = undefined;
      this.port.close();
    } else if (command.frame === undefined) {
      this.#driver?.submit(command.program);
    } else {
      this.#driver?.schedule(command.program, command.frame);
    }
    return undefined;
  }

  /** Browsers tell the page little or nothing about an exception here, so it goes through the port. */
  #attempt(action: () => number[] | undefined): void {
    let report: Report;
    try {
      report = { kind: 'done', dynamicGainsDb: action() };
    } catch (error) {
      this.#driver = undefined;
      report = { kind: 'failed', message: messageOf(error) };
    }
    this.port.postMessage(report);
  }
}

// Through globalThis, to pass by the wrapper of standardized-audio-context, which allocates in every call.
globalThis.registerProcessor(PROCESSOR_NAME, EqualizerProcessor);
