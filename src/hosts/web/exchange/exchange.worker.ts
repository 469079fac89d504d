// Interpretation, writing and fitting presets, away from the page.
import { expose } from 'comlink';
import { correct } from '../../../fit/correction.js';
import { includedNames } from '../../../formats/apo/includes.js';
import { exportPreset } from '../../../formats/export.js';
import { importCurves, importPreset } from '../../../formats/import.js';
import type { NamedCurve } from '../../../formats/measurement.js';
import { isMiniDsp } from '../../../formats/minidsp.js';
import type { ImportResult, Interpretation } from '../../../formats/options.js';
import { MeasurementGiven } from '../../../formats/recognize.js';
import { MAX_BYTES, quoted, textOf } from '../../../formats/text.js';

/** One byte more than the limit is enough to have it refused. */
const bytesOf = async (file: File): Promise<Uint8Array> =>
  new Uint8Array(await file.slice(0, MAX_BYTES + 1).arrayBuffer());

/** Undefined if the file cannot be read. Importing it will say what is wrong. */
function peek<T>(bytes: Uint8Array, look: (text: string) => T): T | undefined {
  try {
    return look(textOf(bytes));
  } catch {
    return undefined;
  }
}

const exchange = {
  /** Imports the first of the files that no other includes. Undefined if it is a measurement. */
  async importFiles(
    files: File[],
    interpretation: Interpretation,
    sampleRate: number,
  ): Promise<ImportResult | undefined> {
    const contents = await Promise.all(files.map(bytesOf));
    const names = files.map(({ name }) => name);
    const included = contents.flatMap(
      (bytes, i) => peek(bytes, (text) => includedNames(text, names.toSpliced(i, 1))) ?? [],
    );
    const [fileName = names[0], ...others] = names.filter((name) => !included.includes(name));
    const includes = Object.fromEntries(names.map((name, i) => [name, contents[i]]));
    try {
      // A miniDSP's rate has nothing to do with this computer's.
      const rate = peek(includes[fileName], isMiniDsp) ? {} : { sampleRate };
      const result = importPreset(includes[fileName], { ...rate, ...interpretation, fileName, includes });
      if (others.length > 0)
        result.warnings.unshift(
          `Only ${quoted(fileName)} is imported. It does not include ${others.map(quoted).join(', ')}.`,
        );
      return result;
    } catch (error) {
      if (error instanceof Error && error.cause instanceof MeasurementGiven) return undefined;
      throw error;
    }
  },

  async readCurves(file: File): Promise<NamedCurve[]> {
    return importCurves(await bytesOf(file), file.name);
  },

  exportPreset,
  correct,
};

export type Exchange = typeof exchange;
expose(exchange);
