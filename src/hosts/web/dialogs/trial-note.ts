import type { Preset } from '../../../preset/preset.js';

/** Says which curve an export takes, when that is not the editor's. */
export function trialNote(trial: Preset | undefined): string {
  return trial ? `This is the fit that you hear, “${trial.name}”, and not the editor’s preset.` : '';
}
