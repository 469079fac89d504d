import type { Context } from './sources/source.js';

export interface Device {
  /** Empty for the system's default. */
  id: string;
  name: string;
}

type NativeContext = AudioContext & { setSinkId?(id: string): Promise<void> };

/** standardized-audio-context passes on neither the output device nor its latency. */
export function nativeOf(context: Context): NativeContext {
  return (context as unknown as { _nativeAudioContext: NativeContext })._nativeAudioContext;
}

export const CAN_CHOOSE_OUTPUT = 'setSinkId' in AudioContext.prototype;

/** The default first. A browser names the others only to a page that may use the microphone. */
export async function listDevices(kind: 'audioinput' | 'audiooutput'): Promise<Device[]> {
  const all = isSecureContext ? await navigator.mediaDevices.enumerateDevices() : [];
  const named = all.filter((device) => device.kind === kind && device.label && device.deviceId !== 'default');
  return [{ id: '', name: 'System default' }, ...named.map(({ deviceId, label }) => ({ id: deviceId, name: label }))];
}
