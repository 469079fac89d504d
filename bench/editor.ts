// The cost of dragging in the built app, from a Chromium trace.
import type { Browser, Page } from '@playwright/test';
import { toFragment } from '../src/session/share-link.ts';
import { parsePreset } from '../src/preset/parse.ts';
import type { PresetInput } from '../src/preset/preset.ts';
import type { Table } from './table.ts';
import type { prepareDrag as prepareInPage } from './page/drag.ts';
import { bells, presetOf } from './page/work.ts';

declare const prepareDrag: typeof prepareInPage;

const FRAMES = 300;

/** Opens the app with 24 bells of order 4, and plays the demo with the analyzer on. */
export async function openBusyApp(page: Page, url: string, settings: PresetInput = {}): Promise<void> {
  await page.goto(
    url + toFragment(parsePreset(presetOf(bells(24), { design: 'butterworth', order: 4, q: 3 }, settings))),
  );
  await page.getByRole('button', { name: 'Play' }).click();
  await page.getByRole('button', { name: 'Pause' }).waitFor();
}

/** Drags a band in circles. The moves come from inside the page, so that there is exactly one in every frame. */
export async function dragInCircles(page: Page, frames: number): Promise<void> {
  const handle = page.getByRole('slider', { name: 'Band 13', exact: true });
  await handle.hover();
  await page.mouse.down();
  await handle.evaluate(async (element, count) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    for (let frame = 0; frame < count; frame++) {
      await new Promise(requestAnimationFrame);
      const [clientX, clientY] = [
        x + width / 2 + 80 * Math.sin((2 * Math.PI * frame) / 100),
        y + height / 2 + 60 * Math.sin((2 * Math.PI * frame) / 50),
      ];
      element.dispatchEvent(
        new PointerEvent('pointermove', { pointerId: 1, pointerType: 'mouse', bubbles: true, clientX, clientY }),
      );
    }
  }, frames);
  await page.mouse.up();
}

interface TraceEvent {
  name: string;
  tid: number;
  ts: number;
  dur?: number;
  /** The thread's own time, in microseconds. */
  tdur?: number;
}

/** The main thread's time in callbacks and microtasks, where Lit renders, with the layout and collection that they cause. */
async function scriptTime(page: Page, work: () => Promise<void>): Promise<{ totalMs: number; longestTaskMs: number }> {
  const browser = page.context().browser() as Browser;
  await browser.startTracing(page, {
    categories: ['devtools.timeline', 'v8.execute', 'disabled-by-default-devtools.timeline'],
  });
  await work();
  const { traceEvents } = JSON.parse((await browser.stopTracing()).toString()) as { traceEvents: TraceEvent[] };
  const mainThread = traceEvents.find(({ name }) => name === 'FireAnimationFrame')?.tid;
  const scripts = traceEvents.filter(
    ({ name, tid }) => tid === mainThread && ['FunctionCall', 'RunMicrotasks', 'FireAnimationFrame'].includes(name),
  );
  let [total, end] = [0, 0];
  for (const { ts, dur = 0, tdur = 0 } of scripts.sort((a, b) => a.ts - b.ts || (b.dur ?? 0) - (a.dur ?? 0))) {
    // An event inside another is counted already.
    if (ts < end) continue;
    total += tdur;
    end = ts + dur;
  }
  const tasks = traceEvents.filter(({ name, tid }) => tid === mainThread && name === 'RunTask');
  return { totalMs: total / 1000, longestTaskMs: tasks.reduce((most, { tdur = 0 }) => Math.max(most, tdur), 0) / 1000 };
}

export async function editorTable(browser: Browser, url: string): Promise<Table> {
  const table: Table = [];
  for (const [analyzer, dragged, resolution] of [
    ['Spectrum', 'one'],
    ['Third-octave bars', 'one'],
    ['Spectrum', 'all 24'],
    ['Spectrum', 'one', 'high'],
    ['Off', 'one'],
    ['Off', 'one', 'high'],
  ] as const) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await openBusyApp(page, url, resolution && { phase: 'linear', resolution });
    await page.getByRole('button', { name: 'View' }).click();
    await page.getByLabel('Display').selectOption({ label: analyzer });
    await page.keyboard.press('Escape');
    if (dragged !== 'one') await page.keyboard.press('Control+a');
    await dragInCircles(page, FRAMES);
    const { totalMs, longestTaskMs } = await scriptTime(page, () => dragInCircles(page, FRAMES));
    table.push({
      analyzer,
      'bands dragged': dragged,
      phase: resolution ? `linear, ${resolution}` : 'minimum',
      'script per frame, ms': Number((totalMs / FRAMES).toFixed(1)),
      'longest task, ms': Number(longestTaskMs.toFixed(1)),
    });
    await page.close();
  }
  return table;
}

/** `page` is the benchmark's own, where there is a node and no editor. */
export async function linearDragTable(page: Page): Promise<Table> {
  const table: Table = [];
  for (const sampleRate of [48_000, 192_000]) {
    for (const channel of ['all', 'side'] as const) {
      const drag = await page.evaluateHandle((job) => prepareDrag(...job), [sampleRate, channel] as const);
      const { longestTaskMs } = await scriptTime(page, () => drag.evaluate((run, frames) => run(frames), FRAMES));
      table.push({ sampleRate, channel, 'longest task, ms': Number(longestTaskMs.toFixed(1)) });
    }
  }
  return table;
}
