import type { Plugin, Rolldown } from 'vite';
import { bundleScript } from './bundle-script.ts';

const ID = 'virtual:worklet';

/** The processor is one plain script, because standardized-audio-context wraps a worklet's source in a function. */
export function bundleWorklet(): Promise<Rolldown.OutputChunk> {
  return bundleScript('worklet/processor.ts');
}

/** Serves `virtual:worklet`: the processor's source as a string. */
export function workletPlugin(): Plugin {
  return {
    name: 'worklet',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    async load(id) {
      if (id !== `\0${ID}`) return;
      const { code, moduleIds } = await bundleWorklet();
      for (const source of moduleIds) if (!source.startsWith('\0')) this.addWatchFile(source);
      return `export default ${JSON.stringify(code)};`;
    },
  };
}
