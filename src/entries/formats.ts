// lattice-eq/formats: other equalizers' presets, in and out, and measurements. See docs/formats.md.
export { exportPreset } from '../formats/export.js';
export { importCurve, importPreset } from '../formats/import.js';
export type {
  ExportOptions,
  ExportResult,
  ImportedCurve,
  ImportOptions,
  ImportResult,
  PresetFormat,
} from '../formats/options.js';
