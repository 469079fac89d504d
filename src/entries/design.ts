// lattice-eq/design: Orfanidis's design tools, from his own specification. See docs/design-tools.md.
export { bandEdges, bandwidthAt, minimumOrder, octaveBandwidth, remapBandwidth } from '../design/tools/bandwidth.js';
export {
  designAnalogEqualizer,
  designEqualizer,
  type AnalogEqualizer,
  type DigitalEqualizer,
  type Polynomials,
} from '../design/tools/equalizer.js';
export type { Specification } from '../design/tools/specification.js';
