// What the audio tests do inside a browser, with the built library.
import { createEngine, frequencyResponse } from '../../dist/lib/core.js';
import { createEqualizerNode } from '../../dist/lib/index.js';

const RATE = 48000;

const noise = (length, seed = 1) =>
  Float32Array.from({ length }, () => (seed = (seed * 48271) % 2147483647) / 2147483647 / 2 - 0.25);
const peakDb = (samples) =>
  Math.max(20 * Math.log10(samples.reduce((most, x) => Math.max(most, Math.abs(x)), 0)), -999);
const differenceDb = (one, other) => peakDb(Float64Array.from(one, (x, n) => x - other[n]));

function sourceOf(context, channels) {
  const buffer = context.createBuffer(channels.length, channels[0].length, context.sampleRate);
  channels.forEach((samples, i) => buffer.copyToChannel(samples, i));
  return new AudioBufferSourceNode(context, { buffer });
}

async function finish(context) {
  const buffer = await context.startRendering();
  return Array.from({ length: buffer.numberOfChannels }, (_, i) => buffer.getChannelData(i));
}

/** Renders `channels` through whatever `connect(context, source)` returns. */
async function render(channels, connect, sampleRate = RATE) {
  const context = new OfflineAudioContext(channels.length, channels[0].length, sampleRate);
  const source = sourceOf(context, channels);
  (await connect(context, source)).connect(context.destination);
  source.start();
  return finish(context);
}

const through =
  (preset, channels = 2) =>
  async (context, source) =>
    source.connect(await createEqualizerNode(context, { preset, channels }));

/** Native shelves have a fixed q of 1/√2, and native lowpass and highpass take theirs in dB. */
const throughNative = (bands) => (context, source) =>
  bands.reduce((node, { type, frequencyHz, gainDb, q = 1 }) => {
    const Q = type === 'lowpass' || type === 'highpass' ? 20 * Math.log10(q) : q;
    return node.connect(new BiquadFilterNode(context, { type, frequency: frequencyHz, gain: gainDb, Q }));
  }, source);

const TEN_BANDS = [
  { type: 'highpass', frequencyHz: 375, q: 1 },
  { type: 'lowshelf', frequencyHz: 750, gainDb: 3 },
  { type: 'peaking', frequencyHz: 1125, gainDb: -6, q: 1.5 },
  { type: 'peaking', frequencyHz: 1500, gainDb: 4, q: 0.75 },
  { type: 'notch', frequencyHz: 2250, q: 4 },
  { type: 'allpass', frequencyHz: 3000, q: 1 },
  { type: 'peaking', frequencyHz: 4500, gainDb: -3, q: 2 },
  { type: 'bandpass', frequencyHz: 3000, q: 0.125 },
  { type: 'highshelf', frequencyHz: 9000, gainDb: -4 },
  { type: 'lowpass', frequencyHz: 15000, q: 1 },
];

/** Ours against the browser's own filters, on noise. */
async function nullTest(structure) {
  const input = [noise(RATE, 1), noise(RATE, 2)];
  const [ours, native] = [
    await render(input, through({ structure, bands: TEN_BANDS })),
    await render(input, throughNative(TEN_BANDS)),
  ];
  return {
    levelDb: peakDb(ours[1]),
    effectDb: differenceDb(ours[1], input[1]),
    residueDb: Math.max(...ours.map((channel, i) => differenceDb(channel, native[i]))),
  };
}

window.kit = {
  RATE,
  createEngine,
  createEqualizerNode,
  frequencyResponse,
  noise,
  peakDb,
  differenceDb,
  sourceOf,
  finish,
  render,
  through,
  nullTest,
};
