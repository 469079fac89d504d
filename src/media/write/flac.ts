import { createMD5 } from 'hash-wasm';
import { FlacOutputFormat } from 'mediabunny';
import { flacSpeakers } from '../decode/flac.js';
import type { TagField, Tags } from '../tags/tags.js';
import { CHANNEL_MASK_FIELD, commentsFor } from '../tags/vorbis.js';
import { EncodedSound, metadataOf, outputTo } from './muxing.js';
import type { ExportPlan } from './plan.js';
import { packed, Quantizer } from './quantize.js';
import type { ByteSink } from './sinks.js';
import type { Writer } from './writer.js';

/** In STREAMINFO. Mediabunny leaves it zero. */
const MD5_AT = 26;
/** A metadata block states its size in three bytes. */
const MOST_PICTURE_BYTES = 2 ** 24 - 1000;

export async function flacWriter(plan: ExportPlan, tags: Tags, file: ByteSink): Promise<Writer> {
  const { format, bits = 16 } = plan;
  const [sound, md5, quantizer] = [await EncodedSound.start('flac', plan), await createMD5(), new Quantizer(bits)];
  const mask: TagField[] =
    format.speakers === flacSpeakers(format.channels)
      ? []
      : [[CHANNEL_MASK_FIELD, `0x${format.speakers.toString(16)}`]];
  const pictures = tags.pictures.filter(({ data }) => data.length < MOST_PICTURE_BYTES);
  const output = outputTo(file, new FlacOutputFormat());
  output.addAudioTrack(sound.source);
  output.setMetadataTags(metadataOf([...commentsFor(tags), ...mask], pictures));
  return {
    ...(await sound.writerTo(output, () => file.write(md5.digest('binary').slice(), MD5_AT))),
    dropped: pictures.length < tags.pictures.length ? ['a picture of over 16 MB'] : [],
    add(block) {
      const integers = quantizer.process(block);
      const bytes = packed(integers, bits);
      md5.update(bytes);
      return sound.add(
        block,
        bits === 24 ? { data: integers.map((x) => x << 8), format: 's32' } : { data: bytes, format: 's16' },
      );
    },
  };
}
