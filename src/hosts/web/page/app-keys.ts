import type { Player } from '../../../live/player.js';
import type { Notices } from '../../../session/notices.js';
import { SLOT_NAMES, type Store } from '../../../session/store.js';
import { undoShortcuts, type Shortcut } from '../../../ui/shortcuts.js';

export function appShortcuts(store: Store, player: Pick<Player, 'toggle'>, notices: Notices): Shortcut[] {
  const playOrPause: Shortcut['act'] = (_, event) => {
    // On a button or a checkbox, Space presses it.
    const [target] = event.composedPath();
    if (target instanceof HTMLButtonElement || (target instanceof HTMLInputElement && target.type === 'checkbox'))
      return false;
    return event.repeat || player.toggle();
  };
  const toggle = (key: 'bypassed' | 'autoGain', name: string) => (): void => {
    store.set({ [key]: !store.settings[key] });
    notices.announce(`${name} ${store.settings[key] ? 'on' : 'off'}`);
  };
  const swap = (): void => {
    store.set({ activeSlot: 1 - store.settings.activeSlot });
    notices.announce(`Setting ${SLOT_NAMES[store.settings.activeSlot]}`);
  };
  return [
    { keys: [' '], shown: 'Space', does: 'Play or pause', act: playOrPause },
    { keys: ['0'], shown: '0', does: 'Bypass the equalizer', act: toggle('bypassed', 'Bypass') },
    { keys: ['a'], shown: 'A', does: 'Switch between A and B', act: swap },
    { keys: ['g'], shown: 'G', does: 'Auto gain', act: toggle('autoGain', 'Auto gain') },
    ...undoShortcuts(
      () => store.travel('undo'),
      () => store.travel('redo'),
    ),
  ];
}
