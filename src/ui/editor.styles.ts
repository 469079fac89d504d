import { css } from 'lit';

export const editorStyles = css`
  :host {
    display: block;
    height: 480px;
    overflow: clip;
    background: var(--background);
    container-type: inline-size;
  }
  :host([hidden]) {
    display: none;
  }
  .editor {
    position: relative;
    display: flex;
    flex-direction: column;
    height: 100%;
  }

  .help {
    width: 800px;
    max-width: calc(100vw - 24px);
    max-height: calc(100dvh - 24px);
    padding: 0;
    overflow: hidden;
  }
  .help[open] {
    display: flex;
    flex-direction: column;
  }
  .help::backdrop {
    background: rgb(0 0 0 / 0.45);
  }
  .help > .row {
    padding: 12px 12px 4px 20px;
  }
  .help h2 {
    margin: 0;
    font-size: 15px;
  }
  .sections {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(280px, 1fr));
    gap: 18px 36px;
    padding: 10px 20px 20px;
    overflow: auto;
    outline-offset: -4px;
  }
  dl,
  dd {
    margin: 0;
  }
  dl > div {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 12px;
    min-height: 27px;
  }
  dd {
    display: flex;
    flex: none;
    gap: 3px;
  }
  kbd {
    min-width: 21px;
    padding: 1px 5px;
    border: 1px solid var(--line);
    border-radius: 5px;
    background: var(--raised);
    font: inherit;
    font-size: 11px;
    text-align: center;
  }
`;
