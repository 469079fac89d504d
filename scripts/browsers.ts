// Finds the browsers for tests, benchmarks and screenshots, and obtains them if there are none.
import { chromium, firefox, type BrowserType, type LaunchOptions } from '@playwright/test';
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

interface Browser {
  type: BrowserType;
  setting: string;
  commands: string[];
  debianPackage: string;
}

const CHROMIUM: Browser = {
  type: chromium,
  setting: 'LATTICE_EQ_CHROMIUM',
  commands: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'],
  debianPackage: 'chromium',
};
const FIREFOX: Browser = {
  type: firefox,
  setting: 'LATTICE_EQ_FIREFOX',
  commands: ['firefox-esr', 'firefox'],
  debianPackage: 'firefox-esr',
};

export function onPath(...commands: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command))).find((path) => existsSync(path));
}

function find({ type, setting, commands }: Browser): string | undefined {
  const chosen = process.env[setting];
  if (chosen && !existsSync(chosen)) throw new Error(`${setting} is set to ${chosen}, which does not exist.`);
  if (chosen) return chosen;
  return onPath(...commands) ?? (existsSync(type.executablePath()) ? type.executablePath() : undefined);
}

function obtain(browser: Browser): string {
  const apt = `apt-get update && apt-get install -y --no-install-recommends ${browser.debianPackage}`;
  const download = `npx playwright install ${browser.type.name()}`;
  const canUseApt = process.getuid?.() === 0 && onPath('apt-get') !== undefined;
  for (const command of canUseApt ? [apt, download] : [download]) {
    if (find(browser)) break;
    try {
      execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
    } catch {
      console.error(`Failed: ${command}`);
    }
  }
  const path = find(browser);
  if (path) return path;
  throw new Error(
    `No ${browser.type.name()} was found. Run "sudo apt-get install ${browser.debianPackage}" or "${download}", or set ${browser.setting} to the path of one.`,
  );
}

export function chromiumOptions(...args: string[]): LaunchOptions {
  return { executablePath: obtain(CHROMIUM), args: ['--disable-background-networking', '--disable-quic', ...args] };
}

export function firefoxOptions(): LaunchOptions {
  const executablePath = obtain(FIREFOX);
  // Any Firefox but Playwright's own build is driven through WebDriver BiDi.
  return executablePath === firefox.executablePath() ? {} : { executablePath, channel: 'moz-firefox' };
}
