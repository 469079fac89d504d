import { html, LitElement, nothing, type CSSResultGroup, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { pastNyquistWarnings } from '../design/past-nyquist.js';
import { controlStyles } from './controls/styles.js';
import { bandShortcuts, editorShortcuts, type KeyHost } from './editor-keys.js';
import { editorStyles } from './editor.styles.js';
import { Graph } from './graph/graph.js';
import { graphStyles } from './graph/styles.js';
import { EditorModel, type Happening } from './model.js';
import { bandPanel } from './panel/band-panel.js';
import { LinearPhaseStatus } from './panel/engine-settings.js';
import { panelStyles } from './panel/styles.js';
import { toolbar } from './panel/toolbar.js';
import { helpDialog, runShortcut, type Shortcut } from './shortcuts.js';
import { theme } from './theme.js';

/**
 * The editor without a sound or a history of its own: toolbar, graph and band panel around one model.
 * `<lattice-eq>` and the app each extend it.
 */
export abstract class Editor extends LitElement {
  static override styles: CSSResultGroup = [theme, controlStyles, editorStyles, graphStyles, panelStyles];

  protected readonly model = new EditorModel((happening) => {
    this.requestUpdate();
    if (happening !== 'redraw') this.report(happening);
  });

  protected readonly graph = new Graph(this, this.model);

  readonly #linearPhase = new LinearPhaseStatus(this.model);

  readonly #keyHost: KeyHost = {
    focusGraph: () => this.graph.focus(),
    focusPanel: () =>
      void this.updateComplete.then(() =>
        this.renderRoot.querySelector<HTMLElement>('.panel input, .panel .fields select')?.focus(),
      ),
    openMenu: () => this.graph.openMenu(),
  };
  readonly #bandShortcuts = bandShortcuts(this.model, this.#keyHost);

  protected readonly shortcuts: Shortcut[] = [
    ...editorShortcuts(this.model, this.#keyHost),
    { keys: ['?'], shown: '?', does: 'This list', act: () => this.showHelp() },
  ];

  /** Told of everything that the user does to the preset, the solo or the view. */
  protected abstract report(happening: Exclude<Happening, 'redraw'>): void;

  /** The shortcuts that whoever extends the editor adds. */
  protected abstract get ownShortcuts(): Shortcut[];

  /** What to offer in the panel while there are no bands. */
  protected invitation?(): TemplateResult | undefined;

  showHelp(): void {
    this.renderRoot.querySelector('dialog')?.showModal();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.model.setSolo(false);
  }

  protected override render(): TemplateResult {
    // The events of the native controls inside must not pass for the editor's own.
    return html`<div
      class="editor"
      @keydown=${this.#onKeyDown}
      @keyup=${this.#onKeyUp}
      @focusout=${this.#onFocusOut}
      @input=${stopPropagation}
      @change=${stopPropagation}
    >
      ${toolbar(this.model, () => this.graph.focus())} ${this.#linearPhase.render()} ${this.#nyquistStatus()}
      ${this.graph.render()} ${bandPanel(this.model, this.invitation?.())}
      <p class="unseen" role="status">${this.model.announcement}</p>
      ${guard([this.ownShortcuts], () => helpDialog({ 'On a band': this.#bandShortcuts, Editor: this.shortcuts, Anywhere: this.ownShortcuts }))}
    </div>`;
  }

  protected override update(changed: Map<PropertyKey, unknown>): void {
    const focused = this.shadowRoot?.activeElement;
    super.update(changed);
    // Removing or undoing a band can take the focused control away with it.
    if (focused && !focused.isConnected && document.activeElement === document.body) this.graph.focus();
  }

  /** One line, however many bands it concerns. */
  #nyquistStatus(): unknown {
    const [first, ...others] = pastNyquistWarnings(this.model.preset, this.model.sampleRate);
    const more = others.length > 0 ? ` ${others.length} more ${others.length > 1 ? 'lie' : 'lies'} past it too.` : '';
    return first ? html`<p class="nyquist-status note">${first}${more}</p>` : nothing;
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    const target = event.target as Element;
    const isOnGraph = target.closest('.graph') !== null;
    if (event.key === 'Escape' && !this.renderRoot.querySelector('[popover=""]:popover-open, dialog[open]')) {
      if (isOnGraph) this.model.select([]);
      else this.graph.focus();
    }
    runShortcut([...(isOnGraph ? this.#bandShortcuts : []), ...this.shortcuts, ...this.ownShortcuts], event);
  };

  /** A held key is one edit, and one undo step. */
  readonly #onKeyUp = ({ key }: KeyboardEvent): void => {
    if (key.toLowerCase() === 's') this.model.setSolo(false);
    if (this.model.heldRangeDb === undefined) this.model.commit();
  };

  /** A key that is released in another window never reports it. */
  readonly #onFocusOut = ({ target, relatedTarget }: FocusEvent): void => {
    if (relatedTarget === null || (target as Element).matches('.solo')) this.model.setSolo(false);
    if (this.model.heldRangeDb === undefined) this.model.commit();
  };
}

function stopPropagation(event: Event): void {
  event.stopPropagation();
}
