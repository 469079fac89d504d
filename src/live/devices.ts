export interface Device {
  /** Empty for the system's default. */
  id: string;
  name: string;
}

/** Undefined on a page that is not secure, and in some apps' built-in browsers. */
export const mediaDevices = (): MediaDevices | undefined => navigator.mediaDevices;

export const canChooseOutput = (): boolean => 'AudioContext' in globalThis && 'setSinkId' in AudioContext.prototype;

/** Only a browser that can silence the other tab is of use: otherwise it is heard twice. */
export function canCaptureTab(): boolean {
  const devices = mediaDevices();
  return !!devices && 'getDisplayMedia' in devices && 'suppressLocalAudioPlayback' in devices.getSupportedConstraints();
}

/** The default first. A browser names the others only to a page that may use the microphone. */
export async function listDevices(kind: 'audioinput' | 'audiooutput'): Promise<Device[]> {
  const all = (await mediaDevices()?.enumerateDevices()) ?? [];
  const named = all.filter((device) => device.kind === kind && device.label && device.deviceId !== 'default');
  return [{ id: '', name: 'System default' }, ...named.map(({ deviceId, label }) => ({ id: deviceId, name: label }))];
}
