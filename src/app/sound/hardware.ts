import { listDevices, type Device } from '../../audio/devices.js';
import type { Player } from '../../audio/player.js';
import { microphoneOpener, PLAIN_MICROPHONE, type MicrophoneSettings } from '../../audio/sources/microphone.js';
import { messageOf } from '../../preset/check.js';
import type { Notices } from '../state/notices.js';

/** Which microphone and which speakers are in use, and what there is to choose from. */
export class Hardware {
  inputs: Device[] = [];
  outputs: Device[] = [];
  microphone = PLAIN_MICROPHONE;
  outputId = '';

  constructor(
    private readonly player: Player,
    private readonly notices: Notices,
    private readonly changed: () => void,
  ) {
    if (isSecureContext) navigator.mediaDevices.addEventListener('devicechange', () => void this.refresh());
  }

  /** Opens the microphone, or opens it again with other settings. */
  async openMicrophone(changes: Partial<MicrophoneSettings> = {}): Promise<void> {
    const { player } = this;
    const before = this.microphone;
    const wasOpen = player.source?.kind === 'microphone';
    const staysHeard = wasOpen && player.monitoring && changes.deviceId === undefined;
    // While a device is open, a browser gives a second stream from it the first one's processing.
    if (wasOpen) player.source?.close();
    this.microphone = { ...before, ...changes };
    if (await player.open(microphoneOpener(this.microphone))) {
      if (staysHeard) player.setMonitoring(true);
    } else {
      this.microphone = { ...before, deviceId: '' };
      if (wasOpen && player.source?.kind === 'microphone') player.close();
    }
    await this.refresh();
  }

  async chooseOutput(id: string): Promise<void> {
    try {
      await this.player.setOutputDevice(id);
      this.outputId = id;
    } catch (error) {
      this.notices.error(`That output could not be used, so the sound stays where it was (${messageOf(error)}).`);
    }
    this.changed();
  }

  async refresh(): Promise<void> {
    [this.inputs, this.outputs] = await Promise.all([listDevices('audioinput'), listDevices('audiooutput')]);
    if (!this.inputs.some(({ id }) => id === this.microphone.deviceId))
      this.microphone = { ...this.microphone, deviceId: '' };
    if (!this.outputs.some(({ id }) => id === this.outputId)) {
      // What went to headphones must not come out of the speakers unasked: a microphone would howl.
      this.player.source?.pause();
      this.notices.error('The output device was unplugged. Press Play to go on with the system’s default.');
      await this.chooseOutput('');
    }
    this.changed();
  }
}
