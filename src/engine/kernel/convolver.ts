// Linear phase: uniformly partitioned overlap-save convolution, from the input ring to the filtered one.
// A pair of channels is one complex signal, L + jR. One real filter then serves both, and any matrix of
// four is a complex filter of the signal plus another of its conjugate.
//
// A partition of input is collected, worked on while the next is collected, and heard during the one
// after. The work is a list of steps of like size, of which each frame takes its share.
import { Header, HISTORY_FRAMES, MAX_PARTITIONS } from '../program-layout.js';
import { Fade, smoothStep, usualFadeFrames } from './fade.js';
import { pairs } from './format.js';
import { clearRing, filteredRing, inputRing, loadFrame, storeFrame } from './lanes.js';
import { read } from './record.js';
import {
  addMirroredProduct,
  addProduct,
  bins,
  forwardPass,
  inversePass,
  passes,
  prepareTransforms,
} from './spectra.js';

/** Room for one program's filters: the common one, and for a matrix the direct and the mirrored one. */
class Slot {
  spectra: usize = 0;
  id: f64 = 0;
  partitions: i32 = 0;
  isMatrix: bool = false;
}

/** One plays, one may be fading out, and the third takes the next. */
const slots: StaticArray<Slot> = [new Slot(), new Slot(), new Slot()];
let playing = slots[0];
let fading = slots[0];
let wanted = slots[0];
let wantedFadeFrames = 0;
const fade = new Fade();

export let partitionFrames = 0;
/** The spectra of the last `MAX_PARTITIONS` of input, for each pair. */
let history: usize = 0;
let newest = 0;
let filled = 0;
/** For `playing`, then for `fading`. */
let sums: usize = 0;

/** Where in the rings the partition that is being worked on ended. */
let boundary = 0;
let framesSinceBoundary = 0;
/** Until the input has faded in and its start has passed. Negative if it need not. */
let framesSinceStart = 0;
let isFading = false;
let stepsPerPair = 0;
let stepsDone = 0;

function spectrumBytes(): usize {
  return <usize>bins * 16;
}

/** Sets the memory aside. It grows the module's, so it is for the host to call, and never while rendering. */
export function reserve(frames: i32): void {
  partitionFrames = frames;
  prepareTransforms(2 * frames);
  history = heap.alloc(<usize>(pairs * MAX_PARTITIONS) * spectrumBytes());
  sums = heap.alloc(2 * spectrumBytes());
  for (let i = 0; i < slots.length; i++)
    slots[i].spectra = heap.alloc((3 * <usize>MAX_PARTITIONS * spectrumBytes()) / 2);
}

/** Heads for the filters of `program`. Returns where the host is to put them, or 0 if they are here already. */
export function want(program: usize): usize {
  wantedFadeFrames = <i32>read(program, Header.RampFrames);
  for (let i = 0; i < slots.length; i++) {
    wanted = slots[i];
    if (wanted.id === read(program, Header.FirId)) return 0;
  }
  for (let i = 0; wanted === playing || wanted === fading; i++) wanted = slots[i];
  wanted.id = read(program, Header.FirId);
  wanted.partitions = <i32>read(program, Header.Partitions);
  wanted.isMatrix = read(program, Header.FirCount) > 1;
  return wanted.spectra;
}

/** Starts with no past. Sound that is under way is faded in, as the chain that played it fades out. */
export function startConvolving(ringFrame: i32, isUnderWay: bool): void {
  clearRing(filteredRing, pairs);
  fade.cancel();
  playing = fading = wanted;
  boundary = ringFrame;
  framesSinceStart = isUnderWay ? 0 : -1;
  filled = framesSinceBoundary = stepsPerPair = stepsDone = 0;
  isFading = false;
}

export function framesToBoundary(): i32 {
  return partitionFrames - framesSinceBoundary;
}

/** Does the work that falls to the next `frames`, which must not pass the boundary. */
export function convolve(frames: i32): void {
  framesSinceBoundary += frames;
  for (const due = (pairs * stepsPerPair * framesSinceBoundary) / partitionFrames; stepsDone < due; stepsDone++) {
    step(stepsDone / stepsPerPair, stepsDone % stepsPerPair);
  }
  if (framesSinceBoundary === partitionFrames) beginPartition();
}

