import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = 'test/released';

/** See the README in that folder. */
export const RELEASES = readdirSync(FOLDER)
  .filter((name) => /^\d/.test(name))
  .map((version) => ({ version, read: (name) => readFileSync(join(FOLDER, version, name), 'utf8') }));
