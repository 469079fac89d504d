// lattice-eq/elements: registers <lattice-eq>. On a server it does nothing.
// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- an import would reach the bundler too
/// <reference path="../ui/jsx.d.ts" preserve="true" />
import type { LatticeEqElement } from '../ui/lattice-eq-element.js';
import { LatticeEq } from '../ui/lattice-eq.js';

export type { LatticeEqElement };

declare global {
  interface HTMLElementTagNameMap {
    'lattice-eq': LatticeEqElement;
  }
}

if (globalThis.customElements && !customElements.get('lattice-eq')) customElements.define('lattice-eq', LatticeEq);
