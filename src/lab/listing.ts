import { fractionBits, type NumberFormat } from './arithmetic.js';
import type { Branches } from './structure.js';

function written(value: number, format: NumberFormat): string {
  if (format.kind !== 'fixed') return format.kind === 'float32' ? value.toPrecision(9) : String(value);
  const bits = fractionBits(value, format);
  return `${`${Math.round(value * 2 ** bits)} / 2^${bits}`.padStart(String(2 ** format.coefficientBits).length + 8)}  = ${value.toFixed(10)}`;
}

/** Quantized coefficients as text to copy. Fixed point gives each word as an integer, with its scale. */
export function listing(title: string, branches: Branches, format: NumberFormat): string {
  const sections = branches.flatMap((cascade, branch) =>
    cascade.map((coefficients, index) => {
      const width = Math.max(...Object.keys(coefficients).map(({ length }) => length));
      const lines = Object.entries(coefficients).map(
        ([name, value]) => `${name.padEnd(width)} = ${written(value, format)}`,
      );
      return [`# ${branches.length > 1 ? `Branch ${branch + 1}, section` : 'Section'} ${index + 1}`, ...lines].join(
        '\n',
      );
    }),
  );
  return `# ${title}\n${sections.join('\n')}\n`;
}
