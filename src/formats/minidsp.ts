// Biquads for miniDSP, as REW writes them. The feedback coefficients have the opposite of the usual sign.
import { fromBiquad, type Biquad } from '../design/biquads.js';
import type { Preset } from '../preset/preset.js';
import type { Draft } from './draft.js';
import { fitDown } from './fit-down.js';
import type { ExportResult } from './options.js';
import { withinChannels } from './simplify.js';
import { rowsOf, sectionsOf } from './sos.js';
import { linesOf, numberOf, plainly } from './text.js';

const RATES = [48_000, 96_000];
const BIQUADS_PER_BLOCK = 10;
const WORD = /\bbiquad ?\d*|\b([ab][012]) ?[=:] ?([+-]?\d*[.,]?\d+(?:e[+-]?\d+)?)(?![^\s,;"])/gi;

export const isMiniDsp = (text: string): boolean =>
  ['b0', 'a1'].every((key) => new RegExp(String.raw`(^|[,;\d])[\s"]{0,9}${key}\s?=\s?[+−–-]?[.,]?\d`, 'im').test(text));

export function readMiniDsp(text: string, draft: Draft): void {
  const biquads: { where: string; values: Map<string, number> }[] = [];
  for (const [number, raw] of linesOf(text)) {
    const [where, line] = [
      `Line ${number}`,
      plainly(raw)
        .replace(/(#|\/\/).*/s, '')
        .replace(/\s+/g, ' '),
    ];
    for (const [, name = '', written = ''] of line.matchAll(WORD)) {
      const key = name.toLowerCase();
      if (!key || (biquads.at(-1)?.values.has(key) ?? true)) biquads.push({ where, values: new Map() });
      if (key) biquads[biquads.length - 1].values.set(key, numberOf(written));
    }
    const rest = line.replace(WORD, '');
    if (rest !== line && /\w/.test(rest)) draft.notUnderstood(where, rest);
    else draft.passOver(where, rest);
  }
  for (const { where, values } of biquads.filter(({ values: { size } }) => size > 0)) {
    const [b0, b1, b2, a1, a2] = ['b0', 'b1', 'b2', 'a1', 'a2'].map((key) => values.get(key) ?? NaN);
    if (Number.isNaN(b0 + b1 + b2 + a1 + a2)) draft.leaveOut(where, 'the biquad', 'lacks one of its five coefficients');
    else draft.addSection({ where, channel: 'all' }, fromBiquad([b0, b1, b2, values.get('a0') ?? 1, -a1, -a2]));
  }
  draft.warn(
    'The file',
    `it states no sample rate, so it is read at ${draft.sampleRate} Hz. Some miniDSP models run at 48000, and others, such as the 2x4 HD, at 96000.`,
  );
  for (const sampleRate of RATES.filter((rate) => rate !== draft.sampleRate))
    draft.alternatives.push({ label: `It is for a miniDSP at ${sampleRate / 1000} kHz`, options: { sampleRate } });
}

/** Always a whole block, so that none of the filters that the device had before stays in it. */
export function writeMiniDsp(original: Preset, sampleRate: number): ExportResult {
  const warnings: string[] = [];
  const wanted = withinChannels(original, 'one', warnings);
  const sizes = wanted.bands.map((band) => (band.enabled ? sectionsOf(band, sampleRate).length : 0));
  const { isKept, fitted } = fitDown(wanted, sizes, { most: BIQUADS_PER_BLOCK }, sampleRate, warnings);
  const rows = rowsOf(
    { ...wanted, bands: [...wanted.bands.filter((_, i) => isKept[i]), ...fitted] },
    'all',
    sampleRate,
  );
  const blocks = Array.from({ length: BIQUADS_PER_BLOCK }, (_, i) => {
    const [b0, b1, b2, , a1, a2]: Biquad = rows[i] ?? [1, 0, 0, 1, 0, 0];
    const values = Object.entries({ b0, b1, b2, a1: -a1, a2: -a2 });
    return [
      `biquad${i + 1}`,
      ...values.map(([key, value]) => `${key}=${value.toFixed(18).replace(/(?<=\.\d+)0+$/, '')}`),
    ];
  });
  return { text: `${blocks.flat().join(',\n')}\n`, warnings };
}
