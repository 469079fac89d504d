import { createHash } from 'node:crypto';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import type { Plugin } from 'vite';
import { bundleScript } from './bundle-script.ts';
import type { Contents } from './contents.ts';

/** Large, and needed by few. The files that hold them are left out of the install, and cached at first use. */
const RARE_PACKAGES = ['@audio/decode-eac3', '@mediabunny/aac-encoder'];

/** Writes the service worker, with the list of the built files and a digest of their contents. */
export function offlinePlugin(contents: Contents): Plugin {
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
      const rareFiles = contents.packages.flatMap((each) => (RARE_PACKAGES.includes(each.name) ? [...each.files] : []));
      const { code } = await bundleScript('src/hosts/web/service-worker.ts', {
        BUILD: JSON.stringify({
          id: hash.digest('hex').slice(0, 16),
          files: files.filter((file) => !rareFiles.includes(file)),
          rareFiles,
        }),
      });
      await writeFile(join(dir, 'service-worker.js'), code);
    },
  };
}
