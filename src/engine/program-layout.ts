// A program is a preset as the kernel takes it: a header, then one record for each filter, all in
// doubles. This file is compiled into the kernel too, so both sides read one definition.

export enum Header {
  FilterCount,
  Switching,
  RampFrames,
  // In linear phase. The id is 0 otherwise.
  FirId,
  PartitionFrames,
  Partitions,
  FirCount,
  Length,
}

export enum Field {
  /** Stands for the band's id or place. */
  Identity,
  Shape,
  Method,
  Order,
  RippleDb,
  AttenuationDb,
  Route,
  Structure,
  B0,
  B1,
  B2,
  A0,
  A1,
  A2,
  Role,
  // A dynamic band's place in the preset, and its gain law.
  BandIndex,
  RangeDb,
  ThresholdDb,
  Slope,
  // The fields from here on can ramp. A change to any above crossfades.
  Omega,
  GainDb,
  Q,
  AttackFrames,
  ReleaseFrames,
  Length,
}

export enum Role {
  Plain,
  /** Filters a copy of the signal, for the dynamic band in the next record to listen to. */
  Detector,
  Dynamic,
}

export enum StructureCode {
  /** One biquad: transposed, which is cheaper, but a lattice while it moves fast, which is safer. */
  Either,
  Transposed,
  Lattice,
}

export enum SwitchingCode {
  Ramp,
  Crossfade,
  Instant,
}

export enum Route {
  All,
  Left,
  Right,
  Mid,
  Side,
}

export const MAX_CHANNELS: i32 = 8;
/** The preamp and 64 third-octave graphic bands. It is also the most sections. */
export const MAX_FILTERS: i32 = 1 + 64 * 61;
export const MAX_DYNAMIC_BANDS: i32 = 64;
/** How often a dynamic band looks at its level. */
export const CONTROL_SECONDS: number = 1 / 3000;
export const MAX_PARTITIONS: i32 = 64;
/** The most frames that cross into the kernel at a time. */
export const QUANTUM_FRAMES: i32 = 128;
/** Input is written into a ring of this many frames, which a new filter is warmed up from. */
export const HISTORY_FRAMES: i32 = 16384;
/** How far the safety limiter looks ahead. */
export const LIMITER_DELAY_FRAMES: i32 = 63;
