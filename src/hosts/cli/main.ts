#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { serve } from './static-server.js';

/** Browsers keep saved presets by origin, so the port stays the same from run to run. */
const DEFAULT_PORT = 4180;

const USAGE = `Usage: lattice-eq [--port N]

Serves Lattice EQ on localhost and prints its URL.
  --port N   the port: ${DEFAULT_PORT} by default, 0 for any free one`;

async function main(): Promise<void> {
  const { values } = parseArgs({ options: { port: { type: 'string' }, help: { type: 'boolean', short: 'h' } } });
  if (values.help) return console.log(USAGE);
  const { port = String(DEFAULT_PORT) } = values;
  if (!/^\d+$/.test(port) || Number(port) > 65535)
    throw new Error(`--port must be a whole number from 0 to 65535, not "${port}"`);

  const app = fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url));
  const { url } = await serve(app, Number(port)).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EADDRINUSE' ? new Error(`port ${port} is in use. Choose another with --port`) : error;
  });
  console.log(`Lattice EQ is at ${url}`);
}

main().catch((error: Error) => {
  console.error(`lattice-eq: ${error.message}\n\n${USAGE}`);
  process.exitCode = 1;
});
