import { OggVorbisDecoder } from '@wasm-audio-decoders/ogg-vorbis';
import type { Block } from '../audio-file.js';
import { packetCodec, type Codec, type Coding } from './codec.js';
import { xiphArrangement } from './xiph.js';

/** The package's public methods take Ogg pages alone. This is the libvorbis inside it, which takes packets. */
interface Libvorbis {
  sendSetupHeader(header: Uint8Array): void;
  initDsp(): void;
  decodePackets(packets: Uint8Array[]): { channelData: Block; errors: unknown[] };
}

/** It has three headers. The first packet that it decodes gives no samples. */
export function vorbis({ headers: [identity, , setup] }: Coding): Codec {
  const channels = identity.getUint8(11);
  const { speakers, order } = xiphArrangement(channels);
  const format = { sampleRate: identity.getUint32(12, true), channels, speakers };
  return packetCodec(
    format,
    async () => {
      const outer = new OggVorbisDecoder();
      await outer.ready;
      const decoder = (outer as unknown as { _decoder: Libvorbis })._decoder;
      for (const header of [identity, setup]) decoder.sendSetupHeader(header.array());
      decoder.initDsp();
      return {
        decode(packet) {
          // The specification allows an empty packet, and it means nothing.
          if (packet.length === 0) return [new Float32Array()];
          const { channelData, errors } = decoder.decodePackets([packet]);
          return errors.length > 0 || channelData.length === 0 ? undefined : channelData;
        },
        close: () => outer.free(),
      };
    },
    order,
  );
}
