// A section in memory, in bytes: its current row of coefficients, its state for each pair of channels,
// and the three differences that move the row.
import { QUANTUM_FRAMES } from '../program-layout.js';
import { ROW_BYTES } from './coefficients.js';
import { MAX_PAIRS } from './lanes.js';

// One pair's state: two delays, and W further on the second word that each has when it is shifted.
export const S1: usize = 0;
export const S2: usize = 16;
export const W: usize = 32;
export const STATE_BYTES: usize = 64;

export const DIFFERENCE1: usize = ROW_BYTES + <usize>MAX_PAIRS * STATE_BYTES;
export const DIFFERENCE2: usize = DIFFERENCE1 + ROW_BYTES;
export const DIFFERENCE3: usize = DIFFERENCE2 + ROW_BYTES;
export const SECTION_BYTES: usize = DIFFERENCE3 + ROW_BYTES;

/** A moving section's rows for one block. The extra lines keep tables from sharing cache sets. */
export const TABLE_BYTES: usize = <usize>QUANTUM_FRAMES * ROW_BYTES + 320;

// @inline
export function stateOf(section: usize, pair: i32): usize {
  return section + ROW_BYTES + <usize>pair * STATE_BYTES;
}
