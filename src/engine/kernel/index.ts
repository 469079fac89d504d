// The kernel's exports. One instance serves many equalizers, each of which the host knows by its address.
import { Header } from '../program-layout.js';
import { Equalizer } from './equalizer.js';
import { paramLengths, paramValues } from './params.js';

export { outputAddress } from './lanes.js';

/** Where the host writes a program's header, before it calls `reserve`. */
export const headerAddress: usize = heap.alloc(<usize>Header.Length * 8);
export const paramValuesAddress: usize = paramValues;
export const paramLengthsAddress: usize = paramLengths;

export function create(sampleRate: f64, channels: i32, paramCount: i32): Equalizer {
  return Equalizer.create(sampleRate, channels, paramCount);
}

export function destroy(equalizer: Equalizer): void {
  equalizer.destroy();
}

export function reserve(equalizer: Equalizer): void {
  equalizer.reserve(headerAddress);
}

export function ringAddress(equalizer: Equalizer): usize {
  return equalizer.ring;
}

export function paramsAddress(equalizer: Equalizer): usize {
  return equalizer.params;
}

export function openInbox(equalizer: Equalizer): usize {
  return equalizer.openInbox();
}

export function submit(equalizer: Equalizer): usize {
  return equalizer.submit();
}

export function reset(equalizer: Equalizer): void {
  equalizer.reset();
}

export function render(equalizer: Equalizer, frames: i32, blockFrames: i32): void {
  equalizer.render(frames, blockFrames);
}

export function dynamicGainDb(equalizer: Equalizer, bandIndex: i32): f64 {
  return equalizer.dynamicGainDb(bandIndex);
}
