// The export formats, and what each makes of a file. The page reads this too, so it loads no codec.
import type { AudioInfo } from '../audio-file.js';

export interface ExportFormat {
  name: string;
  extension: 'wav' | 'flac' | 'mp3' | 'opus';
  mimeType: string;
  /** The integers that samples become. Without it they stay floats. */
  bits?: 16 | 24;
  /** For a lossy codec, in stereo. */
  bitsPerSecond?: number;
  /** Any, if left out. */
  sampleRates?: readonly number[];
}

const WAV = { extension: 'wav', mimeType: 'audio/wav' } as const;
const FLAC = {
  extension: 'flac',
  mimeType: 'audio/flac',
  sampleRates: [8000, 16000, 22050, 24000, 32000, 44100, 48000, 88200, 96000, 176400, 192000],
} as const;

export const EXPORT_FORMATS = {
  wav16: { ...WAV, name: 'WAV, 16 bit', bits: 16 },
  wav24: { ...WAV, name: 'WAV, 24 bit', bits: 24 },
  wavFloat: { ...WAV, name: 'WAV, 32-bit float' },
  flac16: { ...FLAC, name: 'FLAC, 16 bit', bits: 16 },
  flac24: { ...FLAC, name: 'FLAC, 24 bit', bits: 24 },
  mp3: {
    name: 'MP3',
    extension: 'mp3',
    mimeType: 'audio/mpeg',
    bits: 16,
    bitsPerSecond: 256_000,
    sampleRates: [8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000],
  },
  opus: { name: 'Opus', extension: 'opus', mimeType: 'audio/ogg', bitsPerSecond: 192_000, sampleRates: [48000] },
} as const satisfies Record<string, ExportFormat>;

export type FormatId = keyof typeof EXPORT_FORMATS;

export type AudioFormat = Pick<AudioInfo, 'sampleRate' | 'channels'>;

/** The file's own rate and channels, unless the codec cannot take them. */
export function audioFormatFor(
  { sampleRates, bitsPerSecond }: ExportFormat,
  { sampleRate, channels }: AudioFormat,
): AudioFormat {
  const allowed = sampleRates ?? [sampleRate];
  const nearest =
    allowed.find((rate) => rate >= sampleRate) ?? allowed.findLast((rate) => sampleRate % rate === 0 && rate > 40_000);
  return { sampleRate: nearest ?? Math.max(...allowed), channels: bitsPerSecond ? Math.min(channels, 2) : channels };
}
