import { wrap, type Remote } from 'comlink';

export interface Helper<Api> {
  remote: Remote<Api>;
  /** Settles as `call` does, or rejects if the worker does not start. Without this, a call would wait for ever. */
  ask<T>(call: Promise<T>): Promise<T>;
  end(): void;
}

export function helperOf<Api>(worker: Worker): Helper<Api> {
  const waiting = new Set<(error: Error) => void>();
  let failure: Error | undefined;
  worker.onerror = ({ message }): void => {
    failure = new Error(
      `A part of the app did not start${message ? ` (${message})` : ''}. Check the connection, and reload the page.`,
    );
    for (const reject of waiting) reject(failure);
  };
  return {
    remote: wrap<Api>(worker),
    ask: (call) =>
      new Promise((resolve, reject) => {
        if (failure) return reject(failure);
        waiting.add(reject);
        void call.then(resolve, reject).finally(() => waiting.delete(reject));
      }),
    end: () => worker.terminate(),
  };
}
