// The sources that capture. Most visits use neither, so they are loaded on demand.
import type { MicrophoneSettings } from './capture-settings.js';
import type { Opener } from './sources/source.js';

export function microphoneOpener(settings: MicrophoneSettings): Opener {
  return async (...args) => (await import('./sources/microphone.js')).openMicrophone(...args, settings);
}

export const tabOpener: Opener = async (...args) => (await import('./sources/tab.js')).openTab(...args);
