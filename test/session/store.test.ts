import { effect } from '@preact/signals-core';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { frequencyResponse, parsePreset } from '../../src/entries/core.js';
import { MAX_STEPS } from '../../src/session/history.js';
import { fromFragment, toFragment } from '../../src/session/share-link.js';
import { seeded } from '../support/arbitraries.js';
import { openTab } from './support.js';

const levelAt = (preset, hz) => frequencyResponse(preset, 48000, [hz]).magnitudeDb[0];

test('a drag is heard at every step, wakes nothing that shows only finished work, and is one undo step', () => {
  const { store } = openTab();
  const [heard, pages] = [[], []];
  effect(() => void heard.push(store.heard.preampDb));
  effect(() => void pages.push([store.step, store.canUndo, store.autoGainDb]));
  for (const preampDb of [1, 2, 3]) store.edit({ ...store.preset, preampDb });
  expect([heard, pages.length]).toEqual([[0, 1, 2, 3], 2]);
  store.commit();
  store.travel('undo');
  expect([store.preset.preampDb, store.canUndo, store.canRedo]).toEqual([0, false, true]);
});

test('a trial is what is heard, exported, shared and saved, and leaves the preset alone', () => {
  const { store, presets, library, setPreamp } = openTab();
  setPreamp(-9);
  store.set({ autoGain: true });
  store.tryOut(parsePreset({ name: 'Fit', bands: [{ gainDb: 6, q: 0.2 }] }));
  expect(store.autoGainDb).toBeLessThan(-3);
  expect(store.equalization).toEqual(store.heard);
  expect(levelAt(store.equalization, 1000)).toBeCloseTo(6 + store.autoGainDb, 6);
  expect(fromFragment(presets.linkFragment)).toEqual(store.trial);
  expect(store.preset).toMatchObject({ preampDb: -9, bands: [] });
  presets.save('Mine');
  store.tryOut(undefined);
  for (const preset of [library.saved[0].preset, store.curve])
    expect(preset).toMatchObject({ name: 'Mine', preampDb: 0, bands: [{ gainDb: 6 }] });
});

test('bypass and solo change what is heard and not what is exported', () => {
  const { store } = openTab();
  store.load({ phase: 'linear', resolution: 'low', bands: [{ gainDb: 6, q: 2 }] });
  store.set({ bypassed: true });
  expect(parsePreset(store.heard)).toMatchObject({ phase: 'linear', resolution: 'low', bands: [] });
  store.solo(store.preset.bands[0].id);
  expect(levelAt(store.heard, 100)).toBeLessThan(-20);
  expect(levelAt(store.equalization, 1000)).toBeCloseTo(6, 6);
});

test('auto gain makes up a narrow band-pass by no more than 18 dB', () => {
  const { store } = openTab();
  store.load({ preampDb: -3, bands: [{ type: 'bandpass', frequencyHz: 50, q: 100 }] });
  store.set({ autoGain: true });
  expect(store.heard.preampDb).toBe(15);
});

test('the undo of a link acts on the slot that it went into', () => {
  const { store, presets, setPreamp, offer, texts } = openTab();
  setPreamp(-1);
  presets.openLink(toFragment(parsePreset({ preampDb: -2 })));
  store.set({ activeSlot: 1 });
  setPreamp(-3);
  offer('Opened').act();
  expect(store.work.slots.map(({ present }) => present.preset.preampDb)).toEqual([-1, -3]);
  expect(texts()).toContain('Undone in setting A.');
});

test('the history keeps the last 200 steps', () => {
  const { store, setPreamp } = openTab();
  for (let i = 1; i <= 250; i++) setPreamp(i / 10);
  while (store.canUndo) store.travel('undo');
  expect(store.preset.preampDb).toBe((250 - MAX_STEPS) / 10);
});

test.each([
  ['a factory preset', ({ presets }) => presets.open({ name: 'Flat' })],
  ['a saved preset', ({ presets }) => presets.save('Mine')],
  ['an import', ({ presets }) => presets.open({ name: 'From a file', bands: [{ gainDb: 1 }] })],
])('%s is marked as changed by an edit, across a reload, until that is undone or saved', (_, open) => {
  let tab = openTab();
  open(tab);
  expect(tab.presets.isChanged).toBe(false);
  tab.setPreamp(-4);
  expect(tab.presets.isChanged).toBe(true);
  tab = tab.reload();
  expect(tab.presets.isChanged).toBe(true);
  tab.store.travel('undo');
  expect(tab.presets.isChanged).toBe(false);
  tab.store.travel('redo');
  tab.presets.save(tab.presets.name);
  expect(tab.presets.isChanged).toBe(false);
});

