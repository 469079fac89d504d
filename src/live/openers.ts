// The sources other than files. Each is loaded when it is first chosen.
import type { MicrophoneSettings } from './capture-settings.js';
import type { LOOPS } from './sources/loops.js';
import type { Opener } from './sources/source.js';

export function microphoneOpener(settings: MicrophoneSettings): Opener {
  return async (...args) => (await import('./sources/microphone.js')).openMicrophone(...args, settings);
}

export const tabOpener: Opener = async (...args) => (await import('./sources/tab.js')).openTab(...args);

export function loopOpener(name: keyof typeof LOOPS): Opener {
  return async (...args) => (await import('./sources/loops.js')).LOOPS[name](...args);
}