function beginPartition(): void {
  boundary = (boundary + partitionFrames) % HISTORY_FRAMES;
  newest = (newest + 1) % MAX_PARTITIONS;
  filled = min(filled + 1, MAX_PARTITIONS);
  if (framesSinceStart >= 0) framesSinceStart += partitionFrames;
  if (framesSinceStart > 2 * partitionFrames + usualFadeFrames()) framesSinceStart = -1;

  if (isFading) fade.advance(partitionFrames);
  if (fade.framesLeft === 0) {
    fading = playing;
    playing = wanted;
    if (playing !== fading) fade.start(wantedFadeFrames, partitionFrames);
  } else if (wanted !== playing) {
    fade.hurry();
  }
  isFading = fade.framesLeft > 0;
  stepsPerPair = 2 + passes + stepsOf(playing) + (isFading ? stepsOf(fading) : 0);
  framesSinceBoundary = stepsDone = 0;
}

function stepsOf(slot: Slot): i32 {
  return slot.partitions * (slot.isMatrix ? 2 : 1) + passes;
}

function spectrumAgo(pair: i32, partitions: i32): usize {
  return (
    history +
    <usize>(pair * MAX_PARTITIONS + ((newest - partitions + MAX_PARTITIONS) % MAX_PARTITIONS)) * spectrumBytes()
  );
}

function step(pair: i32, index: i32): void {
  const afterTransform = index - 1 - passes;
  if (index === 0) gather(pair);
  else if (afterTransform < 0) forwardPass(spectrumAgo(pair, 0), index - 1);
  else if (afterTransform < stepsOf(playing)) filterStep(playing, sums, pair, afterTransform);
  else if (index < stepsPerPair - 1)
    filterStep(fading, sums + spectrumBytes(), pair, afterTransform - stepsOf(playing));
  else deliver(pair);
}

/** The last two partitions of input. */
function gather(pair: i32): void {
  const spectrum = spectrumAgo(pair, 0);
  for (let n = 0; n < bins; n++) {
    let frame = loadFrame(inputRing, pair, (boundary - bins + n + HISTORY_FRAMES) % HISTORY_FRAMES);
    if (framesSinceStart >= 0) {
      const share = <f64>(framesSinceStart - bins + n) / <f64>usualFadeFrames();
      frame = f64x2.mul(frame, f64x2.splat(smoothStep(Math.min(Math.max(share, 0), 1))));
    }
    v128.store(spectrum + <usize>n * 16, frame);
  }
}

/** One product of a partition, or one pass of the way back. */
function filterStep(slot: Slot, sum: usize, pair: i32, index: i32): void {
  if (index === 0) memory.fill(sum, 0, spectrumBytes());
  const products = stepsOf(slot) - passes;
  if (index >= products) return inversePass(sum, passes - 1 - (index - products));
  const partition = index % slot.partitions;
  const isMirrored = index >= slot.partitions;
  const usesMatrix = slot.isMatrix && pair === 0;
  if (partition >= filled || (isMirrored && !usesMatrix)) return;
  const filter = slot.spectra + (<usize>(usesMatrix ? slot.partitions + index : index) * spectrumBytes()) / 2;
  if (isMirrored) addMirroredProduct(sum, spectrumAgo(pair, partition), filter);
  else addProduct(sum, spectrumAgo(pair, partition), filter);
}

/** The second half is free of the transform's wrapping. It goes into the ring ahead of time. */
function deliver(pair: i32): void {
  const output = sums + spectrumBytes() / 2;
  if (isFading) fade.blend(output + spectrumBytes(), output, partitionFrames);
  for (let n = 0; n < partitionFrames; n++) {
    storeFrame(
      filteredRing,
      pair,
      (boundary + partitionFrames + n) % HISTORY_FRAMES,
      v128.load(output + <usize>n * 16),
    );
  }
}
