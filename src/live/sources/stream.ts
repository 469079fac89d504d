import { signal } from '@preact/signals-core';
import type { Source, SourceListener } from './source.js';

/** Browsers treat captured sound as a telephone call unless told not to. */
export const UNPROCESSED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

interface StreamOptions extends Pick<Source, 'kind' | 'name' | 'whyMuted'> {
  whenEnded: string;
  /** Hears only this channel, in both ears. */
  onlyChannel?: number;
}

/** A captured stream. Closing it releases the device. */
export function streamSource(
  context: AudioContext,
  listener: SourceListener,
  stream: MediaStream,
  { whenEnded, onlyChannel, ...description }: StreamOptions,
): Source {
  const [track] = stream.getAudioTracks();
  const { latency, channelCount } = track.getSettings() as MediaTrackSettings & { latency?: number };
  const captured = context.createMediaStreamSource(stream);
  const output = context.createGain();
  if (onlyChannel === undefined || channelCount === 1) captured.connect(output);
  else captured.connect(context.createChannelSplitter(2)).connect(output, onlyChannel);
  track.addEventListener('ended', () => listener.failed(whenEnded));
  const isPlaying = signal(false);
  const setEnabled = (enabled: boolean): void => void (isPlaying.value = track.enabled = enabled);
  setEnabled(false);
  return {
    ...description,
    output,
    latencySeconds: latency,
    get playing() {
      return isPlaying.value;
    },
    play: () => setEnabled(true),
    pause: () => setEnabled(false),
    close() {
      setEnabled(false);
      output.disconnect();
      for (const each of stream.getTracks()) each.stop();
    },
  };
}
