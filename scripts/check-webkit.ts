// Runs the null test and some exports in WebKitGTK, through plain WebDriver. It has no relaxed SIMD, so this checks
// the other kernel.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '../src/hosts/cli/static-server.ts';
import { onPath } from './system-packages.ts';

const PORT = 4455;
/** Without WebCodecs for sound, as Safari is before version 26. */
const BROWSER_ARGUMENTS = ['--automation', '--features=-WebCodecsAudio'];
const NULL_DB = -120;
const EXPORTS = { flac: 'MP3', mp3: 'FLAC, 16 bit', m4a: 'WAV, 16 bit', ogg: 'AAC (M4A)', opus: 'WAV, 24 bit' };

/** Runs in the app: drops a file, exports it, and returns what the dialog then says. */
const EXPORTING = `
  const [name, bytes, format] = arguments;
  const all = (root) => [...root.querySelectorAll('*')].flatMap((one) => [one, ...(one.shadowRoot ? all(one.shadowRoot) : [])]);
  const find = async (selector, text = '') => {
    for (let tries = 0; tries < 200; tries++) {
      const found = all(document).find((one) => one.matches(selector) && one.textContent.includes(text));
      if (found) return found;
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    throw new Error('No ' + selector + ' in: ' + all(document).filter((one) => one.matches('[role=alert]')).map((one) => one.textContent));
  };
  return (async () => {
    HTMLAnchorElement.prototype.click = () => {};
    await find('.playing');
    dispatchEvent(Object.assign(new Event('drop'), { dataTransfer: { types: ['Files'], files: [new File([new Uint8Array(bytes)], name)] } }));
    await find('.playing', name);
    (await find('[aria-label="Export audio"]')).click();
    const choice = await find('select[aria-label=Format]');
    choice.selectedIndex = [...choice.options].findIndex(({ text }) => text === format);
    choice.dispatchEvent(new Event('change'));
    (await find('button[aria-label=Export]')).click();
    const done = await find('[aria-label=Done]');
    const said = done.closest('.body').innerText.replace(/\\s+/g, ' ');
    done.click();
    return said;
  })();`;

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
    { capabilities: { alwaysMatch: { 'webkitgtk:browserOptions': { args: BROWSER_ARGUMENTS } } } },
  );
  await command('POST', `/session/${sessionId}/url`, { url: `${url}e2e/support/audio.html` });
  for (const structure of ['transposed', 'lattice']) {
    const script = "return import('./audio-page.js').then(() => kit.nullTest(arguments[0]))";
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
  await command('POST', `/session/${sessionId}/url`, { url: `${url}dist/app/` });
  for (const [extension, format] of Object.entries(EXPORTS)) {
    const args = [`chirp.${extension}`, [...readFileSync(`test/fixtures/audio/chirp.${extension}`)], format];
    const said = await command<string>('POST', `/session/${sessionId}/execute/sync`, { script: EXPORTING, args });
    console.log(said);
    if (!/^Sent to your downloads.*peak −[1-9]\./.test(said)) process.exitCode = 1;
  }
  await command('DELETE', `/session/${sessionId}`);
} finally {
  if (driver.pid) process.kill(-driver.pid);
  server.close();
}
