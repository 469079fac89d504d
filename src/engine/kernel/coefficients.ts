// From a designed filter to the multipliers of a structure.
import { bilinear } from '../../design/filters/bilinear.js';
import { Cascade, Section } from '../../design/filters/filter.js';

export enum Wiring {
  Transposed,
  ShiftedTransposed,
  Lattice,
  ShiftedLattice,
  /** Transposed and at rest, with its state scaled: see compact.ts. */
  Compact,
}

// Where each multiplier lies in a section's row of coefficients, in bytes.
export const B0: usize = 0;
export const C1: usize = 8;
export const C2: usize = 16;
export const A1: usize = 24;
export const A2: usize = 32;
export const TRANSPOSED_SHIFT: usize = 40;

export const GAMMA1: usize = 0;
export const TAU1: usize = 8;
export const GAMMA2: usize = 16;
export const TAU2: usize = 24;
export const D0: usize = 32;
export const D1: usize = 40;
export const D2: usize = 48;
export const LATTICE_SHIFT: usize = 56;

/** The longest row, rounded up to whole vectors. */
export const ROW_BYTES: usize = 80;

export function isLattice(wiring: Wiring): bool {
  return wiring === Wiring.Lattice || wiring === Wiring.ShiftedLattice;
}

export function isShifted(wiring: Wiring): bool {
  return wiring === Wiring.ShiftedTransposed || wiring === Wiring.ShiftedLattice;
}

/** The bytes of a row that `wiring` reads, rounded up to whole vectors. */
export function usedRowBytes(wiring: Wiring): usize {
  return wiring === Wiring.Transposed ? 48 : wiring === Wiring.ShiftedLattice ? 80 : 64;
}

const digital = new Section();

/** Writes one row for each section of `cascade`, `spacing` bytes apart. */
export function realize(cascade: Cascade, wiring: Wiring, rows: usize, spacing: usize): void {
  const lattice = isLattice(wiring);
  const shift = lattice ? LATTICE_SHIFT : TRANSPOSED_SHIFT;
  const c0 = cascade.centre === 0 ? 1 : Math.cos(cascade.centre);
  const s0 = cascade.centre === 0 ? 0 : Math.sin(cascade.centre);
  for (let i = 0; i < cascade.count; i++) {
    const row = rows + <usize>i * spacing;
    bilinear(cascade.sections[i], digital);
    if (lattice) realizeLattice(cascade.sections[i], row);
    else realizeTransposed(row);
    store<f64>(row + shift, c0, 0);
    store<f64>(row + shift, s0, 8);
  }
}

/** With y = b0·x + s1 put into the feedback, x enters each delay through one multiplier: c = b − a·b0. */
function realizeTransposed(row: usize): void {
  store<f64>(row, digital.b0, B0);
  store<f64>(row, digital.b1 - digital.a1 * digital.b0, C1);
  store<f64>(row, digital.b2 - digital.a2 * digital.b0, C2);
  store<f64>(row, digital.a1, A1);
  store<f64>(row, digital.a2, A2);
}

/** Orfanidis (67) and (68), worked out from the section in s: 1 − γ² would cancel at low frequencies. */
function realizeLattice(s: Section, row: usize): void {
  const d = s.a0 + s.a1 + s.a2;
  if (s.a2 === 0) {
    const tau1 = (2 * Math.sqrt(s.a0 * s.a1)) / d;
    setLattice(row, digital.a1, tau1, 0, 1, (2 * (s.b0 * s.a1 + s.b1 * s.a0)) / (d * d * tau1), digital.b1, 0);
    return;
  }
  const even = s.a0 + s.a2;
  const tau1 = (2 * Math.sqrt(s.a0 * s.a2)) / even;
  const tau2 = (2 * Math.sqrt(s.a1 * even)) / d;
  const d2 = digital.b2;
  const d1Tau2 = (2 * (s.b0 * (2 * s.a2 + s.a1) - s.b2 * (2 * s.a0 + s.a1) + s.b1 * (s.a0 - s.a2))) / (d * d);
  const d0Tau1Tau2 = (4 * (s.b0 - d2 * s.a0)) / d - (2 * s.a0 * d1Tau2) / even;
  setLattice(row, (s.a0 - s.a2) / even, tau1, digital.a2, tau2, d0Tau1Tau2 / (tau1 * tau2), d1Tau2 / tau2, d2);
}

function setLattice(row: usize, gamma1: f64, tau1: f64, gamma2: f64, tau2: f64, d0: f64, d1: f64, d2: f64): void {
  store<f64>(row, gamma1, GAMMA1);
  store<f64>(row, tau1, TAU1);
  store<f64>(row, gamma2, GAMMA2);
  store<f64>(row, tau2, TAU2);
  store<f64>(row, d0, D0);
  store<f64>(row, d1, D1);
  store<f64>(row, d2, D2);
}

/** Makes lattice rows lose `loss` nepers of their state in each frame. What they put out for a given state stays. */
export function damp(rows: usize, spacing: usize, count: i32, wiring: Wiring, loss: f64): void {
  // At its centre, a shifted delay is two frames long.
  const kept = f64x2.splat(1 / (1 + (isShifted(wiring) ? 2 * loss : loss)));
  for (let row = rows; row < rows + <usize>count * spacing; row += spacing) {
    v128.store(row, f64x2.mul(v128.load(row, GAMMA1), kept), GAMMA1);
    v128.store(row, f64x2.div(v128.load(row, D0), kept), D0);
  }
}
