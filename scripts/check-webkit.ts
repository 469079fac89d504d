// Runs the null test in WebKitGTK, through plain WebDriver. It has no relaxed SIMD, so this checks the other kernel.
import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '../src/hosts/cli/static-server.ts';
import { onPath } from './system-packages.ts';

const PORT = 4455;
const NULL_DB = -120;

if (!onPath('WebKitWebDriver') || !onPath('xvfb-run'))
  throw new Error('Install WebKitGTK first: sudo apt-get install webkit2gtk-driver xvfb xauth');

async function command<T>(method: string, path: string, body?: object): Promise<T> {
  const response = await fetch(`http://127.0.0.1:${PORT}${path}`, {
    method,
    body: body && JSON.stringify(body),
    signal: AbortSignal.timeout(60_000),
  });
  const { value } = (await response.json()) as { value: T };
  if (!response.ok) throw new Error(JSON.stringify(value));
  return value;
}

const { server, url } = await serve('.', 0);
const driver = spawn('xvfb-run', ['-a', 'WebKitWebDriver', `--port=${PORT}`], { stdio: 'ignore', detached: true });
try {
  for (let tries = 0; tries < 50 && !(await command('GET', '/status').catch(() => false)); tries++) await sleep(200);
  const { sessionId, capabilities } = await command<{ sessionId: string; capabilities: { browserVersion: string } }>(
    'POST',
    '/session',
    { capabilities: {} },
  );
  await command('POST', `/session/${sessionId}/url`, { url: `${url}e2e/support/audio.html` });
  for (const structure of ['transposed', 'lattice']) {
    const script = 'return kit.nullTest(arguments[0])';
    const { levelDb, residueDb } = await command<{ levelDb: number; residueDb: number }>(
      'POST',
      `/session/${sessionId}/execute/sync`,
      { script, args: [structure] },
    );
    console.log(
      `WebKitGTK ${capabilities.browserVersion}, ${structure}: output ${levelDb.toFixed(0)} dBFS, residue ${residueDb.toFixed(0)} dBFS`,
    );
    if (!(levelDb > -15 && residueDb < NULL_DB)) process.exitCode = 1;
  }
  await command('DELETE', `/session/${sessionId}`);
} finally {
  if (driver.pid) process.kill(-driver.pid);
  server.close();
}
