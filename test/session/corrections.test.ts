import { signal } from '@preact/signals-core';
import { expect, test } from 'vitest';
import { Corrections } from '../../src/session/corrections.js';
import { Notices } from '../../src/session/notices.js';

function start(texts = new Map(), write = (key, text) => void texts.set(key, text)) {
  const storage = { read: (key) => texts.get(key), write, remove: (key) => texts.delete(key) };
  const [output, notices] = [signal(''), new Notices()];
  return {
    texts,
    output,
    notices,
    corrections: new Corrections(
      storage,
      () => output.value,
      notices,
      () => {},
    ),
  };
}

const layer = (name, gainDb = -6) => ({
  kind: 'room',
  preset: { name, bands: [{ type: 'highshelf', frequencyHz: 2, gainDb }] },
});
const nameIn = ({ corrections }) => corrections.current?.preset.name;

test('each output has its own, through a reload and a change of device and back', () => {
  const first = start();
  first.corrections.set(layer('Speakers'));
  first.output.value = '__proto__';
  expect([nameIn(first), first.corrections.heard]).toEqual([undefined, {}]);
  first.corrections.set({ ...layer('Phones'), recipe: { bassDb: 2 } });

  const again = start(first.texts);
  expect(nameIn(again)).toBe('Speakers');
  again.output.value = '__proto__';
  expect(again.corrections.current).toMatchObject({ isOn: true, recipe: { bassDb: 2 }, preset: { name: 'Phones' } });
});

test('what version 1 stored is read', () => {
  const text =
    '{"version":1,"outputs":{"":{"kind":"curve","isOn":true,"preset":{"version":1,"preampDb":-2,"bands":[{"gainDb":2}]}}}}';
  expect(start(new Map([['corrections', text]])).corrections.heard).toMatchObject({
    preampDb: -2,
    bands: [{ gainDb: 2 }],
  });
});

test('switched off, it is a plain gain of the same loudness', () => {
  const { corrections } = start();
  corrections.set(layer('Quiet'));
  corrections.setOn(false);
  expect(corrections.heard).toEqual({ preampDb: expect.closeTo(-6, 1) });
});

test('an undo acts on its own output, and is withdrawn by a later correction there', () => {
  const one = start();
  one.corrections.set(layer('Old'));
  const undo = one.corrections.set(undefined);
  one.output.value = 'Other';
  undo.act();
  expect(nameIn(one)).toBeUndefined();
  one.output.value = '';
  expect(nameIn(one)).toBe('Old');
  const stale = one.corrections.set(layer('New'));
  one.corrections.set(layer('Newer'));
  stale.act();
  expect([nameIn(one), stale.isOffered()]).toEqual(['Newer', false]);
});

test('text from a later version is kept aside, and storage that fails is told once and still leaves the correction on', () => {
  const later = start(new Map([['corrections', '{"version":2}']]));
  expect([later.notices.list[0].text, [...later.texts.values()]]).toEqual([
    expect.stringContaining('later version'),
    ['{"version":2}'],
  ]);
  const full = start(new Map(), () => {
    throw new Error('Full.');
  });
  for (const name of ['One', 'Two']) full.corrections.set(layer(name));
  expect([nameIn(full), full.notices.list.map(({ text }) => text)]).toEqual(['Two', ['Full.']]);
});
