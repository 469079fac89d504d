import type { Opener } from './source.js';
import { streamSource, UNPROCESSED } from './stream.js';

export type MicrophoneSettings = typeof UNPROCESSED & {
  /** Empty for the system's default. */
  deviceId: string;
  /** One input of a stereo interface. */
  onlyChannel?: number;
};

export const PLAIN_MICROPHONE: MicrophoneSettings = { ...UNPROCESSED, deviceId: '' };

const ADVICE: Partial<Record<string, string>> = {
  NotAllowedError:
    'The microphone is blocked. Allow it in this site’s permissions, beside the address bar, and try again.',
  NotFoundError: 'No microphone was found. Plug one in and try again.',
  OverconstrainedError: 'That microphone is no longer there. Plug it in, or choose another.',
  NotReadableError: 'The microphone could not be opened. Close any other program that uses it, and try again.',
};

export function microphoneOpener({ deviceId, onlyChannel, ...processing }: MicrophoneSettings): Opener {
  return async (context, listener) => {
    const audio = { ...processing, channelCount: { ideal: 2 }, ...(deviceId && { deviceId: { exact: deviceId } }) };
    const stream = await navigator.mediaDevices.getUserMedia({ audio }).catch((cause: Error) => {
      throw new Error(ADVICE[cause.name] ?? `The microphone could not be opened: ${cause.message}`, { cause });
    });
    const [track] = stream.getAudioTracks();
    track.onmute = (): void => {
      track.onunmute = listener.warned(
        'The system has muted the microphone. Check its switch, or end the call that uses it.',
      );
    };
    return streamSource(context, listener, stream, {
      kind: 'microphone',
      name: track.label || 'Microphone',
      whyMuted: 'Muted. Use headphones: speakers will feed back.',
      whenEnded: 'The microphone was disconnected. Plug it in and choose Microphone again.',
      onlyChannel,
    });
  };
}
