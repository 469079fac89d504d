// Which format a text is in. Only its content counts.
import { messageOf } from '../preset/check.js';
import { parsePreset } from '../preset/parse.js';
import type { Preset } from '../preset/preset.js';
import { readApo } from './apo/read.js';
import { statementsOf } from './apo/statements.js';
import { isAudacity, readAudacity } from './audacity.js';
import { isCamillaDsp, readCamillaDsp } from './camilladsp/read.js';
import { parseYaml } from './camilladsp/yaml.js';
import type { Draft } from './draft.js';
import { isEasyEffects, readEasyEffects } from './easyeffects/read.js';
import { jsonStartIn, parseJson } from './json.js';
import { isMiniDsp, readMiniDsp } from './minidsp.js';
import type { PresetFormat } from './options.js';
import { isPeace, readPeace } from './peace.js';
import { isPoweramp, readPoweramp } from './poweramp.js';
import { isSosCsv, readSosCsv, readSosJson } from './sos.js';
import { bandRowIn, isBandTable, readBandTable } from './tables/band-table.js';
import { curveRowIn } from './tables/curve-table.js';
import { isRecord, linesOf, MAX_LINES, quoted } from './text.js';
import { recordIn, type Tree } from './tree.js';

/** The format whose writer could have put a note in the text, and how to read it. */
type Recognized = [format: PresetFormat | undefined, read: () => Preset | void];

/** The cause of the error for a file that should be fitted. @internal */
export class MeasurementGiven extends TypeError {}

const UNKNOWN_JSON = 'it is valid JSON, but of no program that is known here';

function readOwn(tree: Tree, text: string): Preset {
  try {
    return parsePreset(tree.root);
  } catch (cause) {
    // The message begins with the path of the field.
    const keys = /^[\w.[\]]*/.exec(messageOf(cause))?.[0].match(/\w+/g) ?? [];
    const holder = keys
      .slice(0, -1)
      .reduce((value, key) => (value as Record<string, unknown> | null)?.[key], tree.root);
    const problem = `${messageOf(cause)} (${tree.whereIs(holder, keys.at(-1)).toLowerCase()})`;
    const isOurs =
      /"(frequencyHz|gainDb|preampDb)"/.test(text) || ('bands' in recordIn(tree.root) && /"version": ?\d/.test(text));
    throw new TypeError(isOurs ? problem : `${UNKNOWN_JSON}. As a preset of Lattice EQ, ${problem}`, { cause });
  }
}

function recognizeJson(tree: Tree, text: string, draft: Draft): Recognized {
  const root = recordIn(tree.root);
  if (isPoweramp(tree.root)) return [undefined, () => readPoweramp(tree, draft)];
  if (isEasyEffects(root)) return ['easyeffects', () => readEasyEffects(tree, draft)];
  if ('sos' in root) return ['sos-json', () => readSosJson(tree, draft)];
  if (isRecord(root.filters) && Object.values(root.filters).some((filter) => 'type' in recordIn(filter)))
    return ['camilladsp', () => readCamillaDsp(tree, draft)];
  if ('bands' in root || 'preampDb' in root || typeof root.version === 'number')
    return [undefined, () => readOwn(tree, text)];
  throw new TypeError(UNKNOWN_JSON);
}

/** The commands of Equalizer APO in the text. A measurement can be longer than any configuration. */
const commandsIn = (text: string): { command: string; source: string }[] =>
  statementsOf(text.split('\n', MAX_LINES).join('\n')).filter(({ command }) => command);

const hasFilterLines = (text: string): boolean =>
  /^[^#\n"]{0,20}filter\s{0,9}\d{0,4}\s?:\s{0,9}(on|off)\s/im.test(text);

/** `text` has no comment that holds a preset's name, which could look like anything. */
export function recognize(text: string, draft: Draft): Recognized {
  const jsonStart = jsonStartIn(text);
  const above = text.slice(0, Math.max(jsonStart, 0));
  const isConfiguration = hasFilterLines(text);
  if (jsonStart >= 0 && !isConfiguration && !isCamillaDsp(above) && commandsIn(above).length === 0)
    return recognizeJson(parseJson(text, jsonStart, draft), text, draft);
  if (isPeace(text)) return [undefined, () => readPeace(text, draft)];
  const apo: Recognized = ['apo', () => readApo(text, draft)];
  if (isConfiguration) return apo;
  if (isCamillaDsp(text) && /\btype["']? ?:/i.test(text))
    return ['camilladsp', () => readCamillaDsp(parseYaml(text, draft), draft)];
  if (isAudacity(text)) return [undefined, () => readAudacity(text, draft)];
  if (isMiniDsp(text)) return [undefined, () => readMiniDsp(text, draft)];
  if (isSosCsv(text)) return ['sos-csv', () => readSosCsv(text, draft)];
  if (isBandTable(text)) return [undefined, () => readBandTable(text, draft)];

  // A measurement's heading can name a device, a channel or a preamp too.
  const commands = commandsIn(text);
  if (commands.some(({ command, source }) => /^(graphiceq|include)$/.test(command) || /\b(fc|q) ?\d/i.test(source)))
    return apo;
  const [bandRow, curveRow] = [bandRowIn(text), curveRowIn(text)];
  if (curveRow && !bandRow)
    throw new MeasurementGiven(
      `it is a frequency response, not a preset, from line ${curveRow} on. Fit bands to it instead`,
    );
  if (bandRow && !commands.some(({ command }) => command === 'filter'))
    throw new TypeError(
      `line ${bandRow} is a band, but no heading says which number is which. Add one, such as “Type, Frequency, Gain, Q”`,
    );
  if (commands.length > 0) return apo;
  if (commandsIn(text.replace(/^#+/gm, '')).length > 0)
    throw new TypeError('all of its filters are commented out with #');
  const [number, line] = linesOf(text).find(([, each]) => /\d/.test(each)) ?? [];
  throw new TypeError(
    `it holds no filters of any program that is known here${line ? `. Line ${number} is ${quoted(line)}` : ''}`,
  );
}
