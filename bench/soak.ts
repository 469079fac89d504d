// npm run soak [-- minutes]: drags 24 bands of order 4 in the live app, and counts underruns and memory.
// Two pass-through graphs play in the same page all the while, so that they meet the same load.
import { chromium, type Page } from '@playwright/test';
import { serve } from '../src/hosts/cli/static-server.ts';
import { chromiumOptions } from '../scripts/browsers.ts';
import { dragInCircles, openBusyApp } from './editor.ts';

const minutes = Number(process.argv[2] ?? 10);
/** From the end of the first minute, by when the JIT has settled. */
const MOST_GROWTH_MB = 2;

declare const contexts: (AudioContext & { playbackStats: { underrunEvents: number } })[];

const EXPOSE_CONTEXTS = `window.contexts = [];
AudioContext = new Proxy(AudioContext, { construct: (Context, options) => (contexts[contexts.length] = new Context(...options)) })`;

/** A worklet has a thread of its own, which may be scheduled differently from the device's. */
async function playThrough(withWorklet: boolean): Promise<void> {
  const context = new AudioContext({ latencyHint: 'interactive' });
  const source = new OscillatorNode(context);
  let last: AudioNode = source.connect(new GainNode(context, { gain: 0.01 }));
  if (withWorklet) {
    const code = `registerProcessor('copy', class extends AudioWorkletProcessor {
      process(inputs, outputs) { if (inputs[0][0]) outputs[0][0].set(inputs[0][0]); return true; }
    })`;
    await context.audioWorklet.addModule(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })));
    last = last.connect(new AudioWorkletNode(context, 'copy'));
  }
  last.connect(context.destination);
  source.start();
}

const underruns = (page: Page): Promise<number[]> =>
  page.evaluate(() => contexts.map(({ playbackStats }) => playbackStats.underrunEvents));

async function heapMb(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize, embedderHeapUsedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return (usedSize + embedderHeapUsedSize + backingStorageSize) / 2 ** 20;
}

const { server, url } = await serve('dist/app', 0);
const browser = await chromium.launch(chromiumOptions());
try {
  const page = await browser.newPage();
  await page.addInitScript(EXPOSE_CONTEXTS);
  await openBusyApp(page, url);
  await page.keyboard.press('Control+a');
  for (const withWorklet of [true, false]) await page.evaluate(playThrough, withWorklet);
  await page.waitForTimeout(3000);

  const start = await underruns(page);
  const heaps: number[] = [];
  let [ours, worklet, native] = [0, 0, 0];
  for (let minute = 1; minute <= minutes; minute++) {
    const end = Date.now() + 60_000;
    while (Date.now() < end) await dragInCircles(page, 200);
    [ours, worklet, native] = (await underruns(page)).map((count, i) => count - start[i]);
    heaps.push(await heapMb(page));
    console.log(
      `minute ${minute}: ${ours} underruns; pass-through ${worklet} with a worklet, ${native} without; heap ${heaps[minute - 1].toFixed(1)} MB`,
    );
  }
  if (ours > Math.max(worklet, native) || Math.max(...heaps) - heaps[0] > MOST_GROWTH_MB) process.exitCode = 1;
} finally {
  await browser.close();
  server.close();
}
