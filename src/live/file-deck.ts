import type { Deck } from '../session/queue.js';
import type { Player } from './player.js';
import type { Opener } from './sources/source.js';

/** Decoding is not needed on a first visit. */
const files = (): Promise<typeof import('./sources/file.js')> => import('./sources/file.js');

/** The player, as a queue sees it. */
export function fileDeck(player: Player): Deck {
  return {
    turns: player.turns,
    get state() {
      const { source } = player;
      if (source?.kind !== 'file') return undefined;
      return source.playing ? 'playing' : 'paused';
    },
    inspect: async (...all) => (await files()).inspectFile(...all),
    async load({ file, info }, { looping, ended, turn }) {
      const opener: Opener = async (...all) => (await files()).fileOpener(file, info, looping, ended)(...all);
      return (await player.load(opener, turn)) !== undefined;
    },
    play: () => player.play(),
    eject: () => player.close(),
    stopRepeating() {
      const timeline = player.source?.timeline;
      if (timeline?.loop?.[0] === 0 && timeline.loop[1] === timeline.durationSeconds) timeline.setLoop(undefined);
    },
  };
}
