import { canonical } from './canonical.js';
import { decoupled } from './decoupled.js';
import { directForm1 } from './direct-form-1.js';
import { feedback } from './feedback.js';
import { fourthOrder } from './fourth-order.js';
import { goldRader } from './gold-rader.js';
import { kingsbury } from './kingsbury.js';
import { lattice } from './lattice.js';
import { parallel } from './parallel.js';
import { regaliaSymmetric } from './regalia-symmetric.js';
import { regalia } from './regalia.js';
import { stateSpace } from './state-space.js';
import { transposed } from './transposed.js';
import { zolzer } from './zolzer.js';

export const LAB_STRUCTURES = {
  directForm1,
  canonical,
  transposed,
  lattice,
  stateSpace,
  decoupled,
  fourthOrder,
  goldRader,
  kingsbury,
  zolzer,
  regalia,
  regaliaSymmetric,
  feedback,
  parallel,
};

export type StructureId = keyof typeof LAB_STRUCTURES;
