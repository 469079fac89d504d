// npm run soak [-- minutes]: drags 24 bands of order 4 in the live app, and counts underruns and memory.
// A pass-through graph plays in another browser all the while, so that it meets the same load.
import { chromium, type Page } from '@playwright/test';
import { serve } from '../bin/static-server.ts';
import { chromiumOptions } from '../scripts/browsers.ts';
import { dragInCircles, openBusyApp } from './editor.ts';

const minutes = Number(process.argv[2] ?? 10);
/** From the end of the first minute, by when the JIT has settled. */
const MOST_GROWTH_MB = 2;

declare const liveContext: AudioContext & { playbackStats: { underrunEvents: number } };

const EXPOSE_CONTEXT = `AudioContext = new Proxy(AudioContext, { construct: (Context, options) => (window.liveContext = new Context(...options)) })`;

async function playThrough(): Promise<void> {
  const context = new AudioContext({ latencyHint: 'interactive' });
  const source = new OscillatorNode(context);
  source.connect(new GainNode(context, { gain: 0.01 })).connect(context.destination);
  source.start();
  await context.resume();
}

const underruns = (page: Page): Promise<number> => page.evaluate(() => liveContext.playbackStats.underrunEvents);

async function heapMb(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, embedderHeapUsedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return (usedSize + embedderHeapUsedSize + backingStorageSize) / 2 ** 20;
}

const { server, url } = await serve('dist/app', 0);
const browsers = await Promise.all(
  [0, 1].map(() => chromium.launch(chromiumOptions('--autoplay-policy=no-user-gesture-required'))),
);
try {
  const [app, plain] = await Promise.all(browsers.map((browser) => browser.newPage()));
  for (const page of [app, plain]) await page.addInitScript(EXPOSE_CONTEXT);
  await openBusyApp(app, url);
  await app.keyboard.press('Control+a');
  await plain.goto(`${url}manifest.webmanifest`);
  await plain.evaluate(playThrough);
  await app.waitForTimeout(3000);

  const start = [await underruns(app), await underruns(plain)];
  const heaps: number[] = [];
  let [ours, theirs] = [0, 0];
  for (let minute = 1; minute <= minutes; minute++) {
    const end = Date.now() + 60_000;
    while (Date.now() < end) await dragInCircles(app, 200);
    [ours, theirs] = [(await underruns(app)) - start[0], (await underruns(plain)) - start[1]];
    heaps.push(await heapMb(app));
    console.log(`minute ${minute}: ${ours} underruns, pass-through ${theirs}; heap ${heaps[minute - 1].toFixed(1)} MB`);
  }
  if (ours > theirs || Math.max(...heaps) - heaps[0] > MOST_GROWTH_MB) process.exitCode = 1;
} finally {
  await Promise.all(browsers.map((browser) => browser.close()));
  server.close();
}
