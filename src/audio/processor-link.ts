import type { Command, Report } from '../engine/messages.js';

interface Waiter {
  resolve: () => void;
  reject: (error: Error) => void;
}

/** The main thread's end of the port: turns each report into the settling of a promise. */
export class ProcessorLink {
  /** Settles when the processor has been constructed. */
  readonly started: Promise<void>;
  readonly #node: AudioWorkletNode;
  #waiters: Waiter[] = [];
  /** Why nothing more can be sent. */
  #ended: Error | undefined;

  constructor(node: AudioWorkletNode) {
    this.#node = node;
    this.started = this.#nextReport();
    node.addEventListener('processorerror', (event) => this.#fail(event.message));
    node.port.onmessage = ({ data }: MessageEvent<Report>): void => {
      if (data.kind === 'done') this.#waiters.shift()?.resolve();
      else node.dispatchEvent(new ErrorEvent('processorerror', { message: data.message }));
    };
  }

  send(program: Float64Array, frame: number | undefined): Promise<void> {
    if (this.#ended) return Promise.reject(this.#ended);
    this.#node.port.postMessage({ kind: 'program', program, frame } satisfies Command);
    return this.#nextReport();
  }

  /** Programs still on their way resolve: whoever disposed of the node no longer cares for them. */
  close(): void {
    this.#ended ??= new Error('This equalizer node has been disposed of');
    this.#node.port.postMessage({ kind: 'dispose' } satisfies Command);
    this.#node.port.onmessage = null;
    this.#node.port.close();
    for (const { resolve } of this.#waiters.splice(0)) resolve();
  }

  #nextReport(): Promise<void> {
    return new Promise((resolve, reject) => this.#waiters.push({ resolve, reject }));
  }

  #fail(message: string | undefined): void {
    this.#ended ??= new Error(`The equalizer's processor stopped${message ? `: ${message}` : ''}`);
    for (const { reject } of this.#waiters.splice(0)) reject(this.#ended);
  }
}
