import type { Command, Report } from '../engine/messages.js';
import type { Program } from '../engine/program.js';

interface Waiter {
  resolve: (dynamicGainsDb?: number[]) => void;
  reject: (error: Error) => void;
}

/** The main thread's end of the port: turns each report into the settling of a promise. */
export class ProcessorLink {
  /** Settles when the processor has been constructed. */
  readonly started: Promise<unknown>;
  readonly #node: AudioWorkletNode;
  #waiters: Waiter[] = [];
  /** Why nothing more can be sent. */
  #ended: Error | undefined;

  constructor(node: AudioWorkletNode) {
    this.#node = node;
    this.started = this.#nextReport();
    node.addEventListener('processorerror', (event) => this.#fail(event.message));
    node.port.onmessage = ({ data }: MessageEvent<Report>): void => {
      if (data.kind === 'done') this.#waiters.shift()?.resolve(data.dynamicGainsDb);
      else node.dispatchEvent(new ErrorEvent('processorerror', { message: data.message }));
    };
  }

  async send(program: Program, frame: number | undefined): Promise<void> {
    // A copy is made here and handed over, so that the audio thread need not make one.
    const fir = program.fir?.slice();
    await this.#ask({ kind: 'program', program: { ...program, fir }, frame }, fir ? [fir.buffer] : []);
  }

  async readDynamicGains(): Promise<number[]> {
    return (await this.#ask({ kind: 'read' }, [])) ?? [];
  }

  /** Programs still on their way resolve: whoever disposed of the node no longer cares for them. */
  close(): void {
    this.#ended ??= new Error('This equalizer node has been disposed of');
    this.#node.port.postMessage({ kind: 'dispose' } satisfies Command);
    this.#node.port.onmessage = null;
    this.#node.port.close();
    for (const { resolve } of this.#waiters.splice(0)) resolve();
  }

  #ask(command: Command, transfer: Transferable[]): Promise<number[] | undefined> {
    if (this.#ended) return Promise.reject(this.#ended);
    this.#node.port.postMessage(command, transfer);
    return this.#nextReport();
  }

  #nextReport(): Promise<number[] | undefined> {
    return new Promise((resolve, reject) => this.#waiters.push({ resolve, reject }));
  }

  #fail(message: string | undefined): void {
    this.#ended ??= new Error(`The equalizer's processor stopped${message ? `: ${message}` : ''}`);
    for (const { reject } of this.#waiters.splice(0)) reject(this.#ended);
  }
}
