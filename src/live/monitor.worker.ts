// Meters and records the live output, away from both the audio thread and the page.
import { expose } from 'comlink';
import { peakOf } from '../analysis/level.js';
import { Meters, type MeterReading } from '../analysis/meters.js';
import type { Captured } from '../engine/messages.js';
import { Recording, type Take } from '../media/write/recording.js';
import { createScratchFile } from './scratch.js';

const INTERVAL_MS = 50;
const CHANNELS = 2;
/** After the longest window has emptied, more silence changes nothing. */
const REST_SECONDS = 3.5;
const SILENT = 1e-10;

let sampleRate = 0;
let meters: Meters;
let silentFrames = Infinity;
let recording: Recording | undefined;
/** The same, from before its file is open. */
let starting: Promise<Recording> | undefined;
let stop = (): void => undefined;

const monitor = {
  /** `port` leads to the output's processor. */
  listen(port: MessagePort, rate: number, show: (reading: MeterReading) => void): void {
    sampleRate = rate;
    monitor.resetMeters();
    port.onmessage = ({ data: { block, startFrame, hasGap } }: MessageEvent<Captured>): void => {
      setTimeout(() => port.postMessage(null), INTERVAL_MS);
      if (block[0].length === 0) return;
      silentFrames = block.some((samples) => peakOf(samples) > SILENT) ? 0 : silentFrames + block[0].length;
      if (silentFrames < REST_SECONDS * sampleRate) {
        meters.add(block);
        show(meters.read());
      }
      recording?.add(block, startFrame, hasGap);
      if (recording?.isFull) stop();
    };
    port.postMessage(null);
  },

  resetMeters: () => void (meters = new Meters(sampleRate, CHANNELS)),

  /** Resolves with the take when `stopRecording` is called, or when no more can be written. */
  async record(job: string, isPlaying: boolean): Promise<Take> {
    const stopped = new Promise<void>((resolve) => (stop = resolve));
    starting = createScratchFile(job).then((file) => new Recording({ sampleRate, channels: CHANNELS }, file));
    monitor.pauseRecording(!isPlaying, 0);
    const started = (recording = await starting);
    await stopped;
    recording = starting = undefined;
    return started.finish();
  },

  pauseRecording(isPaused: boolean, atFrame: number): void {
    void starting?.then((started) => started.setPaused(isPaused, atFrame));
  },

  recordedSeconds: () => recording?.seconds ?? 0,

  stopRecording: () => stop(),
};

export type Monitor = typeof monitor;
expose(monitor);
