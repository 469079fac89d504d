import { SignalWatcher } from '@lit-labs/preact-signals';
import { html, LitElement, type TemplateResult } from 'lit';
import { controlStyles } from '../../../../ui/controls/styles.js';
import { correctionBar, correctionBarStyles, type BarParts } from '../correct/correction-bar.js';
import { viewStyles } from '../view.styles.js';

export class RoomView extends SignalWatcher(LitElement) {
  static override styles = [controlStyles, viewStyles, correctionBarStyles];

  constructor(private readonly parts: BarParts) {
    super();
  }

  protected override render(): TemplateResult {
    return html`<div class="controls"></div>
      <div class="workarea">${correctionBar(this.parts)}</div>`;
  }
}

customElements.define('lattice-eq-room', RoomView);
