import { signal } from '@preact/signals-core';
import { routeSides, type SideChoice } from '../side-router.js';
import type { Source, SourceListener } from './source.js';

interface StreamOptions extends Pick<Source, 'kind' | 'name' | 'whyMuted'> {
  whenEnded: string;
  sides?: SideChoice;
  /** Called once the device has been released. */
  closed?: () => void;
}

/** A captured stream. Closing it releases the device. */
export function streamSource(
  context: AudioContext,
  listener: SourceListener,
  stream: MediaStream,
  { whenEnded, sides = 'both', closed, ...description }: StreamOptions,
): Source {
  const [track] = stream.getAudioTracks();
  const { latency, channelCount } = track.getSettings() as MediaTrackSettings & { latency?: number };
  const captured = context.createMediaStreamSource(stream);
  const output = context.createGain();
  const stopRouting = routeSides(captured, output, channelCount === 1 ? 'both' : sides);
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
      stopRouting?.();
      output.disconnect();
      for (const each of stream.getTracks()) each.stop();
      closed?.();
    },
  };
}
