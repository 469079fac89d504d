// What every decoder has in common.
import type { AudioFormat, Block, DamageListener } from '../audio-file.js';
import { concatenated, silence } from '../blocks.js';
import type { Bytes } from '../bytes.js';
import { countGarbage } from '../garbage.js';

/** Packets, a few at a time. They hold until the next are asked for. */
export type Batches = AsyncIterable<Uint8Array[]> | Iterable<Uint8Array[]>;

/** What a container says of a stream. The codec's own headers overrule it. */
export interface Coding {
  sampleRate: number;
  channels: number;
  /** The codec's headers. */
  headers: Bytes[];
  /** The first few packets. */
  sample: Uint8Array[];
}

/** A stream whose format is known. */
export interface Codec {
  format: AudioFormat;
  /** The encoder's delay, where the codec's own header states it. */
  delayFrames?: number;
  /** As `FileInfo.caveat`. */
  caveat?: string;
  /** Decodes packets that follow each other, with the encoder's delay and padding left in. */
  decode(batches: Batches, damaged?: DamageListener, isSeek?: boolean): AsyncGenerator<Block>;
}

/** After this long from a cold start, a lossy decoder gives what it would have given all along. */
export const LEAD_IN_SECONDS = 0.4;

export interface PacketDecoder {
  /** Undefined for a damaged packet. */
  decode(packet: Uint8Array): Block | undefined;
  close?(): void;
}

/**
 * Gives exactly one block for each batch, and silence for a damaged packet. `order` is as in an `Arrangement`.
 * Each reading has a decoder of its own.
 */
export function packetCodec(
  format: AudioFormat,
  start: () => PacketDecoder | Promise<PacketDecoder>,
  order?: readonly number[],
): Codec {
  return {
    format,
    async *decode(batches, damaged) {
      const decoder = await start();
      let lastFrames = 0;
      const blockOf = (packet: Uint8Array): Block => {
        const block = decoder.decode(packet);
        if (block) lastFrames = block[0].length;
        else damaged?.();
        return block ?? silence(1, lastFrames);
      };
      try {
        for await (const packets of batches) {
          const block = concatenated(packets.map(blockOf), format.channels);
          countGarbage('decodedFrames', block[0].length);
          yield order ? order.map((place) => block[place]) : block;
        }
      } finally {
        decoder.close?.();
        countGarbage('decoders', 1);
      }
    },
  };
}
