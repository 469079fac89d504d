import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parsePreset } from '../../src/entries/core.js';
import { toFragment } from '../../src/session/share-link.js';
import { bands, seeded } from '../support/arbitraries.js';
import { openTab } from './support.js';

test('the curve of a closed tab outlasts a share link and a reload', () => {
  const first = openTab();
  first.setPreamp(-7);
  first.keep();
  const second = openTab(first.shared);
  second.presets.openLink(toFragment(parsePreset({ preampDb: 3 })));
  const { store } = second.reload();
  expect(store.preset.preampDb).toBe(3);
  store.travel('undo');
  expect(store.preset.preampDb).toBe(-7);
});

test('any histories come back as they were', () => {
  fc.assert(
    fc.property(fc.array(fc.array(bands(), { maxLength: 4 }), { maxLength: 6 }), fc.nat(6), (lists, undos) => {
      const tab = openTab();
      lists.forEach((list, i) => {
        tab.store.load({ name: `"${i}"`, bands: list });
        tab.setPreamp(i);
        if (i % 3 === 2) tab.store.set({ activeSlot: 1 });
      });
      for (let i = 0; i < undos; i++) tab.store.travel('undo');
      expect(tab.reload().store.work).toEqual(tab.store.work);
    }),
    seeded(40),
  );
});

test('a reload takes the tab’s own work, and a new tab the latest', () => {
  const one = openTab();
  const other = openTab(one.shared);
  for (const [i, tab] of [one, other].entries()) {
    tab.setPreamp(i + 1);
    tab.keep();
  }
  expect([openTab(one.shared, one.own), openTab(one.shared)].map(({ store }) => store.preset.preampDb)).toEqual([1, 2]);
});

test('a session written without a history, as the first release does, becomes the last step', () => {
  const tab = openTab();
  tab.setPreamp(-1);
  tab.keep();
  tab.shared.write('session', JSON.stringify({ version: 1, slots: [{ preampDb: -2 }, {}] }));
  const [a, b] = openTab(tab.shared).store.work.slots;
  expect([...a.past, a.present].map(({ preset }) => preset.preampDb)).toEqual([0, -1, -2]);
  expect(b.past).toEqual([]);
});

test('a long history of large presets keeps its nearest steps, in bounded room', () => {
  const tab = openTab();
  const many = (gainDb) => Array.from({ length: 64 }, (_, i) => ({ frequencyHz: 20 + 31.7 * i, gainDb }));
  for (let i = 1; i <= 200; i++) tab.store.load({ bands: many(i / 10) });
  const { store, shared } = tab.reload();
  expect(shared.read('history').length).toBeLessThan(160_000);
  for (let i = 0; i < 20; i++) store.travel('undo');
  expect(store.preset.bands[63].gainDb).toBe(18);
});

test.each([
  ['session', '{"version":1,"slo', 'settings could not be read: they are damaged'],
  ['session', '{"version":2}', 'they are from a later version'],
  ['history', '{"version":2}', 'undo steps could not be read: they are from a later version'],
  ['history', '{"version":1,"slots":[{"bands":[],"present":{"bands":[4]}}]}', 'undo steps could not be read'],
])('an unreadable %s is set aside, and the curve comes from what is left: %s', (key, text, message) => {
  const tab = openTab();
  tab.setPreamp(-1);
  tab.keep();
  tab.shared.write(key, text);
  const next = openTab(tab.shared);
  next.keep();
  expect(next.texts().join()).toContain(message);
  expect([...tab.shared.texts.values()]).toContain(text);
  expect(next.store.preset.preampDb).toBe(-1);
});

test('what a later version writes in another tab is not written over', () => {
  const tab = openTab();
  tab.keep();
  for (const key of ['session', 'history']) tab.shared.write(key, `{"version":2,"of":"${key}"}`);
  tab.keep();
  expect([...tab.shared.texts.values()].filter((text) => text.includes('"version":2'))).toHaveLength(2);
});

test('a full storage keeps the curve before its history, and is reported once and for as long as it lasts', () => {
  const tab = openTab();
  tab.shared.room = 600;
  tab.setPreamp(-1);
  tab.keep();
  const [notice] = tab.notices.list;
  tab.keep();
  expect(tab.notices.list).toEqual([notice]);
  expect(tab.notices.list[0]).toBe(notice);
  expect(openTab(tab.shared).store.preset.preampDb).toBe(-1);
  tab.shared.room = Infinity;
  tab.keep();
  expect(tab.texts()).toEqual([]);
});
