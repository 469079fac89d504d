import { expect, test } from 'vitest';
import { gather } from '../support/audio-files.js';
import { faultsOf, matrixCases, matrixFile, referenceOf } from '../support/codec-matrix.js';
import { differenceDb } from '../support/signals.js';
import { exported, open } from './support.js';

const SEEDS = (process.env.LATTICE_EQ_SEEDS ?? '1').split(',').map(Number);

test.each(SEEDS.flatMap(matrixCases))('$codec in $container: $layout, $rate Hz, $trim of $trimFrames', async (one) => {
  const { name, bytes } = matrixFile(one);
  const result = await exported(bytes);
  expect(faultsOf(result, referenceOf(one, name), name)).toEqual([]);
  expect(result.faults.filter((fault) => !/HE-AAC/.test(fault))).toEqual([]);

  // Matroska's and MPEG-TS's clocks are coarser than a frame. AAC, AC-3 and Opus fill some bands with random noise,
  // and Apple's ADPCM never quite forgets where it started.
  const from = result.channels[0].length - 1000 - (one.trimFrames % 5000);
  const slack = /mka|webm/.test(one.container) ? Math.ceil(result.rate / 1000) : one.container === 'ts' ? 1 : 0;
  const [rest] = await gather((await open(bytes)).read(from));
  expect(Math.abs(from + rest.length - result.channels[0].length)).toBeLessThanOrEqual(slack);
  expect(differenceDb(rest, result.channels[0].subarray(-rest.length))).toBeLessThan(
    { aac: -6, ac3: -20, eac3: -20, opus: -20, ima4: -45 }[one.codec] ?? -100,
  );
});
