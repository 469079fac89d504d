import { afterEach, expect, test, vi } from 'vitest';
import { allowCapture, claimAudioSession } from '../../src/live/audio-session.js';
import { PLAIN_MICROPHONE } from '../../src/live/capture-settings.js';
import { openMicrophone } from '../../src/live/sources/microphone.js';

afterEach(() => vi.unstubAllGlobals());

test('the session is for playback, except while any microphone is open', () => {
  const audioSession = { type: 'auto' };
  vi.stubGlobal('navigator', { audioSession });
  claimAudioSession();
  expect(audioSession.type).toBe('playback');
  const [first, second] = [allowCapture(), allowCapture()];
  first();
  first();
  claimAudioSession();
  expect(audioSession.type).toBe('auto');
  second();
  expect(audioSession.type).toBe('playback');
});

test('it gives way before the microphone is asked for, and returns after a refusal', async () => {
  const audioSession = { type: 'playback' };
  const getUserMedia = async () => Promise.reject(new Error(`asked under ${audioSession.type}`));
  vi.stubGlobal('navigator', { audioSession, mediaDevices: { getUserMedia } });
  await expect(openMicrophone({}, {}, PLAIN_MICROPHONE)).rejects.toThrow('asked under auto');
  expect(audioSession.type).toBe('playback');
});