test('any run of edits, loads, switches, undos and reloads agrees with two plain lists', () => {
  const kinds = ['drag', 'commit', 'load', 'undo', 'redo', 'switch', 'copy', 'reload', 'offered undo'];
  const actions = fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat()), { minLength: 20, maxLength: 80 });
  let undone = 0;
  fc.assert(
    fc.property(actions, (list) => {
      let tab = openTab();
      // Each value is told apart by its preamp. A slot is a list of them, and a place in it.
      const slots = [0, 1].map(() => ({ values: [{ preampDb: 0 }], at: 0 }));
      let [active, draft, offers] = [0, undefined, []];
      const push = (slot, value) => void (slot.values = [...slot.values.slice(0, ++slot.at), value]);
      const commit = () => (draft = draft && push(slots[active], draft));
      list.forEach(([kind, pick], i) => {
        const { store } = tab;
        const [slot, value] = [slots[active], { preampDb: (i + 1) / 2 }];
        if (kind === 'drag') {
          store.edit({ ...store.preset, ...(draft = value) });
        } else if (kind === 'offered undo') {
          const offer = offers[offers.length - 1 - (pick % 3)];
          const holds = offer?.slot.values[offer.slot.at] === offer?.value && !(draft && offer?.slot === slot);
          offer?.undo.act();
          if (offer && holds) [draft, offer.slot.at, undone] = [commit(), offer.slot.at - 1, undone + 1];
        } else {
          commit();
          if (kind === 'commit' || kind === 'reload') store.commit();
          if (kind === 'reload') [tab, offers] = [tab.reload(), []];
          if (kind === 'load') offers.push({ slot, value, undo: store.load(value), pushed: push(slot, value) });
          if (kind === 'undo' || kind === 'redo') store.travel(kind);
          if (kind === 'undo') slot.at = Math.max(slot.at - 1, 0);
          if (kind === 'redo') slot.at = Math.min(slot.at + 1, slot.values.length - 1);
          if (kind === 'switch') store.set({ activeSlot: (active = 1 - active) });
          if (kind === 'copy') store.copyToOtherSlot();
          if (kind === 'copy') push(slots[1 - active], { ...slot.values[slot.at] });
        }
        const { work, heard } = tab.store;
        expect(heard.preampDb).toBe((draft ?? slots[active].values[slots[active].at]).preampDb);
        work.slots.forEach(({ past, present, future }, index) => {
          const steps = [...past, present, ...future.toReversed()].map(({ preset: { preampDb } }) => ({ preampDb }));
          expect({ values: steps, at: past.length }).toEqual(slots[index]);
        });
      });
    }),
    seeded(150),
  );
  expect(undone).toBeGreaterThan(30);
});

test.each([
  ['lowshelf', 100, 10_000],
  ['highpass', 100, 10_000],
  ['highshelf', 10_000, 100],
  ['lowpass', 10_000, 100],
  ['notch', 1000, 100],
])('a soloed %s lets through only where it acts, and in its own channel', (type, insideHz, outsideHz) => {
  for (const [channel, other] of ['left right', 'right left', 'mid side', 'side mid'].map((pair) => pair.split(' '))) {
    const { store } = openTab();
    store.load({ bands: [{ type, channel, gainDb: 6 }] });
    store.solo(store.preset.bands[0].id);
    const levels = (channel) => frequencyResponse(store.heard, 48000, [insideHz, outsideHz], { channel }).magnitudeDb;
    expect(levels(channel)[0]).toBeCloseTo(0, 1);
    expect(Math.max(levels(channel)[1], ...levels(other))).toBeLessThan(-30);
  }
});

test('a preset that is opened gets new ids, and a link carries none', () => {
  const { store, presets } = openTab();
  store.load({ bands: [{ id: 'old', gainDb: 1 }] });
  expect(store.preset.bands[0].id).not.toBe('old');
  expect(fromFragment(presets.linkFragment).bands[0]).not.toHaveProperty('id');
});
