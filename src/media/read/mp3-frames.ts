import { release } from '../blocks.js';
import { afterId3, Bytes } from './bytes.js';

/** The index keeps the place of one frame in this many. */
export const FRAMES_PER_MARK = 32;
/** What every MP3 decoder adds to the encoder's delay. */
const DECODER_DELAY = 529;

const WINDOW_BYTES = 2 ** 20;
/** Three of the longest frames. */
const LOOKAHEAD_BYTES = 3 * 2881;
/** By the header's version bits, of which 1 is not used. */
const RATE_DIVISORS = [4, NaN, 2, 1];
const RATES = [44100, 48000, 32000, NaN];
const LAYER_3_KBPS = [NaN, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, NaN];
const LAYER_2_KBPS = [NaN, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, NaN];
const LOW_RATE_KBPS = [NaN, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, NaN];
/** The sync word, the version, the layer and the rate, which stay the same through a stream. */
const STREAM_BITS = 0xfffe0c00;

function samplesIn(header: number): number {
  return ((header >> 19) & 3) !== 3 && ((header >> 17) & 3) === 1 ? 576 : 1152;
}

/** NaN unless `header` starts a frame of layer II or III. */
function frameBytes(header: number): number {
  const [version, layer] = [(header >> 19) & 3, 4 - ((header >> 17) & 3)];
  if (header >>> 21 !== 0x7ff || (layer !== 2 && layer !== 3)) return NaN;
  const kbps = (version !== 3 ? LOW_RATE_KBPS : layer === 3 ? LAYER_3_KBPS : LAYER_2_KBPS)[(header >> 12) & 15];
  const rate = RATES[(header >> 10) & 3] / RATE_DIVISORS[version];
  return Math.floor((125 * samplesIn(header) * kbps) / rate) + ((header >> 9) & 1);
}

/** Whether `count` frames of one stream follow each other from `at`, or until the bytes end. */
function startsRun(bytes: Bytes, at: number, count: number): boolean {
  const first = bytes.getInt32(at);
  for (let found = 0; found < count && at + 4 <= bytes.byteLength; found++) {
    const header = bytes.getInt32(at);
    at += (header ^ first) & STREAM_BITS ? NaN : frameBytes(header);
    if (Number.isNaN(at) || (found === 0 && at > bytes.byteLength)) return false;
  }
  return true;
}

/** What an encoder says of the stream in a first frame that holds no sound. */
export interface StreamHeader {
  frames?: number;
  bytes?: number;
  /** Samples before and after the sound, as decoded. */
  delay: number;
  padding: number;
  /** Where LAME's part starts in the frame. */
  lameAt?: number;
}

export function streamHeaderOf(frame: Bytes): StreamHeader | undefined {
  const text = frame.text(0, 40);
  if (text.endsWith('VBRI')) return { frames: frame.getUint32(50), delay: 0, padding: 0 };
  const start = text.search(/Xing|Info/);
  if (start < 0) return undefined;
  const flags = frame.getUint32(start + 4);
  let at = start + 8;
  const [frames, bytes] = [4, 4, 100, 4].map((size, bit) =>
    flags & (1 << bit) ? frame.getUint32((at += size) - size) : undefined,
  );
  if (!/^(LAME|Lav[fc]|L3\.9|GOGO)/.test(frame.text(at, 4))) return { frames, bytes, delay: 0, padding: 0 };
  const gaps = frame.getUint32(at + 20);
  const [delay, padding] = [((gaps >> 12) & 0xfff) + DECODER_DELAY, Math.max((gaps & 0xfff) - DECODER_DELAY, 0)];
  return { frames, bytes, delay, padding, lameAt: at };
}

/** Finds an MP3's frames by their headers, as far as it is asked to. Two hours take 70 kB. */
export class Mp3Index {
  /** The byte at which every `FRAMES_PER_MARK`th frame starts. */
  readonly marks: number[] = [];
  readonly samplesPerFrame: number;
  readonly header: StreamHeader | undefined;
  /** How many have been found so far. */
  frames = 0;
  /** The end of the last one. */
  end: number;
  #at: number;
  #walking: Promise<void> | undefined;

  /** Undefined if no stream starts near the start of the file. */
  static async of(file: Blob): Promise<Mp3Index | undefined> {
    const start = await afterId3(file);
    const bytes = await Bytes.of(file, start, WINDOW_BYTES);
    for (let at = 0; at + 4 <= Math.min(bytes.byteLength, WINDOW_BYTES / 8); at++) {
      if (bytes.getUint8(at) !== 0xff || !startsRun(bytes, at, at === 0 ? 2 : 5)) continue;
      const first = bytes.getInt32(at);
      if (at > 0 && at + 4 * frameBytes(first) > bytes.byteLength) break;
      return new Mp3Index(file, start + at, first, new Bytes(bytes.buffer.slice(at, at + frameBytes(first))));
    }
    return undefined;
  }

  private constructor(
    private readonly file: Blob,
    readonly start: number,
    private readonly first: number,
    firstFrame: Bytes,
  ) {
    this.samplesPerFrame = samplesIn(first);
    this.header = streamHeaderOf(firstFrame);
    this.#at = this.end = start + (this.header ? firstFrame.byteLength : 0);
  }

  get isComplete(): boolean {
    return this.#at + 4 > this.file.size;
  }

  /** Walks on until more than `frames` are known, or the file ends. */
  async reach(frames: number): Promise<void> {
    while (this.frames <= frames && !this.isComplete)
      await (this.#walking ??= this.#walk().finally(() => (this.#walking = undefined)));
  }

  /** The frames from one mark up to another. They hold until the next are asked for. */
  async *between(fromMark: number, toMark: number): AsyncGenerator<Uint8Array[]> {
    await this.reach(toMark * FRAMES_PER_MARK);
    if (fromMark >= this.marks.length) return;
    const start = this.marks[fromMark];
    const bytes = await Bytes.of(this.file, start, (this.marks.at(toMark) ?? this.end) - start + LOOKAHEAD_BYTES);
    const frames: Uint8Array[] = [];
    this.#scan(bytes, bytes.byteLength, 0, (at, size) => frames.push(new Uint8Array(bytes.buffer, at, size)));
    frames.length = Math.min(frames.length, (toMark - fromMark) * FRAMES_PER_MARK);
    for (let i = 0; i < frames.length; i += FRAMES_PER_MARK) yield frames.slice(i, i + FRAMES_PER_MARK);
    release(bytes);
  }

  async #walk(): Promise<void> {
    const start = this.#at;
    const bytes = await Bytes.of(this.file, start, WINDOW_BYTES + LOOKAHEAD_BYTES);
    this.#at += this.#scan(bytes, WINDOW_BYTES, this.end - start, (at, size) => {
      if (this.frames++ % FRAMES_PER_MARK === 0) this.marks.push(start + at);
      this.end = start + at + size;
    });
    release(bytes);
  }

  /** Finds the frames that start before `limit`, the first of them due at `due`. Returns where it stopped. */
  #scan(bytes: Bytes, limit: number, due: number, found: (at: number, size: number) => void): number {
    let at = 0;
    while (at < limit && at + 4 <= bytes.byteLength) {
      const header = bytes.getInt32(at);
      const size = (header ^ this.first) & STREAM_BITS ? NaN : frameBytes(header);
      // After a tag or damage, one header is not proof enough.
      if (at + size <= bytes.byteLength && (at === due || startsRun(bytes, at, 3))) {
        found(at, size);
        due = at += size;
      } else {
        at++;
      }
    }
    return at;
  }
}
