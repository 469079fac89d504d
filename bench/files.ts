// Long files in the built app. It has a profile on disk, as users do: a private one keeps exports in memory.
import { chromium, type Page } from '@playwright/test';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromiumOptions } from '../scripts/browsers.ts';
import { toFragment } from '../src/session/share-link.ts';
import { parsePreset } from '../src/preset/parse.ts';
import type { Table } from './table.ts';
import { bells, noise, presetOf, SAMPLE_RATE } from './page/work.ts';

const MP3_FIXTURE = { path: 'test/fixtures/audio/chirp.mp3', seconds: (17 * 1152) / 44100 };
const WAV_SECONDS = 600;
const PATIENCE_MS = 600_000;

/** The fixture's frames over and over. It has no header that gives its length, which is the slower case. */
function mp3Of(seconds: number): Buffer {
  const file = readFileSync(MP3_FIXTURE.path);
  const frames = file.subarray(file.indexOf(Buffer.from([0xff, 0xfb]), file.indexOf('Info')));
  return Buffer.alloc(frames.length * Math.round(seconds / MP3_FIXTURE.seconds), frames);
}

function wavOf(seconds: number): Buffer {
  const header = Buffer.from('RIFF....WAVEfmt ....................data....');
  const size = 4 * seconds * SAMPLE_RATE;
  const words = { 4: 36 + size, 16: 16, 20: 0x20001, 24: SAMPLE_RATE, 28: 4 * SAMPLE_RATE, 32: 0x100004, 40: size };
  for (const [at, value] of Object.entries(words)) header.writeUInt32LE(value, Number(at));
  const second = Int16Array.from(noise(2 * SAMPLE_RATE, 1), (sample) => 8000 * sample);
  return Buffer.concat([header, Buffer.alloc(size, Buffer.from(second.buffer))]);
}

/** Opens `contents` in a new browser with 10 bands, and gives `use` the page and the tab's highest memory so far. */
async function withApp<T>(
  url: string,
  name: string,
  contents: Buffer,
  use: (page: Page, path: string, peakMb: () => number) => Promise<T>,
): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'lattice-eq-bench-'));
  writeFileSync(join(folder, name), contents);
  const context = await chromium.launchPersistentContext(join(folder, 'profile'), chromiumOptions());
  let peakKb = 0;
  let sampler: ReturnType<typeof setInterval> | undefined;
  try {
    const [page] = context.pages();
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(url + toFragment(parsePreset({ ...presetOf(bells(10)), preampDb: -9 })));
    await page.evaluate(() => navigator.serviceWorker.ready);
    const processes = await (await context.browser()?.newBrowserCDPSession())?.send('SystemInfo.getProcessInfo');
    const tabs = processes?.processInfo.filter(({ type }) => type === 'renderer') ?? [];
    sampler = setInterval(() => (peakKb = Math.max(peakKb, ...tabs.map(({ id }) => privateKb(id)))), 100);
    return await use(page, join(folder, name), () => Math.round(peakKb / 1024));
  } finally {
    clearInterval(sampler);
    await context.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** What Chromium's task manager calls the memory footprint. Only Linux has it here. */
function privateKb(processId: number): number {
  try {
    return Number(/RssAnon:\s*(\d+)/.exec(readFileSync(`/proc/${processId}/status`, 'utf8'))?.[1] ?? 0);
  } catch {
    return 0;
  }
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return Math.round(performance.now() - start);
}

const POSITION =
  'document.querySelector("lattice-eq-app").shadowRoot.querySelector("lattice-eq-waveform")?.source.positionSeconds';

/** Waits until the playing position has moved on from `seconds`. */
function playsPast(page: Page, seconds: number): Promise<unknown> {
  return page.waitForFunction(`${POSITION} > ${seconds}`);
}

async function open(page: Page, path: string): Promise<number> {
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open file' }).click();
  const picker = await chooser;
  return timed(() => picker.setFiles(path).then(() => playsPast(page, 0)));
}

/** From the click until the download begins. */
async function exportAs(page: Page, format: string): Promise<number> {
  await page.getByRole('button', { name: 'Pause' }).click();
  await page.getByRole('button', { name: 'Export audio' }).click();
  await page.getByLabel('Format').selectOption(format);
  return timed(() =>
    Promise.all([page.waitForEvent('download'), page.getByRole('button', { name: 'Export', exact: true }).click()]),
  );
}

export async function longMp3Table(url: string): Promise<Table> {
  const table: Table = [];
  for (const minutes of [12, 120]) {
    const row = await withApp(url, 'long.mp3', mp3Of(60 * minutes), async (page, path, peakMb) => {
      const startMs = await open(page, path);
      const position = page.getByRole('slider', { name: 'Position' });
      const { x, y, width } = (await position.boundingBox()) ?? { x: 0, y: 0, width: 0 };
      const seekMs = await timed(async () => {
        await page.mouse.click(x + 0.9 * width, y + 5);
        await playsPast(page, await page.evaluate<number>(POSITION));
      });
      const exportMs = await exportAs(page, 'WAV, 16 bit');
      return {
        'start, ms': startMs,
        'seek, ms': seekMs,
        'export, times real time': Math.round((60_000 * minutes) / exportMs),
        'peak memory, MB': peakMb(),
      };
    });
    table.push({ minutes, ...row });
  }
  return table;
}

export async function wavExportTable(url: string): Promise<Table> {
  const row = (name: string, milliseconds: number): Table[number] => ({
    '': name,
    'times real time': Math.round((1000 * WAV_SECONDS) / milliseconds),
  });
  const contents = wavOf(WAV_SECONDS);
  const table: Table = [];
  for (const format of ['WAV, 16 bit', 'WAV, 24 bit', 'FLAC, 16 bit', 'MP3', 'Opus'])
    table.push(
      row(
        `To ${format}`,
        await withApp(url, 'noise.wav', contents, (page, path) => open(page, path).then(() => exportAs(page, format))),
      ),
    );
  const nativeMs = await withApp(url, 'noise.wav', contents, async (page, path) => {
    const picker = await page.evaluateHandle(() => Object.assign(document.createElement('input'), { type: 'file' }));
    await picker.setInputFiles(path);
    return timed(() =>
      picker.evaluate(
        async (input, [work, rate, seconds]) => {
          const context = new OfflineAudioContext(2, seconds * rate, rate);
          const source = new AudioBufferSourceNode(context, {
            buffer: await context.decodeAudioData(await (input.files as FileList)[0].arrayBuffer()),
          });
          work
            .map(
              ({ frequencyHz, gainDb, q }) =>
                new BiquadFilterNode(context, { type: 'peaking', frequency: frequencyHz, gain: gainDb, Q: q }),
            )
            .reduce<AudioNode>((node, next) => node.connect(next), source)
            .connect(context.destination);
          source.start();
          await context.startRendering();
        },
        [bells(10), SAMPLE_RATE, WAV_SECONDS] as const,
      ),
    );
  });
  return [...table, row('decodeAudioData and BiquadFilterNodes, writing nothing', nativeMs)];
}
