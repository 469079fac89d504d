import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Notices } from '../../src/session/notices.js';
import { Queue } from '../../src/session/queue.js';
import { Turns } from '../../src/session/turns.js';
import { seeded } from '../support/arbitraries.js';

const files = (...names) => names.map((name) => new File([], name));
const settle = () => new Promise((resolve) => setImmediate(resolve));

/** A queue on a deck that keeps the player's rules. `wait` stands for all that takes time. */
function setUp(wait = () => Promise.resolve()) {
  let sameSource = new AbortController();
  const replace = (source) => {
    deck.source = source;
    sameSource.abort();
    sameSource = new AbortController();
  };
  const deck = {
    turns: new Turns(),
    played: [],
    get state() {
      return this.source?.track && (this.source.playing ? 'playing' : 'paused');
    },
    async inspect({ name }) {
      await wait(name);
      if (name.startsWith('bad')) throw new Error(`${name} is no sound.`);
      return { soundTracks: [], isCutShort: name.startsWith('cut') };
    },
    async load(track, { turn = sameSource.signal, ...options }) {
      await wait(track.file.name);
      if (turn.aborted || track.file.name.startsWith('gone')) return false;
      replace({ track, name: track.file.name, playing: false, ...options });
      return true;
    },
    play: () => deck.played.push(Object.assign(deck.source, { playing: true }).track),
    eject: () => replace(undefined),
    stopRepeating: () => deck.source && (deck.source.looping = false),
  };
  const notices = new Notices();
  const queue = new Queue(deck, notices);
  return {
    ...{ deck, queue, notices },
    names: () => queue.tracks.map(({ file }) => file.name).join(' '),
    async chooseMicrophone() {
      const turn = deck.turns.take();
      await wait('microphone');
      if (!turn.aborted) replace({ name: 'microphone' });
    },
    end: () => Object.assign(deck.source, { playing: false }).ended(),
  };
}

test('one file loops until another is added; several play in turn, past one that has gone', async () => {
  const { deck, queue, end } = setUp();
  await queue.open(files('a'));
  expect(deck.source).toMatchObject({ name: 'a', playing: true, looping: true });
  await queue.add(files('gone', 'b'));
  expect(deck.source.looping).toBe(false);
  for (const playing of [true, false]) {
    end();
    await settle();
    expect([deck.source.name, deck.source.playing, queue.current.file.name]).toEqual(['b', playing, 'b']);
  }
});

test.each([true, false])('the track after a removed one plays only if that did: %s', async (playing) => {
  const { deck, queue } = setUp();
  await queue.open(files('a', 'b'));
  deck.source.playing = playing;
  await queue.remove(queue.current);
  expect(deck.source).toMatchObject({ name: 'b', playing });
  await queue.remove(queue.current);
  expect([deck.source, queue.current]).toEqual([undefined, undefined]);
});

test('a slow file does not replace the microphone chosen after it', async () => {
  const { deck, queue, chooseMicrophone } = setUp((name) => (name === 'slow' ? settle() : undefined));
  await Promise.all([queue.open(files('slow')), chooseMicrophone()]);
  expect(deck.source.name).toBe('microphone');
});

test('the end of a track does not cancel a microphone that is on its way', async () => {
  const { deck, queue, chooseMicrophone, end } = setUp((name) => (name === 'microphone' ? settle() : undefined));
  await queue.open(files('a', 'b'));
  await Promise.all([chooseMicrophone(), end()]);
  expect(deck.source.name).toBe('microphone');
});

test('a file added while another opens stays in the queue', async () => {
  const { deck, queue, names } = setUp((name) => (name === 'slow' ? settle() : undefined));
  await queue.open(files('old'));
  await Promise.all([queue.open(files('slow')), queue.add(files('added'))]);
  expect([names(), deck.source.looping]).toEqual(['slow added', false]);
});

test('bad files get one message and change nothing, and one that is cut short plays when asked', async () => {
  const { deck, queue, notices, names } = setUp();
  await queue.open(files('a'));
  await queue.open(files('bad', 'cut'));
  expect([names(), notices.list.length]).toEqual(['a', 1]);
  expect(notices.list[0].text).toMatch(/bad is no sound.\n“cut” is cut short/);
  notices.list[0].action.act();
  await settle();
  expect([names(), deck.source.name]).toEqual(['a cut', 'cut']);
});

test('in whatever order things finish, the last choice is the source, and no removed track starts', async () => {
  const kind = fc.constantFrom('open', 'add', 'play', 'remove', 'microphone', 'end', 'step', 'step', 'step');
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(kind, fc.nat()), { minLength: 10, maxLength: 40 }), async (list) => {
      const waiting = [];
      const { deck, queue, chooseMicrophone, end } = setUp(() => new Promise((resolve) => waiting.push(resolve)));
      const step = (pick) => (waiting.splice(pick % waiting.length, 1)[0]?.(), settle());
      const { play } = deck;
      let [chosen, strays] = [undefined, 0];
      deck.play = () => (play(), (strays += queue.tracks.includes(deck.source.track) ? 0 : 1));
      for (const [i, [kind, pick]] of list.entries()) {
        const track = queue.tracks[pick % queue.tracks.length];
        if (kind === 'step') await step(pick);
        if (kind === 'open') void queue.open(files((chosen = `${i}a`), `${i}b`));
        if (kind === 'add') void queue.add(files(`${i}c`));
        if (kind === 'play' && track) void queue.play(((chosen = track.file.name), track));
        if (kind === 'microphone') void chooseMicrophone((chosen = kind));
        if (kind === 'remove' && track) void queue.remove(track);
        if (kind === 'end' && deck.state === 'playing') end();
        // These move on from a chosen file, but never from the microphone.
        if ((kind === 'remove' || kind === 'end') && chosen !== 'microphone') chosen = undefined;
      }
      for (let pick = list[0][1]; waiting.length > 0; pick >>= 1) await step(pick);
      if (chosen) expect(deck.source.name).toBe(chosen);
      if (deck.state) expect([queue.current, queue.tracks.includes(queue.current)]).toEqual([deck.source.track, true]);
      expect(strays).toBe(0);
    }),
    seeded(300),
  );
});
