// lattice-eq/formats: other equalizers' presets, in and out. See docs/formats.md.
export { exportPreset } from '../formats/export.js';
export { importPreset } from '../formats/import.js';
export type { ExportOptions, ExportResult, ImportOptions, ImportResult, PresetFormat } from '../formats/options.js';
