// Renders through the real worklet, in every browser.
import { above1k, CHANGE_AT, JUMPS, sine } from '../test/golden/clicks.mjs';
import { expect, test } from './support/fixtures.js';

test.beforeEach(async ({ page, site }) => {
  await page.goto(`${site}e2e/support/audio.html`);
  await page.waitForFunction(() => 'kit' in window);
});

const HIGH_ORDER = [
  { type: 'highpass', design: 'chebyshev1', order: 5, frequencyHz: 120 },
  { design: 'elliptic', order: 5, frequencyHz: 2000, gainDb: 9, q: 1 },
  { type: 'highshelf', design: 'matched', frequencyHz: 9000, gainDb: -4 },
];

for (const structure of ['transposed', 'lattice']) {
  test(`10 ${structure} bands null against BiquadFilterNodes`, async ({ page }) => {
    const { levelDb, effectDb, residueDb } = await page.evaluate((name) => kit.nullTest(name), structure);
    expect(levelDb).toBeGreaterThan(-15);
    expect(effectDb).toBeGreaterThan(-15);
    expect(residueDb).toBeLessThan(-120);
  });

  test(`the curve is the ${structure} impulse response, in magnitude and phase`, async ({ page }) => {
    const errors = await page.evaluate(
      async (preset) => {
        const impulse = new Float32Array(kit.RATE).fill(1, 0, 1);
        const [response] = await kit.render([impulse], kit.through(preset, 1));
        const frequencies = [100, 150, 700, 1250, 2000, 3200, 9000, 20000];
        const { magnitudeDb, phaseRad } = kit.frequencyResponse(preset, kit.RATE, frequencies);
        return frequencies.map((hz, i) => {
          // With the drawn response divided out, what is left must be 1.
          const sum = (wave) =>
            response.reduce((total, x, n) => total + x * wave((2 * Math.PI * hz * n) / kit.RATE + phaseRad[i]), 0) /
            10 ** (magnitudeDb[i] / 20);
          return Math.hypot(sum(Math.cos) - 1, sum(Math.sin));
        });
      },
      { structure, preampDb: -3, bands: HIGH_ORDER },
    );
    expect(Math.max(...errors)).toBeLessThan(1e-5);
  });

  test(`a ${structure} band jumps without a click`, async ({ page }) => {
    const [from, change] = JUMPS['lowpass closed'];
    const output = await page.evaluate(
      async ([input, first, second, frame]) => {
        const [samples] = await kit.render([Float32Array.from(JSON.parse(input))], async (context, source) => {
          const node = await kit.createEqualizerNode(context, { preset: first, channels: 1 });
          await node.setPreset(second, { atTime: frame / kit.RATE });
          return source.connect(node);
        });
        return JSON.stringify([...samples]);
      },
      [
        JSON.stringify([...sine(1)]),
        { structure, bands: [from] },
        { structure, bands: [{ ...from, ...change }] },
        CHANGE_AT,
      ],
    );
    const samples = JSON.parse(output);
    const peak = (values) => Math.max(...values.map(Math.abs));
    expect(peak(samples.slice(-960))).toBeCloseTo(0.1 / Math.hypot(1, 2.5 ** 2), 3);
    expect(peak(above1k(samples).slice(CHANGE_AT - 128))).toBeLessThan(0.1 * 1e-5);
  });
}

test('a flat or bypassed equalizer returns its input bit for bit', async ({ page }) => {
  const results = await page.evaluate(async (bands) => {
    const input = [kit.noise(9000, 1), kit.noise(9000, 2)];
    const presets = [{}, { bands: [{ gainDb: 0 }] }, { bands: bands.map((band) => ({ ...band, enabled: false })) }];
    const outputs = [];
    for (const preset of presets) outputs.push(await kit.render(input, kit.through(preset)));
    return outputs.map((output) => output.every((channel, i) => channel.every((x, n) => Object.is(x, input[i][n]))));
  }, HIGH_ORDER);
  expect(results).toEqual([true, true, true]);
});

for (const [channels, sampleRate] of [
  [1, 8000],
  [2, 44100],
  [8, 192000],
]) {
  test(`changes land on their frame, in any order of calls: ${channels} channels at ${sampleRate} Hz`, async ({
    page,
  }) => {
    const { residueDb, effectDb } = await page.evaluate(
      async ({ bands, channels, sampleRate }) => {
        const input = Array.from({ length: channels }, (_, i) => kit.noise(20000, i + 1));
        const changes = [
          [1001, { bands }],
          [1050, { preampDb: -6, bands }],
          [9999, { bands: bands.slice(1) }, 0.1],
        ];
        const node = await kit.render(
          input,
          async (context, source) => {
            const equalizer = await kit.createEqualizerNode(context, { channels });
            for (const [frame, preset, rampSeconds] of changes.toReversed())
              await equalizer.setPreset(preset, { atTime: frame / sampleRate, rampSeconds });
            return source.connect(equalizer);
          },
          sampleRate,
        );

        const engine = await kit.createEngine({ sampleRate, channels });
        const expected = input.map((samples) => samples.slice());
        [[0, {}], ...changes].forEach(([from, preset, rampSeconds], i) => {
          const part = expected.map((samples) => samples.subarray(from, changes[i]?.[0]));
          engine.setPreset(preset, { rampSeconds });
          engine.process(part, part);
        });
        return {
          residueDb: kit.differenceDb(node.at(-1), expected.at(-1)),
          effectDb: kit.differenceDb(node.at(-1), input.at(-1)),
        };
      },
      { bands: HIGH_ORDER, channels, sampleRate },
    );
    expect(effectDb).toBeGreaterThan(-20);
    expect(residueDb).toBeLessThan(-140);
  });
}

