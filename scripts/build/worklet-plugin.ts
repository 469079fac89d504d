import type { Plugin } from 'vite';
import { bundleScript } from './bundle-script.ts';
import type { InnerBundle } from './contents.ts';

const SCRIPTS: Partial<Record<string, string>> = {
  'virtual:worklet': 'worklet/processor.ts',
  'virtual:designer': 'worklet/designer.ts',
  'virtual:output-worklet': 'worklet/output.ts',
};

/** `lattice-eq/worklet.js`: the processor in a worklet, and the designer in a worker, so that a page serves one file. */
export async function standaloneWorklet(): Promise<string> {
  const [processor, designer] = [await bundleScript('worklet/processor.ts'), await bundleScript('worklet/designer.ts')];
  return `if (globalThis.registerProcessor) {\n${processor.code}} else {\n${designer.code}}\n`;
}

/** Serves each as a string. They are plain scripts, because standardized-audio-context wraps a worklet's source in a function. */
export function workletPlugin(): Plugin {
  return {
    name: 'worklet',
    resolveId: (id) => (SCRIPTS[id] ? `\0${id}` : undefined),
    async load(id) {
      const path = SCRIPTS[id.slice(1)];
      if (!path) return;
      const { code, moduleIds } = await bundleScript(path);
      for (const source of moduleIds) if (!source.startsWith('\0')) this.addWatchFile(source);
      const meta = { innerModuleIds: moduleIds } satisfies InnerBundle;
      return { code: `export default ${JSON.stringify(code)};`, meta };
    },
  };
}
