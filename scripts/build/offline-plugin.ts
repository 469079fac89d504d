import { createHash } from 'node:crypto';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import type { Plugin } from 'vite';
import { bundleScript } from './bundle-script.ts';

/** Writes the service worker, with the list of the built files and a digest of their contents. */
export function offlinePlugin(): Plugin {
  return {
    name: 'offline',
    apply: 'build',
    async writeBundle({ dir = '' }) {
      const entries = await readdir(dir, { recursive: true, withFileTypes: true });
      const paths = entries
        .filter((entry) => entry.isFile())
        .map(({ parentPath, name }) => join(parentPath, name))
        .sort();
      const hash = createHash('sha256');
      for (const path of paths) hash.update(await readFile(path));
      // Some hosts redirect index.html to its folder, and a redirected response cannot answer a navigation.
      const files = paths.map((path) =>
        relative(dir, path)
          .replaceAll(sep, '/')
          .replace(/^index\.html$/, './'),
      );
      const { code } = await bundleScript('src/hosts/web/service-worker.ts', {
        BUILD: JSON.stringify({ id: hash.digest('hex').slice(0, 16), files }),
      });
      await writeFile(join(dir, 'service-worker.js'), code);
    },
  };
}
