// lattice-eq/elements: registers <lattice-eq>. On a server it does nothing.
import type { LatticeEqElement } from '../ui/lattice-eq-element.js';
import { LatticeEq } from '../ui/lattice-eq.js';

export type { LatticeEqElement };

declare global {
  interface HTMLElementTagNameMap {
    'lattice-eq': LatticeEqElement;
  }
}

if (globalThis.customElements && !customElements.get('lattice-eq')) customElements.define('lattice-eq', LatticeEq);
