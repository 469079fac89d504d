import { css } from 'lit';

export const labStyles = css`
  :host {
    grid-template-columns: 392px minmax(0, 1fr);
  }
  .workarea {
    display: grid;
    grid-template: auto / repeat(auto-fit, minmax(min(340px, 100%), 1fr));
    align-content: start;
    gap: 12px;
    padding: 16px;
  }
  .wide {
    grid-column: 1 / -1;
  }
  [aria-busy='true'] {
    opacity: 0.55;
  }
  @media (prefers-reduced-motion: no-preference) {
    [aria-busy] {
      transition: opacity 0.15s 0.2s;
    }
  }
  .lead {
    flex-wrap: wrap;
    align-items: start;
    justify-content: space-between;
    gap: 8px 16px;
  }
  .lead > div:first-child {
    flex: 1 1 300px;
  }
  h2,
  h3,
  p {
    margin: 0;
  }
  h2 {
    font-size: 16px;
  }
  h3 {
    flex: 1;
    font-size: 13px;
    font-weight: 600;
  }
  .findings {
    color: var(--accent);
  }
  .card {
    display: flex;
    flex-direction: column;
    gap: 2px;
    min-width: 0;
    height: clamp(250px, 50dvh - 130px, 400px);
    padding: 8px 8px 6px 0;
    border: 1px solid var(--line);
    border-radius: 10px;
  }
  .card > .row {
    min-height: var(--control-height);
    padding-left: 14px;
  }
  .card select {
    width: auto;
  }
  .card > .note {
    margin: auto 24px;
    text-align: center;
  }
  lattice-eq-plot {
    flex: 1;
  }
  .card.wide {
    height: auto;
  }
  pre {
    max-height: 280px;
    margin: 0 0 6px 14px;
    overflow: auto;
    font:
      12px / 1.5 ui-monospace,
      monospace;
  }

  table {
    margin: 0 -8px;
    border-spacing: 0;
    white-space: nowrap;
  }
  th,
  td {
    height: 26px;
    padding: 0 6px;
    font-weight: 400;
    text-align: right;
  }
  th:first-child {
    padding-left: 8px;
    border-radius: 6px 0 0 6px;
    text-align: left;
  }
  td:last-child {
    border-radius: 0 6px 6px 0;
  }
  td.note {
    font-size: 11px;
  }
  tbody tr,
  tbody label {
    cursor: pointer;
  }
  tbody input {
    position: absolute;
    opacity: 0;
  }
  tbody th {
    position: relative;
  }
  tr:has(:focus-visible) {
    border-radius: 6px;
    outline: 2px solid var(--accent);
  }
  .chosen > * {
    background-color: var(--line);
    font-weight: 600;
  }
  .snr {
    background-image: linear-gradient(90deg, var(--band-3) var(--share), transparent 0);
    background-position: 6px 100%;
    background-repeat: no-repeat;
    background-size: calc(100% - 12px) 2px;
  }
  .flag {
    color: var(--muted);
    font-size: 11px;
  }
  .chosen :is(.flag, .note) {
    color: var(--text);
    font-weight: 400;
  }
  .flag.grave {
    color: var(--danger);
  }

  .plane {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 14px;
    min-height: 0;
    padding: 0 0 6px 14px;
  }
  .plane > svg {
    max-width: 62%;
    height: 100%;
    aspect-ratio: 1;
    border-radius: 6px;
    background: var(--raised);
  }
  .plane path {
    fill: none;
    stroke-width: 1.6;
    stroke-linecap: round;
  }
  .plane .circle {
    stroke: var(--muted);
    stroke-width: 0.6;
  }
  .plane .allowed {
    stroke: var(--muted);
    stroke-width: 2.6;
  }
  .plane .dense {
    stroke-width: 1.1;
  }
  .plane .ideal {
    stroke: var(--text);
    stroke-width: 1;
  }
  .pole {
    stroke: var(--accent);
  }
  .zero {
    stroke: var(--band-1);
  }
  .plane ul {
    display: grid;
    gap: 6px;
    margin: 0;
    padding: 0;
    list-style: none;
    white-space: normal;
  }
  .plane li svg {
    width: 12px;
    margin-right: 6px;
    vertical-align: -2px;
  }
  @media (pointer: coarse) {
    tbody :is(th, td) {
      height: 34px;
    }
  }
`;
