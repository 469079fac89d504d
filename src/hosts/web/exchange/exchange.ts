import { helperOf } from '../../../live/workers.js';
import type { Exchange } from './exchange.worker.js';

/** The worker starts when this module is first loaded, which is on demand. */
export const exchange = helperOf<Exchange>(
  new Worker(new URL('./exchange.worker.ts', import.meta.url), { type: 'module' }),
);
