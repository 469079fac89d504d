import type { PresetFormat } from '../../../formats/options.js';

interface ExportTarget {
  name: string;
  /** Of the file's name. */
  ending: string;
  /** How to install the file. */
  steps: [string, string];
}

export const EXPORT_TARGETS: Record<PresetFormat, ExportTarget> = {
  apo: {
    name: 'Equalizer APO, Peace',
    ending: ' ParametricEQ.txt',
    steps: [
      'Save it in C:\\Program Files\\EqualizerAPO\\config.',
      'Add “Include:” and its name to config.txt, or import it in Peace.',
    ],
  },
  pipewire: {
    name: 'PipeWire, squig.link',
    ending: ' ParametricEQ.txt',
    steps: [
      'In a PipeWire filter chain, make it the filename of a param_eq node.',
      'Restart PipeWire. On squig.link, use Import in the Equalizer tab.',
    ],
  },
  graphiceq: {
    name: 'GraphicEQ, Wavelet',
    ending: ' GraphicEQ.txt',
    steps: ['Copy the file to your phone.', 'In Wavelet, open AutoEq, then the headphone model, then Import.'],
  },
  camilladsp: {
    name: 'CamillaDSP',
    ending: '.yml',
    steps: [
      'Paste it into your configuration, below “devices”.',
      'Remove the old filters and pipeline, and reload CamillaDSP.',
    ],
  },
  easyeffects: {
    name: 'EasyEffects',
    ending: '.json',
    steps: ['On the Output page of EasyEffects, open Presets and import the file.', 'Then load it from the list.'],
  },
  poweramp: {
    name: 'Poweramp',
    ending: ' Poweramp.json',
    steps: ['Copy the file to your phone.', 'In the menu of Poweramp’s equalizer, choose Import, then the preset.'],
  },
  minidsp: {
    name: 'miniDSP',
    ending: ' miniDSP.txt',
    steps: [
      'Choose your model’s own sample rate above: 96\u00a0kHz for a 2x4\u00a0HD.',
      'In the miniDSP console, import it into each channel’s PEQ block.',
    ],
  },
  'sos-json': {
    name: 'Second-order sections, JSON',
    ending: ' sos.json',
    steps: [
      'Load the file, and pass its “sos” to scipy.signal.sosfilt.',
      'The signal must have the sample rate chosen above.',
    ],
  },
  'sos-csv': {
    name: 'Second-order sections, CSV',
    ending: ' sos.csv',
    steps: [
      'Load it with numpy.loadtxt(file, delimiter=",", ndmin=2).',
      'Pass that to scipy.signal.sosfilt, at the sample rate chosen above.',
    ],
  },
  json: {
    name: 'Lattice EQ',
    ending: '.lattice-eq.json',
    steps: [
      'Drop the file on Lattice EQ, on any device.',
      'In a program, it is the preset that createEqualizerNode takes.',
    ],
  },
};
