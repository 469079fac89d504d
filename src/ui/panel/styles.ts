import { css } from 'lit';

export const panelStyles = css`
  .toolbar {
    padding: 8px 12px 2px;
  }
  .toolbar > .field {
    margin-left: 8px;
  }
  .toolbar > .field input {
    width: 6em;
  }
  .phase-status,
  .nyquist-status {
    padding: 2px 14px 0;
    font-size: 11px;
    text-align: right;
  }
  .active > button svg {
    color: var(--band);
  }
  .active {
    border-radius: 7px;
    background: var(--raised);
  }
  .narrow-only {
    display: none;
  }

  .panel {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    align-content: center;
    justify-content: center;
    gap: 8px 10px;
    min-height: calc(var(--control-height) + 42px);
    padding: 8px 12px 10px;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
  .panel > .note {
    text-align: center;
  }
  .identity {
    height: var(--control-height);
  }
  .badge {
    display: grid;
    place-items: center;
    width: 26px;
    height: 26px;
    border-radius: 50%;
    background: var(--band);
    color: var(--background);
    font-weight: 700;
  }
  .kind {
    width: 116px;
  }
  .fields {
    display: grid;
    grid-auto-flow: column;
    grid-auto-columns: 116px;
    align-items: end;
    gap: 10px;
  }
  .caption select {
    width: auto;
    height: 15px;
    padding: 0 18px 0 0;
    border: 0;
    border-radius: 3px;
    background-color: transparent;
    background-position:
      right 8px center,
      right 4px center;
    /* guarded: css.properties.field-sizing, without which it is as wide as its longest choice */
    field-sizing: content;
    vertical-align: top;
  }
  .actions {
    gap: 2px;
  }
  .solo {
    touch-action: none;
  }

  .faders {
    display: flex;
    width: 100%;
    padding: 4px 0;
    overflow-x: auto;
  }
  /* Unlike justify-content, margins leave the first fader within reach when the row overflows. */
  .fader:first-child {
    margin-left: auto;
  }
  .fader:last-child {
    margin-right: auto;
  }
  .fader {
    display: grid;
    flex: 1 0 32px;
    justify-items: center;
    gap: 4px;
    max-width: 64px;
    font-size: 11px;
  }
  .fader .caption {
    font-size: 10px;
    letter-spacing: 0;
  }
  .fader input {
    width: 26px;
    height: 104px;
    direction: rtl;
    writing-mode: vertical-lr;
    cursor: ns-resize;
  }

  @container (max-width: 980px) {
    .actions .optional {
      display: none;
    }
    .actions > button,
    .actions > span > button {
      padding: 0;
    }
    .fields {
      grid-auto-columns: 96px;
      gap: 6px;
    }
  }

  @container (max-width: 740px) {
    .toolbar {
      gap: 2px;
      padding-inline: 8px;
    }
    .toolbar .optional,
    .wide-only {
      display: none;
    }
    .toolbar > button {
      padding: 0;
    }
    .narrow-only {
      display: flex;
    }
    .panel {
      gap: 6px 8px;
      min-height: calc(2 * var(--control-height) + 44px);
      padding-inline: 8px;
    }
    .kind {
      flex: 1;
    }
    .kind .caption {
      display: none;
    }
    .fields {
      grid-auto-columns: minmax(0, 1fr);
      order: 1;
      width: 100%;
    }
    .fields select {
      padding: 0 16px 0 7px;
      background-position:
        right 9px center,
        right 5px center;
    }
    .fields .caption select {
      padding-left: 0;
    }
  }
`;
