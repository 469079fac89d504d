// The AudioParams' values in the block that is being rendered. A frame hears the value of the frame before it,
// so that a cubic can end on the block's last value, and the next block's first cubic start from there.
import { MAX_PARAMS, ParamField, QUANTUM_FRAMES } from '../program-layout.js';
import { read } from './record.js';

export const PARAM_BYTES: usize = <usize>ParamField.Length * 8;

/** For the host to fill: a block of 32-bit values for each param, and then how many each has, which may be 1. */
export const paramValues: usize = heap.alloc(<usize>(MAX_PARAMS * QUANTUM_FRAMES) * 4);
export const paramLengths: usize = heap.alloc(<usize>MAX_PARAMS * 4);

/** The equalizer's own `ParamField`s. Each `Value` is the last of the block before. */
let fields: usize = 0;
/** The frame that the work in hand starts at. */
let now: i32 = 0;
let blockFrames: i32 = 0;

// @inline
export function placeInBlock(ownFields: usize, frame: i32, frames: i32): void {
  fields = ownFields;
  now = frame;
  blockFrames = frames;
}

export function framesLeftInBlock(): i32 {
  return blockFrames - now;
}

/** Params are counted from 1. */
function givenAt(param: i32, frame: i32): f64 {
  const own = fields + <usize>(param - 1) * PARAM_BYTES;
  if (frame === 0) return read(own, ParamField.Value);
  assert(param >= 1 && param <= MAX_PARAMS && frame > 0 && frame <= blockFrames);
  const index = min(frame, load<i32>(paramLengths + <usize>(param - 1) * 4)) - 1;
  const value = <f64>load<f32>(paramValues + <usize>((param - 1) * QUANTUM_FRAMES + index) * 4);
  const least = read(own, ParamField.Least);
  const most = read(own, ParamField.Most);
  return value > most ? most : value > least ? value : least;
}

/** The value `ahead` frames from now, in the unit of the field that it rules. */
export function paramAt(param: i32, ahead: f64): f64 {
  const whole = <i32>ahead;
  let value = givenAt(param, now + whole);
  if (ahead > whole) value += (givenAt(param, now + whole + 1) - value) * (ahead - whole);
  return value * read(fields + <usize>(param - 1) * PARAM_BYTES, ParamField.Scale);
}

/** Whether it stays as it is from `ahead` frames on, to the end of the block. */
export function paramRests(param: i32, ahead: i32): bool {
  const value = givenAt(param, now + ahead);
  if (load<i32>(paramLengths + <usize>(param - 1) * 4) === 1) return value === givenAt(param, blockFrames);
  for (let frame = blockFrames; frame > now + ahead; frame--) if (givenAt(param, frame) !== value) return false;
  return true;
}

/** Whether a cubic through four of its values stays within `tolerance` of it, over `frames` from `ahead` on. */
export function paramIsSmooth(param: i32, ahead: i32, frames: i32, tolerance: f64): bool {
  const spacing = <f64>frames / 3;
  const y0 = paramAt(param, ahead);
  const y1 = paramAt(param, ahead + spacing);
  const y2 = paramAt(param, ahead + 2 * spacing);
  const second = (y2 - 2 * y1 + y0) / 2;
  const third = (paramAt(param, ahead + frames) - 3 * (y2 - y1) - y0) / 6;
  for (let n = 1; n < frames; n++) {
    const u = <f64>n / spacing;
    const cubic = y0 + u * (y1 - y0 + (u - 1) * (second + (u - 2) * third));
    if (Math.abs(cubic - paramAt(param, ahead + n)) > tolerance) return false;
  }
  return true;
}

/** At the end of a block. */
export function keepLastValues(count: i32): void {
  for (let i = 0; i < count; i++)
    store<f64>(fields + <usize>i * PARAM_BYTES + <usize>ParamField.Value * 8, givenAt(i + 1, blockFrames));
}
