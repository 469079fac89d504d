import type { Player } from '../../audio/player.js';
import type { FileInfo } from '../../media/audio-file.js';
import { messageOf } from '../../preset/check.js';
import { formatClock } from '../../ui/units.js';
import type { Notices } from '../state/notices.js';

export interface Track {
  file: File;
  info: FileInfo;
}

const files = (): Promise<typeof import('../../audio/sources/file.js')> => import('../../audio/sources/file.js');

/** The files that are open, played one after the other. */
export class Queue {
  tracks: readonly Track[] = [];
  /** The one that plays, or last did. */
  current: Track | undefined;
  /** Counts calls of `open`, so that a slow one cannot replace a later one. */
  #opened = 0;

  constructor(
    private readonly player: Player,
    private readonly notices: Notices,
    private readonly changed: () => void,
  ) {}

  /** Plays these in place of the queue, if any of them can be played. */
  async open(chosen: readonly File[]): Promise<void> {
    const turn = ++this.#opened;
    const tracks = await this.#inspect(chosen);
    // One file alone is something to work on, so it loops.
    if (tracks.length > 0 && turn === this.#opened && (await this.play(tracks[0], tracks.length === 1)))
      this.#set(tracks);
  }

  async add(chosen: readonly File[]): Promise<void> {
    const tracks = await this.#inspect(chosen);
    const timeline = this.player.source?.timeline;
    const loopsWhole = timeline?.loop?.[0] === 0 && timeline.loop[1] === timeline.durationSeconds;
    if (tracks.length > 0 && loopsWhole) timeline.setLoop(undefined);
    this.#set([...this.tracks, ...tracks]);
  }

  async play(track: Track, looping = false): Promise<boolean> {
    const { fileOpener } = await files();
    const plays = await this.player.open(
      fileOpener(track.file, track.info, looping, () => void this.#playAfter(track)),
    );
    if (plays) this.current = track;
    this.changed();
    return plays;
  }

  remove(track: Track): void {
    const at = this.tracks.indexOf(track);
    this.#set(this.tracks.filter((other) => other !== track));
    if (track !== this.current) return;
    const next = (this.current = this.tracks.at(at) ?? this.tracks.at(-1));
    if (this.player.source?.kind !== 'file') return;
    if (next) void this.play(next);
    else this.player.close();
  }

  async #playAfter(track: Track): Promise<void> {
    const { source } = this.player;
    for (const next of this.tracks.slice(this.tracks.indexOf(track) + 1)) {
      if (source !== this.player.source || (await this.play(next))) return;
    }
  }

  #set(tracks: readonly Track[]): void {
    this.tracks = tracks;
    this.changed();
  }

  /** Those that can be played. The rest get one message together, so that none pushes another off the page. */
  async #inspect(chosen: readonly File[]): Promise<Track[]> {
    const tracks: Track[] = [];
    const problems: string[] = [];
    for (const file of chosen) {
      try {
        tracks.push({ file, info: await (await files()).inspectFile(file) });
      } catch (error) {
        problems.push(messageOf(error));
      }
    }
    const cut = tracks.filter(({ info }) => info.isCutShort);
    for (const { file } of cut) problems.push(`“${file.name}” is cut short: the file ends before its sound does.`);
    const playCut = async (): Promise<void> => {
      if (await this.play(cut[0])) this.#set([...this.tracks, ...cut]);
    };
    if (problems.length > 0)
      this.notices.error(
        problems.join('\n'),
        cut.length > 0 ? { label: 'Play what is there', act: () => void playCut() } : undefined,
      );
    const misnamed = tracks
      .filter(({ info }) => info.isMislabelled)
      .map(({ file, info }) => `“${file.name}” is really ${info.format}, and is read as that.`);
    if (misnamed.length > 0) this.notices.show({ text: misnamed.join('\n') });
    return tracks.filter((track) => !cut.includes(track));
  }
}

export function describeTrack({ info: { format, sampleRate, channels, frames } }: Track): string {
  const layout = ['mono', 'stereo'].at(channels - 1) ?? `${channels} channels`;
  return `${formatClock(frames / sampleRate)} · ${format} · ${sampleRate / 1000} kHz · ${layout}`;
}
