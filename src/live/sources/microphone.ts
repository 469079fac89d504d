import { allowCapture } from '../audio-session.js';
import type { MicrophoneSettings } from '../capture-settings.js';
import { mediaDevices } from '../devices.js';
import type { Source, SourceListener } from './source.js';
import { streamSource } from './stream.js';

const ADVICE: Partial<Record<string, string>> = {
  NotAllowedError:
    'The microphone is blocked. Allow it in this site’s permissions, beside the address bar, and try again.',
  NotFoundError: 'No microphone was found. Plug one in and try again.',
  OverconstrainedError: 'That microphone is no longer there. Plug it in, or choose another.',
  NotReadableError: 'The microphone could not be opened. Close any other program that uses it, and try again.',
};

export async function openMicrophone(
  context: AudioContext,
  listener: SourceListener,
  { deviceId, sides, ...processing }: MicrophoneSettings,
): Promise<Source> {
  const devices = mediaDevices();
  if (!devices) throw new Error('This browser gives pages no microphone. Open a file, or try another browser.');
  const audio = { ...processing, channelCount: { ideal: 2 }, ...(deviceId && { deviceId: { exact: deviceId } }) };
  const endCapture = allowCapture();
  const stream = await devices.getUserMedia({ audio }).catch((cause: Error) => {
    endCapture();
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
    sides,
    closed: endCapture,
  });
}
