import type { SideChoice } from './side-router.js';

/** Browsers treat captured sound as a telephone call unless told not to. */
export const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

export type MicrophoneSettings = typeof UNPROCESSED & {
  /** Empty for the system's default. */
  deviceId: string;
  sides: SideChoice;
};

export const PLAIN_MICROPHONE: MicrophoneSettings = { ...UNPROCESSED, deviceId: '', sides: 'automatic' };
