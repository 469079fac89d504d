// A program written against 0.1.0, as its docs describe it. It must compile and give results.json in every later
// release, so it is never edited.
import { createEqualizerNode } from 'lattice-eq';
import type { EqualizerNode, EqualizerNodeOptions, ScheduleOptions, StandardizedEqualizerNode } from 'lattice-eq';
import { createEngine, frequencyResponse, parsePreset } from 'lattice-eq/core';
import type { Band, BandType, ChangeOptions, Channel, Design, Dynamic, Engine, EngineOptions } from 'lattice-eq/core';
import type { FrequencyResponse, Preset, PresetInput, ResponseOptions } from 'lattice-eq/core';
import * as design from 'lattice-eq/design';
import 'lattice-eq/elements';
import type { LatticeEqElement } from 'lattice-eq/elements';
import { fitCurve, type Curve, type FitOptions } from 'lattice-eq/fit';
import { exportPreset, importPreset } from 'lattice-eq/formats';
import type { ExportOptions, ExportResult, ImportOptions, ImportResult, PresetFormat } from 'lattice-eq/formats';
import { OfflineAudioContext as StandardizedContext } from 'standardized-audio-context';

const RATE = 48000;
const HZ = [40, 300, 1000, 7000];
const [type, family, channel]: [BandType, Design, Channel] = ['highpass', 'elliptic', 'side'];
const bell: Partial<Band> = { id: 'bell', frequencyHz: 1000, gainDb: 6, q: 2 };
const dynamic: Dynamic = { rangeDb: -9, thresholdDb: -30, ratio: 2, attackSeconds: 0.01, releaseSeconds: 0.1 };
const PRESET: PresetInput = {
  name: 'Old',
  preampDb: -2,
  bands: [bell, { type, design: family, order: 3, frequencyHz: 60 }, { type: 'lowshelf', gainDb: -3, channel }],
};

const rounded = (values: Iterable<number>) => Array.from(values, (value) => Number(value.toFixed(2)) + 0);
const tone = () => Float32Array.from({ length: RATE }, (_, n) => 0.1 * Math.sin((2 * Math.PI * 1000 * n) / RATE));
/** Over the last 100 cycles of the tone. */
const levelDb = (samples: Float32Array) =>
  10 * Math.log10(samples.subarray(-4800).reduce((sum, x) => sum + x * x, 0) / 2400);
const curveOf = (preset: PresetInput) => rounded(frequencyResponse(preset, RATE, HZ).magnitudeDb);
const refusal = (act: () => unknown) =>
  Promise.resolve()
    .then(act)
    .then(
      () => 'accepted',
      (error: Error) => error.message,
    );

async function core() {
  const options: EngineOptions = { sampleRate: RATE, channels: 1, preset: PRESET };
  const engine: Engine = await createEngine(options);
  const play = () => {
    const samples = [tone()];
    engine.process(samples, samples);
    return levelDb(samples[0]);
  };
  const levels = [play()];
  const change: ChangeOptions = { rampSeconds: 0.2 };
  engine.setPreset({ bands: [{ ...bell, dynamic }] }, change);
  levels.push(play());
  engine.setPreset({ ...PRESET, phase: 'linear', resolution: 'low' });
  engine.reset();
  levels.push(play());
  const forSide: ResponseOptions = { channel };
  const response: FrequencyResponse = frequencyResponse(PRESET, RATE, HZ, forSide);
  const full: Preset = parsePreset(PRESET);
  return {
    levels: rounded(levels),
    latencyFrames: engine.latencyFrames,
    response: [response.magnitudeDb, response.phaseRad, response.groupDelaySeconds.map((s) => 1000 * s)].map(rounded),
    full,
    refusal: await refusal(() => engine.setPreset({ bands: [{ q: 0 }] })),
  };
}

async function node(context: OfflineAudioContext, options: EqualizerNodeOptions) {
  const equalizer: EqualizerNode = await createEqualizerNode(context, options);
  const later: ScheduleOptions = { atTime: 0.5, rampSeconds: 0.1 };
  await equalizer.setPreset({ bands: [{ ...bell, dynamic }] }, later);
  const source = new AudioBufferSourceNode(context, { buffer: new AudioBuffer({ length: RATE, sampleRate: RATE }) });
  source.buffer?.copyToChannel(tone(), 0);
  source.connect(equalizer).connect(context.destination);
  source.start();
  const gainsDb = await equalizer.getDynamicGainsDb();
  const samples = (await context.startRendering()).getChannelData(0);
  equalizer.dispose();
  return {
    levels: rounded([levelDb(samples.subarray(0, RATE / 2)), levelDb(samples)]),
    gainsDb,
    latencyFrames: equalizer.latencyFrames,
    refusal: await refusal(() => equalizer.setPreset({})),
  };
}

