import { expose } from 'comlink';
import { synthesizeDemo } from '../../../../live/sources/demo-music.js';
import type { StructureId } from '../../../../lab/structures/all.js';
import { audible, detail, survey, type Setup } from '../../../../lab/study.js';

/** Two bars of the demo. */
const MUSIC_SECONDS = 5;

const lab = {
  survey,
  detail,
  audible: (setup: Setup, id: StructureId, isErrorOnly: boolean) =>
    audible(setup, id, synthesizeDemo(setup.sampleRate)[0].subarray(0, MUSIC_SECONDS * setup.sampleRate), isErrorOnly),
};

export type Lab = typeof lab;
expose(lab);
