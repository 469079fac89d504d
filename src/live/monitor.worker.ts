// Meters and records the live output, away from both the audio thread and the page.
import { expose } from 'comlink';
import { peakOf } from '../analysis/level.js';
import { Meters, type MeterReading } from '../analysis/meters.js';
import type { Captured } from '../engine/messages.js';
import { loudnessWeights, speakersOf } from '../media/speakers.js';
import { Recording, type Take } from '../media/write/recording.js';
import { createScratchFile } from './scratch.js';

const INTERVAL_MS = 50;
const STEREO = { channels: 2, speakers: speakersOf(2) };
/** After the longest window has emptied, more silence changes nothing. */
const REST_SECONDS = 3.5;
const SILENT = 1e-10;

/** What was heard, and the same before the equalizer. */
export type Takes = [equalized: Take, plain: Take];

let sampleRate = 0;
let weights = loudnessWeights(STEREO.speakers);
let meters: Meters;
let silentFrames = Infinity;
/** In the order of `Takes`, or none. */
let recordings: Recording[] = [];
/** The same, from before their files are open. */
let starting: Promise<Recording[]> | undefined;
let stop = (): void => undefined;

const monitor = {
  /** `port` leads to the output's processor. */
  listen(port: MessagePort, rate: number, show: (reading: MeterReading) => void): void {
    sampleRate = rate;
    monitor.resetMeters();
    port.onmessage = ({ data: { block, tapped, startFrame, hasGap } }: MessageEvent<Captured>): void => {
      setTimeout(() => port.postMessage(null), INTERVAL_MS);
      if (block[0].length === 0) return;
      silentFrames = block.some((samples) => peakOf(samples) > SILENT) ? 0 : silentFrames + block[0].length;
      if (silentFrames < REST_SECONDS * sampleRate) {
        // Mono is the left channel. Surround sound is on the tap, once that has been told.
        meters.add(
          block,
          weights.length > 2 ? weights.map((_, i) => tapped[i] ?? new Float32Array(block[0].length)) : block,
        );
        show(meters.read());
      }
      recordings.at(0)?.add(block, startFrame, hasGap);
      if (tapped.length === STEREO.channels) recordings.at(1)?.add(tapped, startFrame, hasGap);
      if (recordings.some(({ isFull }) => isFull)) stop();
    };
    port.postMessage(null);
  },

  resetMeters: () => void (meters = new Meters(sampleRate, STEREO.channels, weights)),

  setSpeakers(speakers = STEREO.speakers): void {
    weights = loudnessWeights(speakers);
    monitor.resetMeters();
  },

  /** Resolves when `stopRecording` is called, or when no more can be written. */
  async record(job: string, isPlaying: boolean): Promise<Takes> {
    const stopped = new Promise<void>((resolve) => (stop = resolve));
    const start = async (): Promise<Recording> =>
      new Recording({ sampleRate, ...STEREO }, await createScratchFile(job));
    starting = Promise.all([start(), start()]);
    monitor.pauseRecording(!isPlaying, 0, 0);
    const [equalized, plain] = (recordings = await starting);
    await stopped;
    [recordings, starting] = [[], undefined];
    return Promise.all([equalized.finish(), plain.finish()]);
  },

  pauseRecording(isPaused: boolean, atFrame: number, lagFrames: number): void {
    void starting?.then(([equalized, plain]) => {
      equalized.setPaused(isPaused, atFrame + lagFrames);
      plain.setPaused(isPaused, atFrame);
    });
  },

  recordedSeconds: () => recordings.at(0)?.seconds ?? 0,

  stopRecording: () => stop(),
};

export type Monitor = typeof monitor;
expose(monitor);
