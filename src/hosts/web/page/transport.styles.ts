import { css } from 'lit';

export const transportStyles = css`
  footer {
    display: flex;
    align-items: center;
    gap: 12px;
    min-height: 64px;
    padding: 6px 12px;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }
  .play button {
    width: 40px;
    height: 40px;
    border-radius: 50%;
  }
  .play .glyph,
  .record .glyph {
    fill: currentColor;
    stroke-width: 2.4;
  }
  .record .glyph {
    color: var(--danger);
  }
  .record.on button {
    background: var(--danger);
    color: var(--background);
  }
  .record.on .glyph {
    color: inherit;
  }
  .now {
    flex: 1;
    min-width: 0;
  }
  .playing {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    margin-right: 4px;
  }
  .name {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .name.note {
    white-space: normal;
  }
  .name + .note {
    font-size: 12px;
  }

  .queue {
    width: 320px;
  }
  .queue .field {
    padding: 0 10px 6px;
  }
  button.track {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    gap: 0;
    height: auto;
    padding-block: 4px;
    font-weight: 400;
    text-align: left;
  }

  @media (max-width: 1000px) {
    .now > button .optional,
    .record:not(.on) .optional,
    .sources > button .optional {
      display: none;
    }
    .now > button,
    .record:not(.on) button,
    .sources > button {
      padding: 0;
    }
  }

  @media (max-width: 640px) {
    footer {
      flex-wrap: wrap;
      justify-content: space-between;
      gap: 6px;
      padding-inline: 8px;
      --bar-width: 40px;
    }
    .now {
      flex-basis: 100%;
      order: -1;
      padding-left: 4px;
      font-size: 12px;
    }
    footer > button {
      padding: 0;
    }
    footer > button .optional {
      display: none;
    }
  }
`;
