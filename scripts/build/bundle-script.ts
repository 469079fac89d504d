import { join } from 'node:path';
import { build, type Rolldown } from 'vite';
import { BUILD_TARGET } from '../supported-browsers.ts';

/** Bundles a source file, given from the project's root, as one script with no imports or exports. */
export async function bundleScript(path: string, define: Record<string, string> = {}): Promise<Rolldown.OutputChunk> {
  const entry = join(import.meta.dirname, '../..', path);
  const [{ output }] = (await build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    define,
    build: { write: false, target: BUILD_TARGET, lib: { entry, formats: ['iife'], name: 'unused' } },
  })) as Rolldown.RolldownOutput[];
  return output[0];
}
