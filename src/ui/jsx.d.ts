// <lattice-eq> in JSX. The build copies this beside the declarations. A framework that is not installed is passed over.
import type { PresetInput } from '../preset/preset.js';
import type { LatticeEqElement } from './lattice-eq-element.js';

interface LatticeEqProps {
  preset?: PresetInput;
  node?: LatticeEqElement['node'];
  source?: LatticeEqElement['source'];
  /** Whatever else the framework gives an element: `ref`, `style`, event handlers and so on. */
  [attribute: string]: unknown;
}

interface LatticeEqElements {
  'lattice-eq': LatticeEqProps;
}

/* eslint-disable @typescript-eslint/no-empty-object-type -- each merges into the framework's own */
declare global {
  namespace JSX {
    interface IntrinsicElements extends LatticeEqElements {}
  }
}

declare module 'react' {
  namespace JSX {
    interface IntrinsicElements extends LatticeEqElements {}
  }
}

declare module 'preact' {
  namespace JSX {
    interface IntrinsicElements extends LatticeEqElements {}
  }
}

declare module 'solid-js' {
  namespace JSX {
    interface IntrinsicElements extends LatticeEqElements {}
  }
}
