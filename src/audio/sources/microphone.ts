import type { Context, Source, SourceListener } from './source.js';

/** Browsers treat a microphone as a telephone unless told not to. */
const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

const ADVICE: Partial<Record<string, string>> = {
  NotAllowedError:
    'The microphone is blocked. Allow it in this site’s permissions, beside the address bar, and try again.',
  NotFoundError: 'No microphone was found. Plug one in and try again.',
  NotReadableError: 'The microphone could not be opened. Close any other program that uses it, and try again.',
};

export async function openMicrophone(context: Context, listener: SourceListener): Promise<Source> {
  if (!isSecureContext) throw new Error('Browsers only share a microphone with pages on HTTPS or localhost.');
  const stream = await navigator.mediaDevices.getUserMedia({ audio: UNPROCESSED }).catch((cause: Error) => {
    throw new Error(ADVICE[cause.name] ?? `The microphone could not be opened: ${cause.message}`, { cause });
  });
  const [track] = stream.getAudioTracks();
  track.onended = (): void =>
    listener.failed('The microphone was disconnected. Plug it in and choose Microphone again.');
  const setEnabled = (enabled: boolean): void => {
    track.enabled = enabled;
    listener.changed();
  };
  return {
    kind: 'microphone',
    name: track.label || 'Microphone',
    output: context.createMediaStreamSource(stream),
    get playing() {
      return track.enabled;
    },
    play: () => Promise.resolve(setEnabled(true)),
    pause: () => setEnabled(false),
    close: () => track.stop(),
  };
}
