// Sounds made of parts of others.
import type { AudioFile, AudioFormat, Block } from './audio-file.js';
import { atMostStereo, concatenated, resampled, trimmed, withoutPadding, type Blocks } from './blocks.js';

/** No encoder pads by more. */
const MOST_PADDING_FRAMES = 8192;

/** `frames` frames from `start` on, or as many of them as there are. */
export function excerpt(sound: AudioFile, start: number, frames: number): AudioFile {
  return {
    ...sound,
    info: { ...sound.info, frames },
    read: (from, damaged) => trimmed(sound.read(start + from, damaged), 0, frames - from),
  };
}

/** The sound between an encoder's delay and its padding. If it goes on well past `frames`, it is read on. */
export function unpadded(sound: AudioFile, delay: number, frames: number): AudioFile {
  return {
    ...sound,
    info: { ...sound.info, frames },
    read: (from, damaged) => withoutPadding(sound.read(delay + from, damaged), frames - from, MOST_PADDING_FRAMES),
  };
}

async function* converted(blocks: Blocks, from: AudioFormat, to: AudioFormat): AsyncGenerator<Block> {
  const fitting = from.channels === to.channels ? blocks : atMostStereo(blocks, from.speakers);
  for await (const block of resampled(fitting, from.sampleRate, to.sampleRate))
    yield block.length === to.channels ? block : concatenated([block], to.channels);
}

/** One after the other, at the highest rate and in the widest layout among them. It has the first one's tags. */
export function joined(parts: readonly AudioFile[]): AudioFile {
  if (parts.length === 1) return parts[0];
  const infos = parts.map(({ info }) => info);
  const { channels, speakers } = infos.reduce((widest, info) => (info.channels > widest.channels ? info : widest));
  const format = { channels, speakers, sampleRate: Math.max(...infos.map(({ sampleRate }) => sampleRate)) };
  const lengths = infos.map(({ frames, sampleRate }) => Math.ceil((frames * format.sampleRate) / sampleRate));
  const sum = (values: number[]): number => values.reduce((a, b) => a + b);
  return {
    ...parts[0],
    info: { ...format, frames: sum(lengths), slackFrames: sum(infos.map(({ slackFrames = 0 }) => slackFrames)) },
    async *read(from, damaged) {
      for (const [i, part] of parts.entries()) {
        const ownFrame = Math.round((Math.max(from, 0) * part.info.sampleRate) / format.sampleRate);
        if (from < lengths[i]) yield* converted(part.read(ownFrame, damaged), part.info, format);
        from -= lengths[i];
      }
    },
  };
}
