import {
  checkChoice,
  checkObject,
  checkSampleRate,
  checkText,
  messageOf,
  SAMPLE_RATE_LIMITS,
  warnOfUnknown,
} from '../preset/check.js';
import type { Preset } from '../preset/preset.js';
import { Draft } from './draft.js';
import { exportPreset } from './export.js';
import { readCurves, type NamedCurve } from './measurement.js';
import { nameIn, originIn, withoutName } from './notes.js';
import { withoutLineNumbers } from './numbering.js';
import type { ImportedCurve, ImportOptions, ImportResult, PresetFormat } from './options.js';
import { recognize } from './recognize.js';
import { quoted, textOf } from './text.js';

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

function failure(fileName: string | undefined, otherwise: string, what: string, cause: unknown): Error {
  const subject = fileName ? `“${fileName}”` : otherwise;
  return new Error(`${subject} could not be ${what}: ${messageOf(cause).replace(/\.?$/, '.')}`, { cause });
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
    const draft = new Draft(options);
    draft.name = nameIn(text);
    const [format, read] = recognize(withoutLineNumbers(withoutName(text), draft), draft);
    const preset = (format && unchangedOrigin(text, format)) ?? read();
    return preset ? { preset, warnings: draft.sentences, alternatives: [] } : draft.finish();
  } catch (cause) {
    throw failure(options.fileName, 'The preset', 'imported', cause);
  }
}

/** Every curve in a file, and at least one. @internal */
export function importCurves(bytes: Uint8Array, fileName?: string): NamedCurve[] {
  try {
    return readCurves(textOf(bytes));
  } catch (cause) {
    throw failure(fileName, 'The file', 'read as a curve', cause);
  }
}

/**
 * Reads a measurement, a target or a calibration. Of several curves it takes AutoEq's `raw`, or else the first.
 * @throws An error that names the file, the line and the cause, if it holds no curve or is past a limit.
 */
export function importCurve(bytes: Uint8Array, options: { fileName?: string } = {}): ImportedCurve {
  checkBytes(bytes, 'bytes');
  checkText(checkObject(options, 'options').fileName ?? '', 'fileName', Infinity);
  warnOfUnknown(options, ['fileName'], 'importCurve');
  const curves = importCurves(bytes, options.fileName);
  const chosen = curves.find(({ name }) => name === 'raw') ?? curves[0];
  const { frequenciesHz, gainsDb, warnings, name, where } = chosen;
  const others = curves.filter((curve) => curve !== chosen).map((curve) => quoted(curve.name));
  if (others.length > 0) warnings.push(`${where}: only ${quoted(name)} is read, and not ${others.join(', ')}.`);
  return { frequenciesHz, gainsDb, warnings };
}
