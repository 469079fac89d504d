import type { PresetInput } from '../preset/preset.js';

/** After sending has taken some time, the page gets this many times as long to itself. */
const REST = 4;

/** Designing a linear-phase filter can take longer than a frame. In a drag, this skips presets, but never the last. */
export function paced(send: (preset: PresetInput) => void): (preset: PresetInput) => void {
  let freeAt = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const sendNow = (preset: PresetInput): void => {
    const start = performance.now();
    send(preset);
    freeAt = start + (1 + REST) * (performance.now() - start);
  };
  return (preset) => {
    clearTimeout(timer);
    const waitMs = freeAt - performance.now();
    if (preset.phase === 'linear' && waitMs > 0) timer = setTimeout(() => sendNow(preset), waitMs);
    else sendNow(preset);
  };
}
