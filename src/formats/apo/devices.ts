// Which device a configuration is read for. Its blocks are alternatives, never to be summed.
import { MOST_ALTERNATIVES, type Draft } from '../draft.js';
import { quoted } from '../text.js';
import type { ConfigurationFiles } from './includes.js';
import { isFilterOrGain, isSounding, scoped, type Scoped, type ApoStep } from './scope.js';

/** Stand-ins for a playback device and a microphone that no pattern names. */
const [ANY_DEVICE, ANY_MICROPHONE] = ['all', 'capture'];
/** Not "input", which is what virtual cables call their playback end. */
const MICROPHONE =
  /\b(mics?|micro|line[ -]?in|capture|recording|stereo mix|webcam)\b|mi[ck]r[oó](ph|f)o|микрофон|マイク|麦克风|麥克風|마이크/i;
const MOST_DEVICES = 16;

interface DeviceReading extends Scoped {
  name: string;
  isCapture: boolean;
  /** The same for two devices that get the same commands. */
  heard: string;
  /** How many of those can be read here. */
  filterCount: number;
}

function readingOf(files: ConfigurationFiles, name: string, isCapture: boolean): DeviceReading {
  const result = scoped(files, { name: name === ANY_DEVICE || name === ANY_MICROPHONE ? '' : name, isCapture });
  const heard = result.steps.filter(({ statement, problem }) =>
    statement.command === 'include' ? problem : isSounding(statement),
  );
  const filterCount = heard.filter(({ statement }) => isFilterOrGain(statement)).length;
  return { ...result, name, isCapture, filterCount, heard: heard.map(({ whereIs }) => whereIs()).join() };
}

function filtersFor({ name }: DeviceReading): string {
  return `the filters for ${name === ANY_DEVICE ? 'any other device' : name === ANY_MICROPHONE ? 'microphones' : quoted(name)}`;
}

/** The commands for `options.device`, or else for the first playback device that has any. The rest is reported. */
export function stepsForDevice(files: ConfigurationFiles, draft: Draft): ApoStep[] {
  const common = readingOf(files, ANY_DEVICE, false);
  const hasStages = ({ barriers }: DeviceReading): boolean =>
    barriers.some(({ statement }) => statement.command === 'stage');
  const captured = hasStages(common) ? readingOf(files, ANY_MICROPHONE, true) : common;
  const read = (name: string): DeviceReading => {
    const reading = readingOf(files, name, MICROPHONE.test(name));
    // A device whose own filters are all for capture is a microphone, whatever its name.
    if (name === ANY_DEVICE || reading.heard !== common.heard || !hasStages(reading)) return reading;
    const recording = readingOf(files, name, true);
    return recording.heard === captured.heard ? reading : recording;
  };
  const namesIn = (...readings: DeviceReading[]): string[] =>
    [...new Set(readings.flatMap(({ barriers }) => barriers.flatMap(({ devices }) => devices)))].slice(0, MOST_DEVICES);

  const names = namesIn(common);
  const own = [...names.map(read), captured].filter(({ heard }) => heard !== common.heard);
  const { device } = draft.options;
  const ownFilters = own.filter(({ filterCount }) => filterCount > common.filterCount);
  const usual = ownFilters.find(({ isCapture }) => !isCapture) ?? (common.filterCount > 0 ? common : own.at(0));
  const chosen = device ? read(device) : (usual ?? common);

  for (const { where, statement } of chosen.barriers)
    draft.warn(
      where,
      `what follows ${quoted(statement.source)} is left out. It is ${purposeOf(chosen, statement.command)}.`,
    );
  const nested = namesIn(chosen).filter((name) => !names.includes(name));
  // Where there is no other playback device to choose, there is still the choice of none.
  const isAlone = own.filter(({ isCapture }) => !isCapture).length <= Number(!chosen.isCapture);
  const offered = new Set([chosen.heard, '']);
  for (const other of [...own, ...nested.map(read), ...(isAlone ? [common] : [])]) {
    if (offered.has(other.heard) || offered.size > MOST_ALTERNATIVES + 1) continue;
    offered.add(other.heard);
    draft.alternatives.push({ label: `Read ${filtersFor(other)}`, options: { device: other.name } });
  }

  const opening = chosen === captured ? 'stage' : 'device';
  const where = chosen.steps.find(({ statement }) => statement.command === opening)?.whereIs() ?? 'The file';
  if (chosen.isCapture && common.filterCount === 0 && own.every(({ isCapture }) => isCapture))
    draft.warn(where, 'these filters are for a microphone. There are none for playback.');
  else if (chosen.barriers.length === 0 && draft.alternatives.length > 0)
    draft.warn(where, `${filtersFor(chosen)} are read. Another device gets only some of them.`);
  return chosen.steps;
}

function purposeOf({ name, isCapture }: DeviceReading, command: string): string {
  const isNamed = command === 'device' && name !== ANY_DEVICE && name !== ANY_MICROPHONE;
  if (isNamed) return `not for ${quoted(name)}`;
  return command === 'device' ? 'for that device alone' : `not for ${isCapture ? 'a microphone' : 'playback'}`;
}
