// Playwright's global setup. Without a sound device Firefox never starts a live context, so on Linux it
// gets a PulseAudio server of its own, which plays to nowhere.
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { obtainProgram } from '../../scripts/system-packages.js';

export default async function () {
  const command = process.platform === 'linux' && obtainProgram('pulseaudio');
  if (!command) return undefined;
  const folder = mkdtempSync(join(tmpdir(), 'lattice-eq-pulse-'));
  const socket = join(folder, 'socket');
  const modules = ['module-null-sink rate=48000', `module-native-protocol-unix socket=${socket} auth-anonymous=1`];
  const server = spawn(
    command,
    ['-n', '--exit-idle-time=-1', '--use-pid-file=no', ...modules.flatMap((module) => ['-L', module])],
    {
      env: { ...process.env, PULSE_RUNTIME_PATH: folder, PULSE_STATE_PATH: folder, HOME: folder },
      stdio: 'ignore',
    },
  );
  for (let tries = 0; tries < 100 && !existsSync(socket); tries++) await setTimeout(50);
  process.env.LATTICE_EQ_PULSE_SERVER = `unix:${socket}`;
  return () => {
    server.kill();
    rmSync(folder, { recursive: true, force: true });
  };
}
