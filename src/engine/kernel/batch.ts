// Gathers neighbouring stages that can share a loop, and runs them over a block.
import { MAX_SECTIONS } from '../../design/filters/filter.js';
import { BLOCK_FRAMES, Route } from '../program-layout.js';
import { B0, usedRowBytes, Wiring } from './coefficients.js';
import { STATES } from './cubic.js';
import { pairs } from './format.js';
import { allocateBlock, MAX_PAIRS, mergeRoute, pairOf, splitRoute } from './lanes.js';
import { Stage, TABLE_BYTES } from './stage.js';
import { GROUP, runGroup, Slot, slotAt, STATE_BYTES } from './structures.js';

const slots: usize = heap.alloc(<usize>(2 * GROUP) * offsetof<Slot>());
const tables: usize = heap.alloc(<usize>MAX_SECTIONS * TABLE_BYTES);
const routed: usize = allocateBlock();

// Transposed wires fill up a group that is short of five.
const wireRows: usize = heap.alloc(TABLE_BYTES);
const wireState: usize = heap.alloc(<usize>MAX_PAIRS * STATE_BYTES);
for (let frame = 0; frame < BLOCK_FRAMES; frame++) {
  store<f64>(wireRows + <usize>frame * usedRowBytes(Wiring.Transposed), 1, B0);
}

let block: usize = 0;
let frames = 0;
let route = Route.All;
let wiring = Wiring.Transposed;
let moving = false;
let count = 0;

/** Starts filtering `length` frames of `audio` in place. */
export function beginBatch(audio: usize, length: i32): void {
  block = audio;
  frames = length;
}

export function addToBatch(stage: Stage): void {
  if (stage.route !== route) switchRoute(stage.route);
  if (stage.wiring !== wiring || stage.moving !== moving || count + stage.sectionCount > GROUP) run();
  wiring = stage.wiring;
  moving = stage.moving;
  if (moving) stage.trace(tables + <usize>count * TABLE_BYTES, frames);
  for (let i = 0; i < stage.sectionCount; i++, count++) {
    slotAt(slots, count).row = moving ? tables + <usize>count * TABLE_BYTES : stage.sectionAt(i);
    slotAt(slots, count).state = stage.sectionAt(i) + STATES;
  }
}

export function endBatch(): void {
  switchRoute(Route.All);
}

function switchRoute(next: Route): void {
  run();
  if (route !== Route.All) mergeRoute(route, block, routed, frames);
  if (next !== Route.All) splitRoute(next, block, routed, frames);
  route = next;
}

function run(): void {
  for (; wiring === Wiring.Transposed && count % GROUP !== 0; count++) {
    slotAt(slots, count).row = wireRows;
    slotAt(slots, count).state = wireState;
  }
  const stride = moving ? usedRowBytes(wiring) : 0;
  for (let first = 0; first < count; first += GROUP) {
    const group = changetype<usize>(slotAt(slots, first));
    const size = min(count - first, GROUP);
    if (route !== Route.All) runGroup(wiring, group, size, 0, stride, routed, frames);
    else for (let pair = 0; pair < pairs; pair++) runGroup(wiring, group, size, pair, stride, pairOf(block, pair), frames);
  }
  count = 0;
}

/** A NaN that passed through the filler wires would stay in their state. */
export function tidyBatch(): void {
  for (let pair = 0; pair < pairs; pair++) memory.fill(wireState + <usize>pair * STATE_BYTES, 0, STATE_BYTES / 2);
}