async function standardized() {
  const context = new StandardizedContext(1, 4800, RATE);
  const equalizer: StandardizedEqualizerNode<typeof context> = await createEqualizerNode(context, {
    preset: { preampDb: -20 },
  });
  const source = context.createConstantSource();
  source.connect(equalizer).connect(context.destination);
  source.start();
  return rounded((await context.startRendering()).getChannelData(0).subarray(-1));
}

async function element() {
  const editor: LatticeEqElement = document.body.appendChild(document.createElement('lattice-eq'));
  const context = new OfflineAudioContext(2, 128, RATE);
  const events: string[] = [];
  for (const name of ['input', 'change']) document.body.addEventListener(name, () => events.push(name));
  editor.preset = PRESET;
  editor.source = new GainNode(context);
  editor.node = await createEqualizerNode(context);
  editor.style.setProperty('--lattice-eq-background', 'rgb(1, 2, 3)');
  await new Promise((resolve) => setTimeout(resolve));
  editor.shadowRoot?.querySelector<HTMLElement>('[aria-label="Add band"]')?.click();
  return { events, bands: editor.preset.bands.length, background: getComputedStyle(editor).backgroundColor };
}

function tools() {
  const spec = {
    ...{ family: 'elliptic', order: 4, sampleRate: 40000, frequencyHz: 4000, bandwidthHz: 2000 },
    ...{ gainDb: 12, bandwidthGainDb: 11.99, stopbandGainDb: 0.01 },
  } as const satisfies design.Specification;
  const digital: design.DigitalEqualizer = design.designEqualizer(spec);
  const analog: design.AnalogEqualizer = design.designAnalogEqualizer(spec);
  const { b, a }: design.Polynomials = digital.shifted[0];
  return rounded([
    ...[...b, ...a, digital.c0, digital.prototype.length, digital.sections.length, analog.sections.length],
    ...design.bandEdges(spec),
    design.bandwidthAt(spec, 6),
    design.remapBandwidth(spec, 9),
    design.minimumOrder({ ...spec, stopbandWidthHz: 3000 }),
    design.octaveBandwidth({ frequencyHz: 1000, octaves: 1, sampleRate: RATE }),
  ]);
}

function formats() {
  const bytes = (text: string) => new TextEncoder().encode(text);
  const all: PresetFormat[] = ['json', 'apo', 'pipewire', 'camilladsp', 'easyeffects', 'sos-json', 'sos-csv'];
  const atRate: ExportOptions = { sampleRate: RATE };
  const options: ImportOptions = {
    fileName: 'config.txt',
    shelfFrequency: 'midpoint',
    includes: { 'part.txt': bytes('Filter: ON LS Fc 100 Hz Gain 6 dB Q 0.7') },
  };
  const { preset, warnings, alternatives }: ImportResult = importPreset(bytes('Include: part.txt'), options);
  const graphic: ExportResult = exportPreset({ bands: [bell] }, 'graphiceq');
  return {
    roundTrips: all.map((format) =>
      curveOf(importPreset(bytes(exportPreset({ bands: [bell] }, format, atRate).text)).preset),
    ),
    imported: [preset.name, curveOf(preset), Array.isArray(warnings), Array.isArray(alternatives)],
    graphic: graphic.text.includes('GraphicEQ: 20 '),
  };
}

function fit() {
  const frequenciesHz = Array.from({ length: 100 }, (_, i) => 20 * 1000 ** (i / 99));
  const gainsDb = [...frequencyResponse({ bands: [bell] }, RATE, frequenciesHz).magnitudeDb];
  const [curve, options]: [Curve, FitOptions] = [
    { frequenciesHz, gainsDb },
    { sampleRate: RATE, bandCount: 1, maxQ: 6, maxGainDb: 20 },
  ];
  return curveOf(fitCurve(curve, options))
    .map(Math.round)
    .map((level) => level + 0);
}

Object.assign(window, {
  async results(workletUrl: string) {
    const context = () => new OfflineAudioContext(1, RATE, RATE);
    return {
      core: await core(),
      nodes: [await node(context(), { preset: PRESET, channels: 1 }), await node(context(), { workletUrl })],
      standardized: await standardized(),
      element: await element(),
      tools: tools(),
      formats: formats(),
      fit: fit(),
    };
  },
});