test('it survives an input that is absent, ends and changes its channel count, and tails ring out', async ({
  page,
}) => {
  const result = await page.evaluate(async () => {
    const preset = { bands: [{ frequencyHz: 200, gainDb: 24, q: 20 }] };
    const context = new OfflineAudioContext(2, 48000, kit.RATE);
    const node = await kit.createEqualizerNode(context, { preset });
    node.connect(context.destination);
    const expected = [new Float32Array(48000), new Float32Array(48000)];
    for (const [start, channels] of [
      [12000, [kit.noise(1280, 1)]],
      [24000, [kit.noise(1280, 2), kit.noise(1280, 3)]],
    ]) {
      const source = kit.sourceOf(context, channels);
      source.connect(node);
      source.start(start / kit.RATE);
      expected.forEach((samples, i) => samples.set(channels[i] ?? channels[0], start));
    }
    const output = await kit.finish(context);
    (await kit.createEngine({ sampleRate: kit.RATE, channels: 2, preset })).process(expected, expected);
    return {
      tailDb: kit.peakDb(output[1].subarray(30000)),
      residueDb: Math.max(...output.map((channel, i) => kit.differenceDb(channel, expected[i]))),
    };
  });
  expect(result.tailDb).toBeGreaterThan(-70);
  expect(result.residueDb).toBeLessThan(-140);
});

test('a bad preset is refused by name and changes nothing; a disposed node says so', async ({ page }) => {
  const { messages, gain } = await page.evaluate(async () => {
    const messages = [];
    const note = (error) => messages.push(error.message);
    const [output] = await kit.render([new Float32Array(9000).fill(1)], async (context, source) => {
      await kit.createEqualizerNode(context, { channels: 9 }).catch(note);
      const [node, spare] = [
        await kit.createEqualizerNode(context, { preset: { preampDb: -20 }, channels: 1 }),
        await kit.createEqualizerNode(context),
      ];
      await node.setPreset({ bands: [{}, {}, { q: 0 }] }).catch(note);
      await node.setPreset({}, { atTime: -1 }).catch(note);
      spare.dispose();
      await spare.setPreset({}).catch(note);
      return source.connect(node);
    });
    return { messages, gain: output.at(-1) };
  });
  expect(messages).toEqual([
    'channels must be between 1 and 8',
    'bands[2].q must be between 0.025 and 100',
    'atTime must be at least 0',
    'This equalizer node has been disposed of',
  ]);
  expect(gain).toBeCloseTo(0.1, 6);
});

test('finished contexts give their memory back, though their nodes were never disposed of', async ({
  page,
  browserName,
}) => {
  test.skip(browserName !== 'chromium', 'Chromium is the one with room for only about a hundred WebAssembly memories');
  const gain = await page.evaluate(async () => {
    let output;
    for (let i = 0; i < 200; i++)
      [output] = await kit.render([new Float32Array(128).fill(1)], kit.through({ preampDb: -20 }, 1));
    return output[0];
  });
  expect(gain).toBeCloseTo(0.1, 6);
});

test('a node goes into linear phase on schedule, with a dynamic band, as the engine does', async ({ page }) => {
  const result = await page.evaluate(async () => {
    const bands = [
      { frequencyHz: 300, gainDb: 6, channel: 'side' },
      { frequencyHz: 4000, dynamic: { thresholdDb: -60 } },
    ];
    const preset = { phase: 'linear', resolution: 'low', bands };
    const input = [kit.noise(kit.RATE, 1), kit.noise(kit.RATE, 2)];
    let node;
    const heard = await kit.render(input, async (context, source) => {
      node = await kit.createEqualizerNode(context);
      await node.setPreset(preset, { atTime: 1000 / kit.RATE });
      return source.connect(node);
    });
    const engine = await kit.createEngine({ sampleRate: kit.RATE, channels: 2 });
    const rest = input.map((samples) => samples.subarray(1000));
    engine.process(...[0, 1].map(() => input.map((samples) => samples.subarray(0, 1000))));
    engine.setPreset(preset);
    engine.process(rest, rest);
    return {
      latencyFrames: node.latencyFrames,
      levelDb: kit.peakDb(heard[1].subarray(-999)),
      residueDb: kit.differenceDb(heard[1], input[1]),
    };
  });
  expect(result.latencyFrames).toBe(6144);
  expect(result.levelDb).toBeGreaterThan(-20);
  expect(result.residueDb).toBeLessThan(-130);
});
