// Installs the dependencies if they are missing or the lock file has changed. Plain JavaScript, because
// it runs before anything that could compile TypeScript is there.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const INSTALLED = 'node_modules/.package-lock.json';

/** @type {(path: string) => Record<string, { version?: string, optional?: boolean }>} */
const packagesOf = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {});

const installed = packagesOf(INSTALLED);
const isMissing = Object.entries(packagesOf('package-lock.json')).some(
  ([path, { version, optional }]) => path !== '' && !optional && installed[path]?.version !== version,
);
if (isMissing) execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
