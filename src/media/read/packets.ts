import { Unreadable, type AudioFile } from '../audio-file.js';
import { trimmed } from '../blocks.js';
import { Bytes } from '../bytes.js';
import { LEAD_IN_SECONDS, type Coding } from '../decode/codec.js';
import { openCodec, type CodecName } from '../decode/codecs.js';
import type { Opened } from './container.js';

const READ_FRAMES = 2 ** 16;

/** Packets that lie one after the other, and all decode to the same length but for the last. */
export interface PacketRun {
  data: Blob;
  count: number;
  packetFrames: number;
  /** Where a packet starts in `data`. It is also asked for the one after the last. */
  offsetOf(packet: number): number;
}

export function evenPackets(data: Blob, packetBytes: number, packetFrames: number): PacketRun {
  if (!(packetBytes > 0 && packetFrames > 0)) throw new Unreadable('is damaged: its header gives its blocks no size');
  return { data, packetFrames, count: Math.ceil(data.size / packetBytes), offsetOf: (packet) => packet * packetBytes };
}

export async function openPackets(run: PacketRun, name: CodecName, coding: Omit<Coding, 'sample'>): Promise<Opened> {
  const { data, count, packetFrames } = run;
  const step = Math.ceil(READ_FRAMES / packetFrames);
  async function batchAt(first: number): Promise<Uint8Array[]> {
    const [start, length] = [run.offsetOf(first), Math.min(step, count - first)];
    const bytes = await Bytes.of(data, start, run.offsetOf(first + length) - start);
    return Array.from({ length }, (_, i) =>
      bytes.array(run.offsetOf(first + i) - start, run.offsetOf(first + i + 1) - run.offsetOf(first + i)),
    ).filter((packet) => packet.length > 0);
  }
  async function* batchesFrom(first: number): AsyncGenerator<Uint8Array[]> {
    for (; first < count; first += step) yield await batchAt(first);
  }
  if (count === 0) throw new Unreadable('holds no samples');
  const codec = await openCodec(name, { ...coding, sample: await batchAt(0) });
  // SBR can double AAC's rate.
  const framesEach = (packetFrames * codec.format.sampleRate) / coding.sampleRate;
  const read: AudioFile['read'] = (from, damaged) => {
    const first = Math.max(Math.floor((from - LEAD_IN_SECONDS * codec.format.sampleRate) / framesEach), 0);
    return trimmed(codec.decode(batchesFrom(first), damaged, first > 0), from - first * framesEach);
  };
  let frames = (count - 1) * framesEach;
  for await (const [{ length }] of read(frames)) frames += length;
  return { info: { ...codec.format, frames }, read, facts: { caveat: codec.caveat } };
}
