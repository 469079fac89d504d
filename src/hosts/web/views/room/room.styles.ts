import { css } from 'lit';

export const roomStyles = css`
  .steps,
  .seats,
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
    list-style: none;
  }
  .steps,
  fieldset,
  .more {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 10px;
  }
  .steps {
    gap: 16px;
    counter-reset: step;
  }
  .steps > li {
    position: relative;
    padding-left: 30px;
    counter-increment: step;
  }
  .steps > li::before {
    content: counter(step);
    position: absolute;
    left: 0;
    width: 20px;
    border-radius: 50%;
    background: var(--line);
    font-size: 11px;
    font-weight: 600;
    line-height: 20px;
    text-align: center;
  }
  .steps p {
    margin: 0 0 6px;
  }
  .steps > li > button {
    width: 100%;
  }
  .seats {
    margin-top: 4px;
  }
  .seats li > span {
    flex: 1;
    white-space: nowrap;
  }
  .seats li > span,
  .slot span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .slot > button:first-child {
    flex: 1 1 0;
    font-weight: 400;
  }
  fieldset {
    margin-top: 4px;
    padding-top: 14px;
    border-top: 1px solid var(--line);
  }
  fieldset:disabled :is(button, select) {
    opacity: 0.38;
  }
  summary {
    padding: 4px 0;
    cursor: pointer;
  }
  .more {
    padding: 6px 0;
  }
  .picture {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 200px;
  }
  lattice-eq-plot {
    flex: 1;
    margin: 12px 4px 0 0;
  }
  .hint {
    position: absolute;
    inset: 40% 24px auto 64px;
    max-width: 380px;
    margin: 0 auto;
    padding: 4px 8px;
    background: var(--background);
    text-align: center;
  }
  .outcome {
    min-height: 54px;
    padding: 8px 16px 10px;
  }
  .outcome [role='status'] {
    margin: 0;
  }
  @media (max-width: 760px) {
    .workarea {
      order: -1;
    }
    .picture {
      flex: none;
    }
    /* As tall as most messages, so that Stop stays under the finger. */
    .outcome {
      min-height: 74px;
    }
    .controls {
      flex-grow: 1;
    }
  }
`;
