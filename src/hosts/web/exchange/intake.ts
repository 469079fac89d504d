import type { ImportResult, Interpretation } from '../../../formats/options.js';
import type { Player } from '../../../live/player.js';
import { messageOf } from '../../../preset/check.js';
import { formatBandCount } from '../../../preset/units.js';
import type { Notices } from '../../../session/notices.js';
import type { Presets } from '../../../session/presets.js';
import type { Queue } from '../../../session/queue.js';
import type { Dialogs } from '../dialogs/dialogs.js';
import { arrivalOf } from '../on-demand.js';
import type { Views } from '../views/views.js';
import { isTextFile } from './sniff.js';

interface Destinations {
  queue: Pick<Queue, 'open'>;
  player: Pick<Player, 'turns' | 'sampleRate'>;
  presets: Pick<Presets, 'turns' | 'open'>;
  views: Pick<Views, 'turns' | 'open'>;
  dialogs: Dialogs;
  notices: Notices;
}

/** Sends whatever the user drops, picks or pastes to where it belongs. What they have done since then stands. */
export class Intake {
  constructor(private readonly to: Destinations) {}

  /** Sounds, a preset with its includes, or measurements. */
  async openFiles(files: readonly File[]): Promise<void> {
    const { queue, player, notices } = this.to;
    const [takeSourceTurn, importFiles] = [player.turns.reserve(), this.beginImport()];
    const areText = await Promise.all(files.map(isTextFile));
    const [texts, sounds] = [true, false].map((isText) => files.filter((_, i) => areText[i] === isText));
    if (sounds.length > 0) void queue.open(sounds, takeSourceTurn());
    if (texts.length > 0) await importFiles(texts).catch((error: unknown) => notices.error(messageOf(error)));
  }

  /**
   * Called at the user's action. What it returns loads files as one undo step, or takes measurements to the
   * fit, and rejects with a message for the user.
   */
  beginImport(): (files: readonly File[], cancelled?: AbortSignal) => Promise<void> {
    const { player, presets, views, dialogs, notices } = this.to;
    const [takePresetTurn, takeViewTurn] = [presets.turns.reserve(), views.turns.reserve()];
    return async (files, cancelled) => {
      const { exchange } = (await arrivalOf(import('./exchange.js'), notices)) ?? {};
      if (!exchange) return;
      const read = (interpretation: Interpretation = {}): Promise<ImportResult | undefined> =>
        exchange.ask(exchange.remote.importFiles([...files], interpretation, player.sampleRate));
      const result = await read();
      if (cancelled?.aborted) return;
      if (!result) return (await views.open('fit', takeViewTurn()))?.takeFiles?.(files);
      if (takePresetTurn().aborted) return;

      const undo = presets.open(result.preset, true);
      void views.open('editor', takeViewTurn());
      const { name, bands } = result.preset;
      const text = `Imported ${name ? `“${name}”` : 'the preset'}, with ${formatBandCount(bands.length)}.`;
      if (result.warnings.length === 0) return notices.show({ text, action: undo });
      dialogs.show(
        async () => new (await import('../dialogs/import-report.js')).ImportReport(presets, result, undo, read),
      );
    };
  }
}
