// Keys as a table, so that what works and what the help lists are one thing.
import { html, type TemplateResult } from 'lit';
import { button, isTyping } from './controls/controls.js';

export interface Shortcut {
  /** `KeyboardEvent.key` values in lower case, after `mod+` if Ctrl or Cmd is held. */
  keys: string[];
  /** The keys as the help shows them, with spaces between alternatives. */
  shown: string;
  does: string;
  /** `index` is the place in `keys` of the key that was pressed. Returning false leaves the key to the browser. */
  act(index: number, event: KeyboardEvent): unknown;
}

/** Runs the shortcut for a key, unless it is being typed into a control. */
export function runShortcut(shortcuts: Shortcut[], event: KeyboardEvent): void {
  // AltGr, which types brackets on many keyboards, arrives as Ctrl and Alt together.
  const hasModifier = (event.ctrlKey && !event.altKey) || event.metaKey;
  const [target] = event.composedPath();
  const isInDialog = event.composedPath().some((element) => element instanceof HTMLDialogElement);
  const isBrowsers = event.altKey && /^[a-z]/i.test(event.key);
  if (
    event.defaultPrevented ||
    isTyping(event) ||
    isInDialog ||
    isBrowsers ||
    (target instanceof HTMLSelectElement && !hasModifier)
  )
    return;
  const key = `${hasModifier ? 'mod+' : ''}${event.key.toLowerCase()}`;
  const shortcut = shortcuts.find(({ keys }) => keys.includes(key));
  if (shortcut && shortcut.act(shortcut.keys.indexOf(key), event) !== false) event.preventDefault();
}

export function undoShortcuts(undo: () => void, redo: () => void): Shortcut[] {
  return [
    { keys: ['mod+z'], shown: 'Ctrl+Z', does: 'Undo', act: (_, { shiftKey }) => (shiftKey ? redo() : undo()) },
    { keys: ['mod+y'], shown: 'Ctrl+Shift+Z Ctrl+Y', does: 'Redo', act: redo },
  ];
}

export type HelpRow = Pick<Shortcut, 'shown' | 'does'>;

const POINTER_HELP: HelpRow[] = [
  { shown: 'Double-click', does: 'Add a band' },
  { shown: 'Drag', does: 'Frequency and gain; on empty space, select' },
  { shown: 'Wheel Ctrl+drag Pinch', does: 'Q' },
  { shown: 'Shift+drag', does: 'Move finely' },
  { shown: 'Alt+drag', does: 'Keep to one axis' },
  { shown: 'Alt+click', does: 'Bypass a band' },
  { shown: 'Shift+click Ctrl+click', does: 'Add to the selection' },
  { shown: 'Right-click Long-press', does: 'Menu' },
  { shown: 'Ctrl+wheel', does: 'Zoom; drag the axis to scroll' },
];

export function helpDialog(sections: Record<string, HelpRow[]>): TemplateResult {
  const modifier = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl';
  const row = ({ shown, does }: HelpRow): TemplateResult =>
    html`<div>
      <dt>${does}</dt>
      <dd>${shown.split(' ').map((key) => html`<kbd>${key.replace('Ctrl', modifier)}</kbd>`)}</dd>
    </div>`;
  const onClick = ({ target, currentTarget }: Event): void => {
    if (target === currentTarget || (target as Element).closest('button')) (currentTarget as HTMLDialogElement).close();
  };
  return html`<dialog class="help" aria-labelledby="help-title" @click=${onClick}>
    <div class="row">
      <h2 id="help-title">Keys and gestures</h2>
      <span class="spacer"></span>${button({ label: 'Close', icon: 'close' }, () => undefined)}
    </div>
    <div class="sections" tabindex="0" role="group" aria-labelledby="help-title">
      ${Object.entries({ ...sections, 'Mouse and touch': POINTER_HELP }).map(
        ([title, rows]) =>
          html`<div>
            <h3 class="heading">${title}</h3>
            <dl>${rows.map(row)}</dl>
          </div>`,
      )}
    </div>
  </dialog>`;
}
