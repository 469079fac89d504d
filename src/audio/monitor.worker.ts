// Meters and records the live output, away from both the audio thread and the page.
import { expose } from 'comlink';
import { peakOf } from '../analysis/level.js';
import { Meters, type Reading } from '../analysis/meters.js';
import type { Captured } from '../engine/messages.js';
import { Recording, type Take } from '../media/write/recording.js';

const INTERVAL_MS = 50;
const CHANNELS = 2;
/** After the longest window has emptied, more silence changes nothing. */
const REST_SECONDS = 3.5;
const SILENT = 1e-10;

let sampleRate = 0;
let meters: Meters;
let silentFrames = Infinity;
let recording: Recording | undefined;
let stop = (): void => undefined;

const monitor = {
  /** `port` leads to the output's processor. */
  listen(port: MessagePort, rate: number, show: (reading: Reading) => void): void {
    sampleRate = rate;
    monitor.resetMeters();
    port.onmessage = ({ data: { block, hasGap } }: MessageEvent<Captured>): void => {
      setTimeout(() => port.postMessage(null), INTERVAL_MS);
      if (block[0].length === 0) return;
      silentFrames = block.some((samples) => peakOf(samples) > SILENT) ? 0 : silentFrames + block[0].length;
      if (silentFrames < REST_SECONDS * sampleRate) {
        meters.add(block);
        show(meters.read());
      }
      recording?.add(block, hasGap);
      if (recording?.isFull) stop();
    };
    port.postMessage(null);
  },

  resetMeters: () => void (meters = new Meters(sampleRate, CHANNELS)),

  /** Resolves with the take when `stopRecording` is called, or when no more can be written. */
  async record(): Promise<Take> {
    const stopped = new Promise<void>((resolve) => (stop = resolve));
    const started = (recording = await Recording.start({ sampleRate, channels: CHANNELS }));
    await stopped;
    recording = undefined;
    return started.finish();
  },

  stopRecording: () => stop(),
};

export type Monitor = typeof monitor;
expose(monitor);
