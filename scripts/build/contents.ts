import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';

const NODE_MODULES = join(import.meta.dirname, '../../node_modules');

/** Modules that a tool writes into the bundle, by the package that their code comes from. */
const GENERATED: [id: RegExp, name: string][] = [
  [/^\0virtual:(kernel|limiter)$/, 'assemblyscript'],
  [/^\0?(vite\/|__vite)/, 'vite'],
  [/^\0?(rolldown[/:]|@oxc-project)/, 'rolldown'],
];

export interface BundledPackage {
  name: string;
  folder: string;
  /** The built files that hold some of it. */
  files: Set<string>;
  hasWebAssembly: boolean;
}

/** What a plugin says of a module that it has bundled by itself. */
export interface InnerBundle {
  innerModuleIds?: string[];
}

/** Which packages a build has really put into its files, after tree shaking. */
export class Contents {
  readonly #byFolder = new Map<string, BundledPackage>();

  get packages(): BundledPackage[] {
    return [...this.#byFolder.values()].sort((a, b) => a.name.localeCompare(b.name, 'en'));
  }

  /** Give one to the build, ahead of the plugins that read `packages`, and one to its workers' builds. */
  recorder(): Plugin {
    const add = this.#add.bind(this);
    return {
      name: 'contents',
      generateBundle(_options, bundle) {
        for (const output of Object.values(bundle)) {
          if (output.type === 'asset') {
            for (const path of output.originalFileNames) add(resolve(path), output.fileName, '');
            continue;
          }
          for (const [id, { code }] of Object.entries(output.modules)) {
            if (!code) continue;
            const { innerModuleIds = [] } = (this.getModuleInfo(id)?.meta ?? {}) as InnerBundle;
            for (const each of [id, ...innerModuleIds]) add(each, output.fileName, code);
          }
        }
      },
    };
  }

  #add(id: string, file: string, code: string): void {
    const tool = GENERATED.find(([pattern]) => pattern.test(id))?.[1];
    const path = tool ? join(NODE_MODULES, tool, 'index.js') : id;
    const [, folder, name] = /^\0?(.*\/node_modules\/((?:@[^/]+\/)?[^/]+))\//.exec(path.replaceAll('\\', '/')) ?? [];
    if (!folder) return;
    const found = this.#byFolder.get(folder) ?? { name, folder, files: new Set(), hasWebAssembly: false };
    this.#byFolder.set(folder, found);
    found.files.add(file);
    // A module in base64 starts with AGFzbQ.
    found.hasWebAssembly ||= /\.wasm($|\?)/.test(id) || /\bWebAssembly\.|AGFzbQ/.test(code);
  }
}
