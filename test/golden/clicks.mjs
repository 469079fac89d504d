// The click measure. `node clicks.mjs path/to/core.js` prints it for a build of lattice-eq/core.
//
// A 100 Hz sine plays while one band's target jumps. A smooth change leaves nothing above 1 kHz, so
//   click     = peak of the output above 1 kHz
//   overshoot = peak of the output
// both in dB against the loudest steady level met between the two settings, worst of four phases.
// An engine that ignores the change is silent too, so `arrived` tells whether the output ends on the new setting.
import { pathToFileURL } from 'node:url';

export const RATE = 48000;
export const CHANGE_AT = 128 * 375;
export const LENGTH = 128 * 560;

const band = (type, frequencyHz, gainDb, q, more) => ({ type, frequencyHz, gainDb, q, ...more });
const butterworth4 = { design: 'butterworth', order: 4 };
const elliptic5 = { design: 'elliptic', order: 5 };

export const JUMPS = {
  'bell gain up': [band('peaking', 200, 0, 1), { gainDb: 18 }],
  'bell swept down': [band('peaking', 5000, 12, 2), { frequencyHz: 50 }],
  'bell narrowed': [band('peaking', 120, 12, 0.3), { q: 12 }],
  'lowpass closed': [band('lowpass', 18000, 0, Math.SQRT1_2), { frequencyHz: 40 }],
  'highpass opened': [band('highpass', 5000, 0, Math.SQRT1_2), { frequencyHz: 20 }],
  'highpass closed': [band('highpass', 20, 0, Math.SQRT1_2), { frequencyHz: 5000 }],
  'shelf gain through 0': [band('lowshelf', 300, -18, Math.SQRT1_2), { gainDb: 18 }],
  'shelf swept down': [band('lowshelf', 8000, 12, Math.SQRT1_2), { frequencyHz: 40 }],
  'butterworth gain up': [band('peaking', 120, 0, 1, butterworth4), { gainDb: 18 }],
  'elliptic gain through 0': [band('peaking', 120, -12, 1, elliptic5), { gainDb: 12 }],
  'elliptic swept down': [band('peaking', 441, 18, 2, elliptic5), { frequencyHz: 44.1 }],
};

const sines = {};
export const sine = (phase) => (sines[phase] ??= Float32Array.from({ length: LENGTH }, (_, n) => 0.1 * Math.sin((2 * Math.PI * 100 * n) / RATE + phase))).slice();

export function peak(samples, from) {
  let most = 0;
  for (let n = from; n < samples.length; n++) most = Math.max(most, Math.abs(samples[n]));
  return most;
}

/** A 16th-order Butterworth highpass at 1 kHz. */
export function above1k(samples) {
  const out = new Float64Array(samples);
  const w = (2 * Math.PI * 1000) / RATE;
  for (let k = 0; k < 8; k++) {
    const alpha = Math.sin(w) * Math.sin(((2 * k + 1) * Math.PI) / 32);
    const [b0, a1, a2] = [(1 + Math.cos(w)) / 2, -2 * Math.cos(w), 1 - alpha].map((c) => c / (1 + alpha));
    let s1 = 0;
    let s2 = 0;
    for (let n = 0; n < out.length; n++) {
      const x = out[n];
      const y = b0 * x + s1;
      s1 = s2 - 2 * b0 * x - a1 * y;
      s2 = b0 * x - a2 * y;
      out[n] = y;
    }
  }
  return out;
}

/** `render(from, to, input)` returns the output when the band changes at CHANGE_AT. */
export async function measure(render, [from, change]) {
  const to = { ...from, ...change };
  const settled = await render(to, undefined, sine(0));
  const changed = await render(from, to, sine(0));
  const arrived = peak(changed.map((y, n) => y - settled[n]), LENGTH - 960) < 0.01 + 0.1 * peak(settled, LENGTH - 960);
  let level = peak(settled, CHANGE_AT);
  for (let step = 0; step <= 32; step++) {
    const u = step / 32;
    const geometric = (key) => from[key] * (to[key] / from[key]) ** u;
    const held = { ...from, frequencyHz: geometric('frequencyHz'), q: geometric('q'), gainDb: from.gainDb + (to.gainDb - from.gainDb) * u };
    level = Math.max(level, peak(await render(held, undefined, sine(0)), CHANGE_AT));
  }
  let click = 0;
  let top = 0;
  for (const phase of [0, 0.8, 1.6, 2.4]) {
    const output = await render(from, to, sine(phase));
    click = Math.max(click, peak(above1k(output), CHANGE_AT - 128));
    top = Math.max(top, peak(output, CHANGE_AT));
  }
  return { clickDb: 20 * Math.log10(click / level), overshootDb: 20 * Math.log10(top / level), arrived };
}

export const renderWith = (createEngine, structure) => async (from, to, input) => {
  const preset = (only) => ({ version: 1, structure, bands: [only] });
  const engine = await createEngine({ sampleRate: RATE, channels: 1, preset: preset(from) });
  const output = new Float32Array(input.length);
  for (let n = 0; n < input.length; n += 128) {
    if (to && n === CHANGE_AT) engine.setPreset(preset(to));
    engine.process([input.subarray(n, n + 128)], [output.subarray(n, n + 128)]);
  }
  return output;
};

if (process.argv[1] && import.meta.url === pathToFileURL(process.argv[1]).href) {
  const { createEngine } = await import(pathToFileURL(process.argv[2]));
  for (const structure of ['transposed', 'lattice']) {
    for (const [name, jump] of Object.entries(JUMPS)) {
      const { clickDb, overshootDb, arrived } = await measure(renderWith(createEngine, structure), jump);
      console.log(`${structure.padEnd(11)}${name.padEnd(25)}click ${clickDb.toFixed(0)} dB, overshoot ${overshootDb.toFixed(1)} dB${arrived ? '' : ', NOT ARRIVED'}`);
    }
  }
}
