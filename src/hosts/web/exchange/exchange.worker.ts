// Interpretation, writing and fitting presets, away from the page.
import { expose } from 'comlink';
import { correct } from '../../../fit/correction.js';
import { includedPaths, resolveInclude } from '../../../formats/apo/read.js';
import { exportPreset } from '../../../formats/export.js';
import { importPreset, MeasurementGiven } from '../../../formats/import.js';
import { readCurves, type NamedCurve } from '../../../formats/measurement.js';
import type { ImportResult, Interpretation } from '../../../formats/options.js';
import { MAX_BYTES, quoted, textOf } from '../../../formats/text.js';
import { messageOf } from '../../../preset/check.js';

/** One byte more than the limit is enough to have it refused. */
const bytesOf = async (file: File): Promise<Uint8Array> =>
  new Uint8Array(await file.slice(0, MAX_BYTES + 1).arrayBuffer());

function namesIncludedBy(bytes: Uint8Array, names: string[]): (string | undefined)[] {
  try {
    return includedPaths(textOf(bytes)).map((path) => resolveInclude(path, names));
  } catch {
    // Importing it will say what is wrong.
    return [];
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
    const included = contents.flatMap((bytes) => namesIncludedBy(bytes, names));
    const [fileName = names[0], ...others] = names.filter((name) => !included.includes(name));
    const includes = Object.fromEntries(names.map((name, i) => [name, contents[i]]));
    try {
      const result = importPreset(includes[fileName], { ...interpretation, fileName, sampleRate, includes });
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
    try {
      return readCurves(textOf(await bytesOf(file)));
    } catch (cause) {
      throw new Error(`“${file.name}” could not be read as a curve: ${messageOf(cause)}.`, { cause });
    }
  },

  exportPreset,
  correct,
};

export type Exchange = typeof exchange;
expose(exchange);
