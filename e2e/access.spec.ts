import axe from 'axe-core';
import { expect, expectLevel, speakerLevel, test } from './support/fixtures.js';
import { TONE_DBFS } from './support/wav.js';

const many = (count) =>
  Array.from({ length: count }, (_, i) => ({
    frequencyHz: Math.round(40 * 400 ** (i / count)),
    gainDb: Math.round(8 * Math.sin(2.1 * i)),
    q: 2,
  }));

test('the keyboard alone adds, shapes, solos, selects, removes and undoes', async ({ app, page }) => {
  await app.open([]);
  await app.playTone();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press('n');
  await expect(app.handle(1)).toBeFocused();
  await press(...Array(6).fill('ArrowUp'), 'Shift+ArrowDown', '+', 'PageUp', 'ArrowRight', 'ArrowLeft');
  await expect(app.handle(1)).toHaveAttribute(
    'aria-valuetext',
    /^Band 1, bell, (1 kilohertz|999\.\d hertz), plus 2\.9 decibels, Q 1\.4\d$/,
  );
  await expectLevel(page, TONE_DBFS + 2.9);
  await press('b');
  await expectLevel(page, TONE_DBFS);
  await press('b', '0');
  await expect(app.button('Bypass')).toHaveAttribute('aria-pressed', 'true');
  await press('0', 'Enter');
  await expect(app.field('Frequency')).toBeFocused();
  await page.keyboard.type('50');
  await press('Enter', 'Escape');
  await expect(app.handle(1)).toBeFocused();
  await page.keyboard.down('s');
  await expect.poll(() => speakerLevel(page)).toBeLessThan(-60);
  await page.keyboard.up('s');
  await expectLevel(page, TONE_DBFS);

  await press('n', 'n', 'x', 'Shift+Tab', 'Shift+Tab', 'x', 'ArrowDown');
  expect((await app.bands()).map(({ gainDb }) => gainDb)).toEqual([2.4, 0, -0.5]);
  await press('Delete');
  await expect(app.handle(1)).toBeFocused();
  expect(await app.bands()).toHaveLength(1);
  await press('m', 'ArrowDown', 'Enter');
  expect((await app.bands())[0].type).toBe('lowshelf');
  await press('Control+z', 'Control+z');
  expect(await app.bands()).toHaveLength(3);
  await press('Control+Shift+z', 'Control+a', 'End');
  expect(await app.bands()).toMatchObject([{ frequencyHz: 20000 }]);
  await press('Space');
  await expect(app.button('Play')).toBeVisible();
  await press('?');
  await expect(page.getByRole('dialog', { name: 'Keys and gestures' })).toContainText('Hold to solo');
});

test('Tab reaches every control on the page', async ({ app, page }) => {
  await app.open(many(2));
  await app.handle(2).click();
  const controls = page.locator('button:visible, select:visible, input:visible, [role=slider]');
  await page.evaluate(() => addEventListener('keyup', (event) => (event.composedPath()[0].reached = true)));
  for (let i = 0; i < 2 * (await controls.count()); i++) await page.keyboard.press('Tab');
  expect(
    await controls.evaluateAll((all) => all.filter((control) => !control.reached).map((control) => control.ariaLabel)),
  ).toEqual([]);
});

async function audit(page, steps) {
  await page.evaluate(axe.source);
  for (const step of steps) {
    await step();
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
    expect(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      String(step),
    ).toEqual([]);
  }
}

for (const colorScheme of ['dark', 'light']) {
  test(`axe finds no violation in the ${colorScheme} theme`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await app.open([
      ...many(8),
      { type: 'graphic', frequencyHz: 25 },
      { frequencyHz: 18000, enabled: false, channel: 'left' },
    ]);
    const steps = [
      () => app.handle(2).click(),
      () => app.button('Filter design').click(),
      () =>
        app
          .button('Dynamics')
          .click()
          .then(() => page.getByLabel('Follow the level').check()),
      () =>
        app
          .button('Engine')
          .click()
          .then(() => app.select('Mode').selectOption('Linear phase')),
      () => app.button('View').click(),
      () => app.button('Presets').click(),
      () => app.type('Preset name', 'Mine'),
      () => app.handle(9).click(),
      () => page.keyboard.press('m'),
      () => page.keyboard.press('Escape').then(() => page.keyboard.press('?')),
    ];
    await audit(page, steps);
    expect(
      await page
        .locator('button, .dot, path')
        .evaluateAll((all) => all.filter((one) => getComputedStyle(one).transitionDuration !== '0s').length),
    ).toBe(0);
  });

  test(`nor in the ${colorScheme} dialogs and views`, async ({ app, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await app.open([{ gainDb: 3 }]);
    const inTurn =
      (...names) =>
      async () => {
        await page.keyboard.press('Escape');
        for (const name of names) await page.getByRole('button', { name: new RegExp(`^${name}`) }).click();
      };
    // A dialog loads on demand, so it opens a moment after the click.
    const dialog =
      (...names) =>
      () =>
        inTurn(...names)().then(() => expect(page.locator('dialog:modal')).toBeVisible());
    await audit(page, [
      () => app.playTone(),
      dialog('Export audio'),
      inTurn('Meters'),
      dialog('Presets', 'Import a preset'),
      dialog('Presets', 'Export the preset'),
      () => inTurn('Correct')().then(() => expect(app.select('Headphone model')).toBeVisible()),
      inTurn('Curve'),
      () => app.select('Fit bands to').selectOption('A curve that I draw'),
      () =>
        app
          .button('Lab')
          .click()
          .then(() => expect(page.locator('lattice-eq-plot')).toHaveCount(3)),
    ]);
  });
}

for (const [width, height] of [
  [1440, 900],
  [1024, 768],
  [760, 600],
  [390, 844],
]) {
  test(`no control overlaps another or leaves the window at ${width} × ${height}`, async ({ app, page }) => {
    await page.setViewportSize({ width, height });
    await app.open([...many(23), { type: 'highpass', frequencyHz: 22 }]);
    await app.playTone();
    await app.handle(24).click();
    const boxes = await page
      .locator('button:visible, select:visible, input:visible, .axis span')
      .evaluateAll((all) =>
        all.map((one) => ({ name: one.ariaLabel ?? one.textContent, ...one.getBoundingClientRect().toJSON() })),
      );
    const overlap = (a, b) =>
      a.left < b.right - 0.5 && b.left < a.right - 0.5 && a.top < b.bottom - 0.5 && b.top < a.bottom - 0.5;
    expect(boxes.length).toBeGreaterThan(20);
    expect(
      boxes.filter((box) => box.left < 0 || box.right > width || box.bottom > height).map(({ name }) => name),
    ).toEqual([]);
    expect(
      boxes.filter((box) => boxes.some((other) => other !== box && overlap(box, other))).map(({ name }) => name),
    ).toEqual([]);
  });
}
