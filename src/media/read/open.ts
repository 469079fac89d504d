import { MAX_CHANNELS } from '../../engine/program-layout.js';
import { messageOf, SAMPLE_RATE_LIMITS } from '../../preset/check.js';
import { CUT_IN_HEADER, Unreadable, type AudioFile, type AudioInfo, type FileInfo } from '../audio-file.js';
import { openAiff } from './aiff.js';
import { afterId3, Bytes } from './bytes.js';
import type { Container } from './container.js';
import { openFlac } from './flac.js';
import { Mp3Index } from './mp3-frames.js';
import { openMp3 } from './mp3.js';
import { openMp4 } from './mp4.js';
import { openBroadcast, openMatroska, openOgg } from './streams.js';
import { openWav } from './wav.js';

/* eslint-disable no-control-regex -- signatures are bytes */
const MP3: Container = {
  name: 'MP3',
  signature: /^\xff[\xe2-\xe5\xf2-\xf5\xfa-\xfd]/,
  extensions: ['mp3', 'mp2'],
  open: openMp3,
};
const CONTAINERS: Container[] = [
  { name: 'WAV', signature: /^(RIFF|RIFX|RF64|BW64).{4}WAVE/s, extensions: ['wav'], open: openWav },
  { name: 'AIFF', signature: /^FORM.{4}AIF[FC]/s, extensions: ['aiff', 'aif', 'aifc'], open: openAiff },
  { name: 'FLAC', signature: /^fLaC/, extensions: ['flac'], open: openFlac },
  { name: 'Ogg', signature: /^OggS/, extensions: ['ogg', 'oga', 'opus'], open: openOgg },
  { name: 'MP4', signature: /^.{4}(ftyp|moov|mdat|wide)/s, extensions: ['m4a', 'mp4', 'mov', 'aac'], open: openMp4 },
  { name: 'Matroska', signature: /^\x1a\x45\xdf\xa3/, extensions: ['webm', 'mkv', 'mka'], open: openMatroska },
  { name: 'AAC', signature: /^\xff[\xf0\xf1\xf8\xf9]/, extensions: ['aac'], open: openBroadcast },
  { name: 'MPEG-TS', signature: /^(.{4})?G.{187,191}G.{187,191}G.*\0/s, extensions: [], open: openBroadcast },
  MP3,
];

/** What people take for audio, so that the message can say what it is. */
const STRANGERS: [RegExp, string][] = [
  [/^\s*<(!doctype html|html)/i, 'a web page, perhaps from a download that failed'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8|RIFF.{4}WEBP)/s, 'a picture'],
  [/^%PDF/, 'a PDF document'],
  [/^(PK\x03\x04|Rar!|7z\xbc|\x1f\x8b)/, 'an archive'],
  [/^MThd/, 'MIDI, which holds notes and no sound'],
  [/^[^\0-\x08\x0e-\x1f]*$/, 'text'],
];
/* eslint-enable no-control-regex */

async function containerOf(file: Blob): Promise<Container> {
  if (file.size === 0) throw new Unreadable('is empty');
  const start = await afterId3(file);
  const head = (await Bytes.of(file, start, 1024)).text();
  const container = CONTAINERS.find(({ signature }) => signature.test(head));
  if (container) return container;
  if (start >= file.size) throw new Unreadable(CUT_IN_HEADER);
  const stranger = STRANGERS.find(([signature]) => signature.test(head));
  // An MP3 can start with padding, or in the middle of a frame.
  if (start > 0 || (!stranger && !/^(RIFF|\0\0.\xba)/s.test(head) && (await Mp3Index.of(file)))) return MP3;
  if (stranger) throw new Unreadable(`is not audio: it is ${stranger[1]}`);
  throw new Unreadable('is not audio of a known kind: WAV, AIFF, FLAC, MP3, AAC, Ogg, Opus, MP4 or WebM');
}

function checkLimits({ sampleRate, channels, frames }: AudioInfo): void {
  const [lowest, highest] = SAMPLE_RATE_LIMITS;
  if (!(channels >= 1 && channels <= MAX_CHANNELS))
    throw new Unreadable(`has ${channels} channels, and the limit is 1 to ${MAX_CHANNELS}`);
  if (!(sampleRate >= lowest && sampleRate <= highest))
    throw new Unreadable(`has a sample rate of ${sampleRate} Hz, and the limit is ${lowest} to ${highest} Hz`);
  if (!(frames > 0)) throw new Unreadable('holds no samples');
}

function explain({ name }: File, error: unknown): Error {
  const isGone = error instanceof DOMException && /^Not(Readable|Found)Error$/.test(error.name);
  const cause =
    error instanceof Unreadable
      ? error.message
      : isGone
        ? 'has been moved or changed, or is a folder. Open it again'
        : error instanceof RangeError
          ? CUT_IN_HEADER
          : `is damaged or cut short (${messageOf(error).replace(/\.$/, '')})`;
  return new Error(`“${name}” ${cause}.`, { cause: error });
}

/** Opens a file by its content. Every error, now or while reading, is a sentence that names the file and the cause. */
export async function openAudioFile(file: File): Promise<AudioFile<FileInfo>> {
  try {
    const container = await containerOf(file);
    const sound = await container.open(file);
    checkLimits(sound.info);
    const isNamedAs = ({ extensions }: Container): boolean =>
      extensions.some((extension) => file.name.toLowerCase().endsWith(`.${extension}`));
    const isMislabelled = !isNamedAs(container) && CONTAINERS.some(isNamedAs);
    return {
      info: { ...sound.info, format: container.name, isCutShort: sound.isCutShort, isMislabelled },
      close: () => sound.close?.(),
      async *read(fromFrame) {
        try {
          yield* sound.read(fromFrame);
        } catch (error) {
          // The last packet of a file that is cut short may be half of one.
          if (!sound.isCutShort) throw explain(file, error);
        }
      },
    };
  } catch (error) {
    throw explain(file, error);
  }
}
