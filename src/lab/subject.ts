import { bandFilters, designed } from '../design/band-filters.js';
import { Shape, type Section } from '../design/filters/filter.js';
import { prototypeSections } from '../design/tools/equalizer.js';
import type { Specification } from '../design/tools/specification.js';
import type { Band } from '../preset/preset.js';

/** One designed filter: see `Cascade`. */
export interface DesignedFilter {
  sections: Section[];
  centre: number;
  shape: Shape;
  gainDb: number;
}

/** What a structure is asked to realize. */
export interface Subject {
  filters: DesignedFilter[];
  /** For a graphic band. */
  sliders?: { gainsDb: number[]; sampleRate: number };
}

export function subjectOfBand(band: Band, sampleRate: number): Subject {
  const filters = bandFilters(band, sampleRate).map((filter) => {
    const { sections, centre } = designed(filter);
    return {
      sections,
      centre,
      shape: band.type === 'weighting' ? Shape.Bandpass : filter.shape,
      gainDb: filter.gainDb,
    };
  });
  return { filters, sliders: band.type === 'graphic' ? { gainsDb: band.gainsDb ?? [], sampleRate } : undefined };
}

/** A bell in Orfanidis's own terms. */
export function subjectOfSpecification(spec: Specification & { sampleRate: number }): Subject {
  const centre = (2 * Math.PI * spec.frequencyHz) / spec.sampleRate;
  return { filters: [{ sections: prototypeSections(spec), centre, shape: Shape.Peaking, gainDb: spec.gainDb }] };
}
