// Mediabunny keeps a record of every frame that it has passed, so that its memory grows with a file's length.
import { release } from '../blocks.js';
import { Bytes } from '../bytes.js';

/** The index keeps the place of one frame in this many. */
export const FRAMES_PER_MARK = 32;

const WINDOW_BYTES = 2 ** 20;
/** Enough for any frame's header. */
const HEADER_BYTES = 8;
/** Three of the longest frames. */
const LOOKAHEAD_BYTES = 3 * 8192;

/** Frames that follow each other with no container round them, each with a header that tells its size. */
export interface FrameSyntax {
  firstByte: number;
  /** The part of a header that stays the same through a stream. */
  streamOf(bytes: Bytes, at: number): number;
  /** NaN unless a frame starts at `at`. */
  sizeOf(bytes: Bytes, at: number): number;
}

/** Whether `count` frames of one stream follow each other from `at`, or until the bytes end. */
function startsRun(syntax: FrameSyntax, bytes: Bytes, at: number, count: number): boolean {
  if (bytes.getUint8(at) !== syntax.firstByte) return false;
  const stream = syntax.streamOf(bytes, at);
  for (let found = 0; found < count && at + HEADER_BYTES <= bytes.byteLength; found++) {
    at += syntax.streamOf(bytes, at) === stream ? syntax.sizeOf(bytes, at) : NaN;
    if (Number.isNaN(at) || (found === 0 && at > bytes.byteLength)) return false;
  }
  return true;
}

/** The first frame of a stream that starts at `start` or soon after. */
export async function firstFrameOf(
  file: Blob,
  syntax: FrameSyntax,
  start: number,
): Promise<{ at: number; frame: Bytes } | undefined> {
  const bytes = await Bytes.of(file, start, WINDOW_BYTES / 4);
  for (let at = 0; at + HEADER_BYTES <= Math.min(bytes.byteLength, WINDOW_BYTES / 8); at++) {
    if (!startsRun(syntax, bytes, at, at === 0 ? 2 : 5)) continue;
    const size = syntax.sizeOf(bytes, at);
    return at > 0 && at + 4 * size > bytes.byteLength ? undefined : { at: start + at, frame: bytes.part(at, size) };
  }
  return undefined;
}

/** Finds a stream's frames by their headers, as far as it is asked to. Two hours take 70 kB. */
export class FrameIndex {
  /** The byte at which every `FRAMES_PER_MARK`th frame starts. */
  readonly marks: number[] = [];
  /** How many have been found so far. */
  frames = 0;
  /** The end of the last one. */
  end: number;
  /** Frames in another format have been passed over, as where two files were joined. */
  hasOtherStream = false;
  #at: number;
  #walking: Promise<void> | undefined;

  /** `stream` is what `syntax.streamOf` gives for its frames, the first of which is at `start`. */
  constructor(
    private readonly file: Blob,
    private readonly syntax: FrameSyntax,
    private readonly stream: number,
    start: number,
  ) {
    this.#at = this.end = start;
  }

  get isComplete(): boolean {
    return this.#at + HEADER_BYTES > this.file.size;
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
    const { syntax } = this;
    let at = 0;
    while (at < limit && at + HEADER_BYTES <= bytes.byteLength) {
      const isOwn = syntax.streamOf(bytes, at) === this.stream;
      const size = isOwn ? syntax.sizeOf(bytes, at) : NaN;
      // After a tag or damage, one header is not proof enough.
      if (at + size <= bytes.byteLength && (at === due || startsRun(syntax, bytes, at, 3))) {
        found(at, size);
        due = at += size;
      } else {
        this.hasOtherStream ||= !isOwn && at + LOOKAHEAD_BYTES < bytes.byteLength && startsRun(syntax, bytes, at, 6);
        at++;
      }
    }
    return at;
  }
}
