import { UNPROCESSED } from '../capture-settings.js';
import type { Opener } from './source.js';
import { streamSource } from './stream.js';

interface Controller {
  setFocusBehavior(behavior: string): void;
}

export const openTab: Opener = async (context, listener) => {
  // guarded: api.CaptureController, by the test below
  const { CaptureController } = window as { CaptureController?: new () => Controller };
  const controller = CaptureController && new CaptureController();
  controller?.setFocusBehavior('no-focus-change');
  const options = {
    // There is no capture without a picture. The system's sound would include this page's, and feed back.
    video: { displaySurface: 'browser', width: 16, frameRate: 1 },
    audio: { ...UNPROCESSED, channelCount: 2, suppressLocalAudioPlayback: true },
    selfBrowserSurface: 'exclude',
    monitorTypeSurfaces: 'exclude',
    systemAudio: 'exclude',
    controller,
  };
  // guarded: api.MediaDevices.getDisplayMedia, by canCaptureTab
  const stream = await navigator.mediaDevices.getDisplayMedia(options).catch((cause: Error) => {
    const advice =
      cause.name === 'NotAllowedError' ? 'Choose Another tab again, pick one, and press Share.' : cause.message;
    throw new Error(`No tab was shared. ${advice}`, { cause });
  });
  const settings = stream.getAudioTracks().at(0)?.getSettings() as { suppressLocalAudioPlayback?: boolean } | undefined;
  if (!settings) {
    for (const track of stream.getTracks()) track.stop();
    throw new Error('That was shared without its sound. Try again: pick a tab, and leave “Also share tab audio” on.');
  }
  return streamSource(context, listener, stream, {
    kind: 'tab',
    name: 'Another tab',
    whyMuted: settings.suppressLocalAudioPlayback ? undefined : 'Muted, because the other tab still plays by itself.',
    whenEnded: 'The other tab is no longer shared. Choose Another tab to share it again.',
  });
};
