import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expectLevel, listenToSpeakers } from './fixtures.js';
import { TONE_DBFS, toneWav } from './wav.js';

/** The code blocks of docs/embedding.md, so that what is tested is what people copy. */
const blocks = [...(await readFile('docs/embedding.md', 'utf8')).matchAll(/```\w+\n(.*?)```/gs)].map(
  ([, code]) => code,
);
export const [EXAMPLE_HTML, EXAMPLE_JS, STRICT_LINE, STRICT_POLICY] = blocks;

/** The example as it is without a bundler, with the library at `path`. */
export const unbundled = (path) =>
  EXAMPLE_JS.replace("'lattice-eq'", `'${path}/index.js'`).replace("'lattice-eq/elements'", `'${path}/elements.js'`);

export async function writeExample(folder, script = EXAMPLE_JS, head = '') {
  await mkdir(folder, { recursive: true });
  await writeFile(join(folder, 'index.html'), `<!doctype html><title>Example</title>${head}${EXAMPLE_HTML}`);
  await writeFile(join(folder, 'main.js'), script);
  await writeFile(join(folder, 'song.wav'), toneWav());
}

/** Plays the example's tone, which its band lifts by 6 dB. */
export async function expectExamplePlays(page, url) {
  await page.addInitScript(listenToSpeakers);
  await page.goto(url);
  await page.waitForFunction(() => document.querySelector('lattice-eq').node);
  await page.getByRole('slider', { name: 'Band 1' }).first().click();
  await page.evaluate(() => document.querySelector('audio').play());
  await expectLevel(page, TONE_DBFS + 6);
}
