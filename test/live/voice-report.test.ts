import { describe, expect, test } from 'vitest';
import { LoudnessMeter } from '../../src/analysis/loudness.js';
import { propose } from '../../src/hosts/web/views/voice/proposal.js';
import { reportOnVoice } from '../../src/live/voice-report.js';
import { speakersOf } from '../../src/media/speakers.js';
import { openTab } from '../session/support.js';
import { renderMono } from '../support/render.js';
import { humLine, mixed, spoken } from '../support/speech.js';

/** `samples` over and over. It counts the frames that are read. */
function fileOf(samples, sampleRate, frames = samples.length) {
  return {
    framesRead: 0,
    info: { sampleRate, frames, channels: 1, speakers: speakersOf(1) },
    async *read(from) {
      for (let at = from; at < frames; at += 4000) {
        const block = new Float32Array(Math.min(4000, frames - at)).map((_, n) => samples[(at + n) % samples.length]);
        this.framesRead += block.length;
        yield [block];
      }
    },
  };
}

test('of two hours a minute is read', async () => {
  const speech = spoken({ rate: 8000 });
  const file = fileOf(mixed(speech, humLine(speech.length, 8000, { hz: 50, db: -45 })), 8000, 7200 * 8000);
  const { findings } = await reportOnVoice(file, 'long');
  expect(findings.map(({ kind }) => kind)).toEqual(['hum']);
  expect(file.framesRead).toBe(60 * 8000);
});

test('silence and a scrap of sound are not called clean', async () => {
  await expect(reportOnVoice(fileOf([0], 8000, 16000), 'a')).rejects.toThrow('“a” is silent');
  await expect(reportOnVoice(fileOf([0.1], 8000, 800), 'b')).rejects.toThrow('“b” is too short');
});

describe('the proposal', async () => {
  const speech = spoken({ seconds: 5, essDb: 6 });
  const hum = humLine(speech.length, 16000, { hz: 60, db: -45 });
  const { findings } = await reportOnVoice(fileOf(mixed(speech, hum), 16000), 'talk');
  const storeWith = (preset) => {
    const { store } = openTab();
    store.load(preset);
    return store;
  };
  const add = (store, chosen = findings) => {
    store.edit(propose(store, findings, chosen).cleaned);
    store.commit();
  };

  test.each([false, true])('is as loud as the original, whatever the preamp, with auto gain %s', async (autoGain) => {
    const store = storeWith({ preampDb: -12, bands: [{ frequencyHz: 900, gainDb: -3 }] });
    store.set({ autoGain });
    const lufsOf = async (preset) => {
      store.tryOut(preset);
      const meter = new LoudnessMeter(16000, [1]);
      meter.add([await renderMono(store.heard, speech, { sampleRate: 16000 })]);
      return meter.integrated;
    };
    const { cleaned, original } = propose(store, findings, findings);
    const cleanedLufs = await lufsOf(cleaned);
    expect((await lufsOf(undefined)) - cleanedLufs).toBeGreaterThan(2);
    // The change is measured without the user's bands, which shift it a little.
    expect(Math.abs((await lufsOf(original)) - cleanedLufs)).toBeLessThan(0.8);
  });

  test('is never added twice, though it was adjusted, or saved and opened again', () => {
    const store = storeWith({ phase: 'linear', bands: [{ frequencyHz: 900 }] });
    add(store);
    expect(store.preset).toMatchObject({
      phase: 'minimum',
      bands: [{ type: 'notch' }, { dynamic: { ratio: 4 } }, { frequencyHz: 900 }],
    });
    const added = store.preset;
    store.edit({ ...added, bands: added.bands.with(0, { ...added.bands[0], q: 3 }) });
    expect(propose(store, findings, findings).isAdded).toBe(true);
    store.load(added);
    expect(propose(store, findings, findings).isAdded).toBe(true);
    expect(propose(store, findings, findings.slice(1))).toMatchObject({ isAdded: false, dropped: 1 });
  });

  test('counts the bands that there is no room for', () => {
    const store = storeWith({ bands: Array(63).fill({}) });
    expect([findings, findings.slice(1)].map((chosen) => propose(store, findings, chosen).surplus)).toEqual([1, 0]);
  });
});
