// Only AAC is left to the browser. Chromium's decoders clip MP3 and garble surround Vorbis, Firefox's has its own
// channel order, and older browsers and Node have none. All but FLAC's are loaded when a file needs it.
import { Unreadable } from '../audio-file.js';
import type { Codec, Coding } from './codec.js';
import { flac } from './flac.js';

type Opening = (coding: Coding) => Codec | Promise<Codec>;

const CODECS = {
  aac: async () => (await import('./aac.js')).aac,
  ac3: async () => (await import('./ac3.js')).ac3,
  alac: async () => (await import('./alac.js')).alac,
  flac: () => Promise.resolve(flac),
  ima4: async () => (await import('./adpcm.js')).appleIma,
  imaAdpcm: async () => (await import('./adpcm.js')).imaAdpcm,
  mp3: async () => (await import('./mp3.js')).mp3,
  msAdpcm: async () => (await import('./adpcm.js')).msAdpcm,
  opus: async () => (await import('./opus.js')).opus,
  vorbis: async () => (await import('./vorbis.js')).vorbis,
} satisfies Record<string, () => Promise<Opening>>;

export type CodecName = keyof typeof CODECS;

export const isCodecName = (name: string): name is CodecName => Object.hasOwn(CODECS, name);

export async function openCodec(name: CodecName, coding: Coding): Promise<Codec> {
  const open: Opening = await CODECS[name]().catch((cause: unknown) => {
    throw new Unreadable('needs a decoder that could not be loaded. Check the connection, and reload the page', {
      cause,
    });
  });
  return open(coding);
}
