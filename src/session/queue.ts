import { batch, signal } from '@preact/signals-core';
import type { FileInfo } from '../media/audio-file.js';
import { messageOf } from '../preset/check.js';
import type { Notices } from './notices.js';
import type { Turns } from './turns.js';

export interface Track {
  file: File;
  info: FileInfo;
}

/** What a queue needs of whatever plays its files. */
export interface Deck {
  /** Choices of a source, files or not. */
  readonly turns: Turns;
  /** Undefined while the source is no file. */
  readonly state: 'playing' | 'paused' | undefined;
  /** Rejects with a sentence that names the file and why it cannot be played. */
  inspect(file: File, soundTrack?: number): Promise<FileInfo>;
  /**
   * Makes a track the source, paused, and returns whether it did; if it could not, the user has been told why.
   * Without a `turn` it is no choice of the user's, and gives way to any source that comes first.
   */
  load(track: Track, options: { looping: boolean; ended: () => void; turn?: AbortSignal }): Promise<boolean>;
  play(): void;
  eject(): void;
  /** Ends a loop of the whole file, and leaves one that the user marked. */
  stopRepeating(): void;
}

/** The files that are open, played one after the other. */
export class Queue {
  readonly #tracks = signal<readonly Track[]>([]);
  readonly #current = signal<Track | undefined>();

  constructor(
    private readonly deck: Deck,
    private readonly notices: Notices,
  ) {}

  get tracks(): readonly Track[] {
    return this.#tracks.value;
  }

  /** The one that plays, or last did. */
  get current(): Track | undefined {
    return this.#current.value;
  }

  /** The current one, while it is the source. */
  get loaded(): Track | undefined {
    return this.deck.state && this.current;
  }

  /** Plays these in place of the queue, if any of them can be played. Files added meanwhile stay. */
  async open(chosen: readonly File[], turn = this.deck.turns.take()): Promise<void> {
    const replaced = this.tracks;
    const tracks = await this.#inspect(chosen);
    // One file alone is something to work on, so it loops.
    if (tracks.length === 0 || !(await this.#load(tracks[0], turn, tracks.length === 1))) return;
    const added = this.tracks.filter((track) => !replaced.includes(track));
    if (added.length > 0) this.deck.stopRepeating();
    this.#start(tracks[0], [...tracks, ...added]);
  }

  /** Returns those that can be played. While no file is the source, the first becomes the current one. */
  async add(chosen: readonly File[]): Promise<Track[]> {
    const tracks = await this.#inspect(chosen);
    if (tracks.length > 0) this.deck.stopRepeating();
    this.#tracks.value = [...this.tracks, ...tracks];
    if (tracks.length > 0 && !this.deck.state) this.#current.value = tracks[0];
    return tracks;
  }

  /** Plays another of a file's sound tracks, which takes its place in the queue. */
  async chooseSound(track: Track, soundTrack: number): Promise<void> {
    const turn = this.deck.turns.take();
    const [other] = await this.#inspect([track.file], soundTrack);
    const isLoaded = other && (await this.#load(other, turn, this.tracks.length === 1));
    // A new list either way, so that a choice that failed is shown undone.
    const tracks = this.tracks.map((each) => (isLoaded && each === track ? other : each));
    if (isLoaded) this.#start(other, tracks.includes(other) ? tracks : [...tracks, other]);
    else this.#tracks.value = tracks;
  }

  async play(track: Track): Promise<void> {
    await this.#moveTo(track, true, this.deck.turns.take());
  }

  /** The next track takes the current one's place, and plays only if that did. */
  async remove(track: Track): Promise<void> {
    const at = this.tracks.indexOf(track);
    this.#tracks.value = this.tracks.filter((other) => other !== track);
    if (track === this.current) await this.#replaceCurrent(at, this.deck.state === 'playing');
  }

  async #replaceCurrent(at: number, plays: boolean): Promise<void> {
    const next = (this.#current.value = this.tracks.at(at) ?? this.tracks.at(-1));
    if (!this.deck.state) return;
    this.deck.eject();
    if (next) await this.#moveTo(next, plays);
  }

  #load(track: Track, turn: AbortSignal | undefined, looping = false): Promise<boolean> {
    return this.deck.load(track, { looping, turn, ended: () => void this.#playAfter(track) });
  }

  async #moveTo(track: Track, plays: boolean, turn?: AbortSignal): Promise<boolean> {
    const at = this.tracks.indexOf(track);
    if (!(await this.#load(track, turn))) return false;
    // It may have been removed while it loaded.
    if (!this.tracks.includes(track)) await this.#replaceCurrent(at, plays);
    else if (plays) this.#start(track);
    else this.#current.value = track;
    return true;
  }

  #start(track: Track, tracks = this.tracks): void {
    batch(() => {
      this.#tracks.value = tracks;
      this.#current.value = track;
      this.deck.play();
    });
  }

  /** One that cannot be played is passed over. */
  async #playAfter(track: Track): Promise<void> {
    for (const next of this.tracks.slice(this.tracks.indexOf(track) + 1)) {
      if (this.loaded !== track || (await this.#moveTo(next, true))) return;
    }
  }

  /** Those that can be played. The rest get one message together. */
  async #inspect(chosen: readonly File[], soundTrack?: number): Promise<Track[]> {
    const tracks: Track[] = [];
    const problems: string[] = [];
    for (const file of chosen) {
      try {
        tracks.push({ file, info: await this.deck.inspect(file, soundTrack) });
      } catch (error) {
        problems.push(messageOf(error));
      }
    }
    // Whoever chooses a sound track has been told all this before.
    const news = soundTrack === undefined ? tracks : [];
    const cut = news.filter(({ info }) => info.isCutShort);
    for (const { file } of cut) problems.push(`“${file.name}” is cut short: the file ends before its sound does.`);
    const playCut = async (): Promise<void> => {
      if (await this.#load(cut[0], this.deck.turns.take())) this.#start(cut[0], [...this.tracks, ...cut]);
    };
    const action = cut.length > 0 ? { label: 'Play what is there', act: () => void playCut() } : undefined;
    if (problems.length > 0) this.notices.error(problems.join('\n'), { action });
    const remarks = news.flatMap(remarksOn);
    if (remarks.length > 0) this.notices.show({ text: remarks.join('\n') });
    return tracks.filter((track) => !cut.includes(track));
  }
}

function remarksOn({ file, info: { isMislabelled, format, soundTracks, caveat } }: Track): string[] {
  return [
    isMislabelled && `is really ${format}, and is read as that`,
    soundTracks.length > 1 && `has ${soundTracks.length} sound tracks. Choose among them in the queue`,
    caveat,
  ].flatMap((remark) => (remark ? `“${file.name}” ${remark}.` : []));
}
