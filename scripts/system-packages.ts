// Finds the programs that tests need, and installs them where that is possible without asking: as root on Debian.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function onPath(...commands: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command))).find((path) => existsSync(path));
}

export const CAN_USE_APT = process.getuid?.() === 0 && onPath('apt-get') !== undefined;
export const aptCommand = (names: string): string =>
  `apt-get update && apt-get install -y --no-install-recommends ${names}`;

export function attempt(command: string): void {
  try {
    execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
  } catch {
    console.error(`Failed: ${command}`);
  }
}

/** For a program whose package has its name. */
export function obtainProgram(name: string): string | undefined {
  if (!onPath(name) && CAN_USE_APT) attempt(aptCommand(name));
  return onPath(name);
}
