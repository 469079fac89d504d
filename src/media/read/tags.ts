import { BlobSource, Input, WAVE } from 'mediabunny';
import type { Tags } from '../audio-file.js';
import type { Chunk } from './bytes.js';

/** A damaged tag does not keep the sound from being read. */
export async function tagsOf(input: Input): Promise<Tags> {
  const { title, artist, album, trackNumber } = await input.getMetadataTags().catch((): Tags => ({}));
  return Object.fromEntries(Object.entries({ title, artist, album, trackNumber }).filter(([, value]) => value));
}

/** The header of a WAV with no samples and no stated size. */
const EMPTY_WAV = Uint8Array.from(
  'RIFF\xff\xff\xff\xffWAVEfmt \x10\0\0\0\x01\0\x01\0\x40\x1f\0\0\x40\x1f\0\0\x01\0\x08\0data\0\0\0\0',
  (character) => character.charCodeAt(0),
);

/** Reads the LIST and ID3 chunks among `chunks`. Mediabunny does so only inside a WAV, so they are put in one. */
export async function tagsOfChunks(file: Blob, chunks: readonly Chunk[]): Promise<Tags> {
  const parts = chunks
    .filter(({ id }) => /^(LIST|ID3 )$/i.test(id))
    .flatMap(({ id, start, size }) => [
      id,
      Uint32Array.of(size),
      file.slice(start, start + size),
      new Uint8Array(size % 2),
    ]);
  const input = new Input({ source: new BlobSource(new Blob([EMPTY_WAV, ...parts])), formats: [WAVE] });
  return tagsOf(input).finally(() => input.dispose());
}
