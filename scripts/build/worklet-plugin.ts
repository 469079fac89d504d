import type { Plugin, Rolldown } from 'vite';
import { bundleScript } from './bundle-script.ts';

const SCRIPTS: Partial<Record<string, string>> = {
  'virtual:worklet': 'worklet/processor.ts',
  'virtual:output-worklet': 'worklet/output.ts',
};

/** The processor is one plain script, because standardized-audio-context wraps a worklet's source in a function. */
export function bundleWorklet(): Promise<Rolldown.OutputChunk> {
  return bundleScript('worklet/processor.ts');
}

/** Serves each processor's source as a string. */
export function workletPlugin(): Plugin {
  return {
    name: 'worklet',
    resolveId: (id) => (SCRIPTS[id] ? `\0${id}` : undefined),
    async load(id) {
      const path = SCRIPTS[id.slice(1)];
      if (!path) return;
      const { code, moduleIds } = await bundleScript(path);
      for (const source of moduleIds) if (!source.startsWith('\0')) this.addWatchFile(source);
      return `export default ${JSON.stringify(code)};`;
    },
  };
}
