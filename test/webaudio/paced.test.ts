import { expect, onTestFinished, test, vi } from 'vitest';
import { paced } from '../../src/webaudio/paced.js';

test.each([
  ['minimum', [0, 1, 2, 3]],
  ['linear', [0, 3]],
])('of a quick drag in %s phase, %j are sent', (phase, expected) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const sent = [];
  const send = paced(({ preampDb }) => {
    sent.push(preampDb);
    vi.advanceTimersByTime(20);
  });
  for (const preampDb of [0, 1, 2, 3]) send({ phase, preampDb });
  vi.runAllTimers();
  expect(sent).toEqual(expected);
});
