import type { DesignJobs, DesignRequest } from '../engine/design-jobs.js';

const IDLE_MS = 20_000;

let scriptUrl: string | URL | undefined;
let blobUrl: string | undefined;

/** A page whose policy forbids `blob:` scripts serves `worklet.js`, which is the designer's script too. */
export function useDesignerAt(url: string | URL): void {
  scriptUrl = url;
}

async function startWorker(): Promise<Worker> {
  // A worker's script must be of the page's own origin, which a worklet's need not.
  if (scriptUrl && new URL(scriptUrl, document.baseURI).origin === location.origin) return new Worker(scriptUrl);
  const { default: source } = await import('virtual:designer');
  return new Worker((blobUrl ??= URL.createObjectURL(new Blob([source], { type: 'text/javascript' }))));
}

/** Runs design jobs in a worker, one at a time. Where the page may not start one, they run on its own thread. */
export class Designer {
  #worker: Worker | undefined;
  #isRefused = false;
  #last: Promise<unknown> = Promise.resolve();
  #idleTimer: ReturnType<typeof setTimeout> | undefined;

  run<Name extends keyof DesignJobs>(
    name: Name,
    ...inputs: Parameters<DesignJobs[Name]>
  ): Promise<ReturnType<DesignJobs[Name]>> {
    const result = this.#last.then(() => this.#run([name, ...inputs]));
    this.#last = result.catch(() => undefined);
    return result as Promise<ReturnType<DesignJobs[Name]>>;
  }

  async #run(request: DesignRequest): Promise<unknown> {
    clearTimeout(this.#idleTimer);
    try {
      if (!this.#isRefused) return await this.#ask((this.#worker ??= await startWorker()), request);
    } catch {
      this.#isRefused = true;
      this.#end();
    }
    return (await import('../engine/design-jobs.js')).runDesignJob(request);
  }

  #ask(worker: Worker, request: DesignRequest): Promise<unknown> {
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }): void => {
        this.#idleTimer = setTimeout(() => this.#end(), IDLE_MS);
        resolve(data);
      };
      worker.onerror = (event): void => {
        event.preventDefault();
        reject(new Error('The worker failed'));
      };
      worker.postMessage(request);
    });
  }

  #end(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
