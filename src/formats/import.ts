import {
  checkChoice,
  checkObject,
  checkSampleRate,
  checkText,
  messageOf,
  SAMPLE_RATE_LIMITS,
  warnOfUnknown,
} from '../preset/check.js';
import { parsePreset } from '../preset/parse.js';
import type { Preset } from '../preset/preset.js';
import { isApo, readApo } from './apo/read.js';
import { isRewTable, readRewTable } from './apo/rew-table.js';
import { isCamillaDsp, readCamillaDsp } from './camilladsp/read.js';
import { Draft } from './draft.js';
import { isEasyEffects, readEasyEffects } from './easyeffects.js';
import { exportPreset } from './export.js';
import { isMeasurement } from './measurement.js';
import { nameIn, originIn } from './notes.js';
import type { ImportOptions, ImportResult, PresetFormat } from './options.js';
import { isSosCsv, readSosCsv, readSosJson } from './sos.js';
import { isRecord, lineAt, textOf } from './text.js';

/** The format whose writer could have made the text, and how to read it. */
type Recognized = [format: PresetFormat | undefined, read: (draft: Draft) => Preset | void];

/** The object that the text holds, perhaps below a title. Undefined if it does not look like JSON. */
function jsonIn(text: string): Record<string, unknown> | undefined {
  const start = text.search(/^[^\S\n]{0,99}\{\s{0,999}["“}]/m);
  const above = text.slice(0, Math.max(start, 0));
  if (start < 0 || isApo(above) || isCamillaDsp(above)) return undefined;
  const json = text.slice(start);
  try {
    return JSON.parse(json) as Record<string, unknown>;
  } catch {
    // Perhaps it has been through a web page.
  }
  try {
    return JSON.parse(
      json
        .replace(/[^\S\n]/g, ' ')
        .replace(/[“”]/g, '"')
        .replace(/[−–](?=\d)/g, '-'),
    ) as Record<string, unknown>;
  } catch (cause) {
    const position = /position (\d+)/.exec(messageOf(cause))?.[1];
    throw new SyntaxError(
      `it is cut short or is not valid JSON${position ? `, at line ${lineAt(text, start + Number(position))}` : ''}`,
      { cause },
    );
  }
}

function recognize(text: string): Recognized {
  const root = jsonIn(text);
  if (root && isEasyEffects(root)) return ['easyeffects', (draft) => readEasyEffects(root, text, draft)];
  if (root && 'sos' in root) return ['sos-json', (draft) => readSosJson(root, draft)];
  if (root ? isRecord(root.filters) : isCamillaDsp(text) && /\btype["']? ?:/i.test(text))
    return ['camilladsp', (draft) => readCamillaDsp(text, draft)];
  if (root && ['bands', 'version', 'preampDb'].some((key) => key in root)) return [undefined, () => parsePreset(root)];
  if (root) throw new TypeError('it is JSON, but not from Lattice EQ, EasyEffects or CamillaDSP');
  if (isRewTable(text)) return [undefined, (draft) => readRewTable(text, draft)];
  if (isApo(text)) return ['apo', (draft) => readApo(text, draft)];
  if (isSosCsv(text)) return ['sos-csv', (draft) => readSosCsv(text, draft)];
  if (isApo(text.replace(/^#+/gm, ''))) throw new TypeError('all of its filters are commented out with #');
  if (isMeasurement(text))
    throw new MeasurementGiven('it is a frequency response, not a preset. Fit bands to it instead');
  throw new TypeError('it holds no filters of Equalizer APO, AutoEq, REW, CamillaDSP, EasyEffects or Lattice EQ');
}

/** The cause of the error for a file that should be fitted. @internal */
export class MeasurementGiven extends TypeError {}

/** The preset that a file was exported from, if nobody has changed the file since. */
function unchangedOrigin(text: string, format: PresetFormat): Preset | undefined {
  const origin = originIn(text);
  const [lowest, highest] = SAMPLE_RATE_LIMITS;
  if (!origin || !(origin.sampleRate >= lowest && origin.sampleRate <= highest)) return undefined;
  // Engines differ in the last digits of a sine.
  const essence = (each: string): string =>
    each.replace(/\d+\.\d{8,}/g, (number) => Number(number).toFixed(6)).replace(/\s+/g, '');
  return essence(exportPreset(origin.preset, format, { sampleRate: origin.sampleRate }).text) === essence(text)
    ? origin.preset
    : undefined;
}

function checkOptions(options: ImportOptions): void {
  const {
    fileName = '',
    device = '',
    sampleRate = 48_000,
    includes = {},
    shelfFrequency = 'corner',
    threeDecimals = 'thousands',
  } = checkObject(options, 'options');
  warnOfUnknown(
    options,
    ['fileName', 'device', 'sampleRate', 'includes', 'shelfFrequency', 'threeDecimals'],
    'importPreset',
  );
  checkText(fileName, 'fileName', Infinity);
  checkText(device, 'device', Infinity);
  checkSampleRate(sampleRate);
  checkChoice(shelfFrequency, 'shelfFrequency', ['corner', 'midpoint']);
  checkChoice(threeDecimals, 'threeDecimals', ['thousands', 'decimal']);
  for (const [name, bytes] of Object.entries(checkObject(includes, 'includes')))
    checkBytes(bytes, `includes[${JSON.stringify(name)}]`);
}

function checkBytes(value: unknown, path: string): void {
  if (Object.prototype.toString.call(value) !== '[object Uint8Array]')
    throw new TypeError(`${path} must be a Uint8Array`);
}

/**
 * Reads another equalizer's preset, or one of our own. The format is known by the content.
 * @throws An error that names the file and the cause, if it holds nothing usable or is past a limit.
 */
export function importPreset(bytes: Uint8Array, options: ImportOptions = {}): ImportResult {
  checkBytes(bytes, 'bytes');
  checkOptions(options);
  try {
    const text = textOf(bytes);
    const [format, read] = recognize(text);
    const draft = new Draft(options);
    draft.name = nameIn(text);
    const preset = (format && unchangedOrigin(text, format)) ?? read(draft);
    return preset ? { preset, warnings: [], alternatives: [] } : draft.finish();
  } catch (cause) {
    throw new Error(
      `${options.fileName ? `“${options.fileName}”` : 'The preset'} could not be imported: ${messageOf(cause).replace(/\.?$/, '.')}`,
      { cause },
    );
  }
}
