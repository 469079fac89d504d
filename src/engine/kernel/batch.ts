// Gathers neighbouring stages that can share a loop, and runs them over a block.
import { MAX_SECTIONS } from '../../design/filters/filter.js';
import { Route } from '../program-layout.js';
import { Wiring } from './coefficients.js';
import { runCompact } from './compact.js';
import { pairs } from './format.js';
import { allocateBlock, mergeRoute, pairOf, splitRoute } from './lanes.js';
import { SECTION_BYTES, TABLE_BYTES } from './section-layout.js';
import { Stage } from './stage.js';
import { runSections } from './structures.js';

/** The most sections in one loop, so that what it reads stays in the cache. */
export const MAX_RESTING: i32 = 64;
const MAX_MOVING: i32 = MAX_SECTIONS + 2;

const tables: usize = heap.alloc(<usize>MAX_MOVING * TABLE_BYTES);
const routed: usize = allocateBlock();

let block: usize = 0;
let frames = 0;
let route = Route.All;
let wiring = Wiring.Transposed;
let moving = false;
let sections: usize = 0;
let count = 0;

/** Starts filtering `length` frames of `audio` in place. */
export function beginBatch(audio: usize, length: i32): void {
  block = audio;
  frames = length;
}

export function addToBatch(stage: Stage): void {
  if (stage.route !== route) switchRoute(stage.route);
  const adjoins = stage.sections === sections + <usize>count * SECTION_BYTES;
  const fits = count + stage.sectionCount <= (moving ? MAX_MOVING : MAX_RESTING);
  const startsRun = stage.wiring === Wiring.Compact && stage.startsRun;
  if (!adjoins || !fits || startsRun || stage.wiring !== wiring || stage.moving !== moving) run();
  if (count === 0) {
    sections = stage.sections;
    wiring = stage.wiring;
    moving = stage.moving;
  }
  if (moving) stage.trace(tables + <usize>count * TABLE_BYTES, frames);
  count += stage.sectionCount;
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
  if (count === 0) return;
  for (let pair = 0; pair < (route === Route.All ? pairs : 1); pair++) {
    const audio = route === Route.All ? pairOf(block, pair) : routed;
    if (wiring === Wiring.Compact) runCompact(sections, count, pair, audio, frames);
    else runSections(wiring, sections, count, pair, moving ? tables : 0, audio, frames);
  }
  count = 0;
}
