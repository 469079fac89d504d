import { OggOutputFormat } from 'mediabunny';
import { Bytes, type ByteArray } from '../bytes.js';
import { oggChecksumOf } from '../read/ogg-pages.js';
import type { Tags } from '../tags/tags.js';
import { commentsFor } from '../tags/vorbis.js';
import { EncodedSound, metadataOf, outputTo } from './muxing.js';
import type { ExportPlan } from './plan.js';
import type { ByteSink } from './sinks.js';
import type { Writer } from './writer.js';

/** Ends the stream at `frames`, through the position in its last page. Mediabunny leaves the encoder's padding in. */
function withLength(lastPage: ByteArray, firstPage: ByteArray, frames: number): ByteArray {
  const preSkip = Bytes.over(firstPage).getUint16(27 + firstPage[26] + 10, true);
  const page = Bytes.over(lastPage);
  page.setBigUint64(6, BigInt(Math.min(preSkip + frames, page.getInt64(6, true))), true);
  page.setUint32(22, oggChecksumOf(lastPage), true);
  return lastPage;
}

export async function opusWriter(plan: ExportPlan, tags: Tags, file: ByteSink): Promise<Writer> {
  const sound = await EncodedSound.start('opus', plan);
  const pages: { data: ByteArray; position: number }[] = [];
  const onPage = (data: Uint8Array, position: number): void =>
    void pages.splice(1, 1, { data: data.slice(), position });
  const output = outputTo(file, new OggOutputFormat({ onPage }));
  output.addAudioTrack(sound.source);
  output.setMetadataTags(metadataOf(commentsFor(tags), tags.pictures));
  return sound.writerTo(output, () => {
    const [first, last] = pages;
    file.write(withLength(last.data, first.data, sound.frames), last.position);
  });
}
