// Measurements and calibrations that were made elsewhere.
import { peakOf } from '../../../../analysis/level.js';
import { GRID_HZ } from '../../../../fit/correction.js';
import { levelsAt } from '../../../../fit/curve.js';
import { MOST_MEASURED_FRAMES } from '../../../../fit/room/measure.js';
import type { RoomFault } from '../../../../fit/room/take.js';
import { readWholeFile, type WholeSound } from '../../../../live/room/whole-file.js';
import { exchange } from '../../exchange/exchange.js';
import { judge, levelsOf } from './analyst.js';
import { namedLevels, type NamedLevels } from './survey.js';

/** No microphone that is fit for measuring varies this much from 50 Hz to 10 kHz. */
const MOST_CALIBRATION_SPREAD_DB = 20;

/** Each completes a sentence that starts with the file's name. */
const FILE_FAULTS: Partial<Record<RoomFault, string>> = {
  clipping: 'is clipped. Record it again with less gain',
  noise: 'has too much noise for a correction. Record it again in a quieter room, or louder',
  silence: 'is silent',
};

function explainerFor({ name }: File, whenUnheard: string): (fault: RoomFault) => string {
  return (fault) => `“${name}” ${FILE_FAULTS[fault] ?? whenUnheard}.`;
}

export async function readSweep(file: File): Promise<WholeSound> {
  const sweep = await readWholeFile(file, MOST_MEASURED_FRAMES);
  if (!sweep.channels.some(peakOf)) throw new Error(`“${file.name}” is silent.`);
  return sweep;
}

export async function readSweepRecording(file: File, { channels, sampleRate }: WholeSound): Promise<NamedLevels> {
  const recording = await readWholeFile(file, MOST_MEASURED_FRAMES, sampleRate);
  const take = await judge(channels, recording.channels, sampleRate, 'recording');
  return namedLevels(file.name, [levelsOf(take, explainerFor(file, 'is not a recording of that sweep'))]);
}

/** A stereo file holds the left and the right speaker. */
export async function readImpulseResponse(file: File): Promise<NamedLevels> {
  const { channels, sampleRate } = await readWholeFile(file, MOST_MEASURED_FRAMES);
  const speakers = channels.length === 2 && channels.every(peakOf) ? channels.map((each) => [each]) : [channels];
  const takes = await Promise.all(speakers.map((each) => judge([Float32Array.of(1)], each, sampleRate, 'impulse')));
  const explain = explainerFor(file, 'is not an impulse response: it has no single peak that dies away');
  return namedLevels(
    file.name,
    takes.map((take) => levelsOf(take, explain)),
  );
}

export async function readCalibration(file: File): Promise<NamedLevels> {
  const [curve] = await exchange.ask(exchange.remote.readCurves(file));
  const levels = levelsAt(curve, GRID_HZ);
  const middle = levels.filter((_, i) => GRID_HZ[i] > 50 && GRID_HZ[i] < 10_000);
  const spreadDb = Math.max(...middle) - Math.min(...middle);
  if (spreadDb > MOST_CALIBRATION_SPREAD_DB)
    throw new Error(
      `“${file.name}” varies by ${Math.round(spreadDb)} dB, which is too much for a microphone’s calibration.`,
    );
  return namedLevels(file.name, [levels]);
}
