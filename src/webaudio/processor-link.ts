import type { Answer, Command, Report } from '../engine/messages.js';

/** The main thread's end of the port: turns each report into the settling of a promise. */
export class ProcessorLink {
  /** Settles when the processor has been constructed. */
  readonly started: Promise<unknown>;
  readonly #node: AudioWorkletNode;
  readonly #waiters: ((answer: Answer | Promise<Answer>) => void)[] = [];
  #failure: Error | undefined;
  #isClosed = false;

  constructor(node: AudioWorkletNode) {
    this.#node = node;
    this.started = this.#nextReport();
    node.addEventListener('processorerror', ({ message }) => {
      this.#failure ??= new Error(`The equalizer's processor stopped${message ? `: ${message}` : ''}`);
      this.#settleAll();
    });
    node.port.onmessage = ({ data }: MessageEvent<Report>): void => {
      if (data.kind === 'done') this.#waiters.shift()?.(data);
      else node.dispatchEvent(new ErrorEvent('processorerror', { message: data.message }));
    };
  }

  get isOpen(): boolean {
    return !this.#isClosed && !this.#failure;
  }

  checkIsOpen(): void {
    if (!this.isOpen) throw this.#failure ?? new Error('This equalizer node has been disposed of');
  }

  /** Of a command that was on its way when the link ended. Whoever disposed of the node no longer cares for it. */
  outcome(): Promise<Answer> {
    return this.#failure ? Promise.reject(this.#failure) : Promise.resolve({});
  }

  /** A program's FIR is handed over, so that the audio thread need not copy it. */
  ask(command: Command): Promise<Answer> {
    if (!this.isOpen) return this.outcome();
    const fir = command.kind === 'program' ? command.program.fir : undefined;
    this.#node.port.postMessage(command, fir ? [fir.buffer] : []);
    return this.#nextReport();
  }

  close(): void {
    this.#isClosed = true;
    this.#node.port.postMessage({ kind: 'dispose' } satisfies Command);
    this.#node.port.onmessage = null;
    this.#node.port.close();
    this.#settleAll();
  }

  #nextReport(): Promise<Answer> {
    return new Promise((resolve) => this.#waiters.push(resolve));
  }

  #settleAll(): void {
    for (const resolve of this.#waiters.splice(0)) resolve(this.outcome());
  }
}
