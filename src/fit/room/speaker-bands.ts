// The usual rules of room correction, for one speaker: cut peaks, and boost only a little and only broadly.
import { frequencyResponse } from '../../design/response.js';
import { clamp } from '../../preset/check.js';
import type { Band, Limits } from '../../preset/preset.js';
import { GRID_HZ } from '../correction.js';
import { fitBands } from '../fit.js';
import { MODES_BELOW_HZ, smoothedBy, withoutDips } from './levels.js';
import { fadeIn } from './spectra.js';

const [MOST_BOOST_DB, MOST_CUT_DB] = [6, 18];
/** A speaker has rolled off where it stays this far under its middle, and under the target. */
const ROLLED_OFF_DB = 4;
/** A dip narrower than this is a cancellation: it moves with the listener, and swallows any boost. */
const NARROW_DIP_OCTAVES = 1 / 3;
/** The skirts of a broad band may reach this far into what is not to be boosted. */
const SPILL_DB = 0.9;
const FADE_OCTAVES = 0.5;
const NARROW = { bandCount: 6, maxQ: 12, maxGainDb: MOST_CUT_DB, enoughDb: 0.15 };
const BROAD = { maxQ: 2.5, maxGainDb: MOST_BOOST_DB, enoughDb: 0.3 };
/** How often the broad bands are fitted again, with more weight where they boost too much. */
const REFITS = 2;
/** Nothing is measured down here, but a shelf would boost it all the same. */
const INFRASONIC_HZ = [2, 10, 14];
const FIT_HZ = Float64Array.of(...INFRASONIC_HZ, ...GRID_HZ);

const levelsOfBands = (bands: Band[], sampleRate: number): Float64Array =>
  frequencyResponse({ bands }, sampleRate, FIT_HZ).magnitudeDb;

/** From where to where the speaker has not rolled off. */
export function playingRange(levels: Float64Array, target: Float64Array): Limits {
  const broad = smoothedBy(levels, 1 / 3);
  const playing = GRID_HZ.filter((_, i) => broad[i] > Math.min(target[i], 0) - ROLLED_OFF_DB);
  return [playing[0], playing[playing.length - 1]];
}

/** Both curves are smoothed, and at one level. Nothing is corrected above `topHz`. */
export function bandsForSpeaker(levels: Float64Array, target: Float64Array, topHz: number, sampleRate: number): Band[] {
  const playsHz = playingRange(levels, target);
  const filled = withoutDips(levels, NARROW_DIP_OCTAVES);
  const isPlayed = (hz: number): boolean => hz >= playsHz[0] && hz <= playsHz[1];
  const audible = GRID_HZ.map((hz, i) => {
    const inside = Math.min(Math.log2(hz / playsHz[0]), Math.log2(playsHz[1] / hz));
    const boost = clamp(target[i] - filled[i], [0, MOST_BOOST_DB * fadeIn(inside / FADE_OCTAVES)]);
    const cut = clamp(target[i] - levels[i], [-MOST_CUT_DB, 0]);
    return (boost + cut) * fadeIn(1 - Math.log2(hz / topHz) / FADE_OCTAVES);
  });
  const wanted = Float64Array.of(...INFRASONIC_HZ.map(() => 0), ...audible);
  const ceiling = FIT_HZ.map((hz, i) =>
    Math.min(Math.max(wanted[i], 0) + (isPlayed(hz) ? 2 : 1) * SPILL_DB, MOST_BOOST_DB - 0.1),
  );
  const fit = (gainsDb: Float64Array, options: typeof NARROW, highHz: number, weights?: Float64Array): Band[] =>
    fitBands(
      { frequenciesHz: FIT_HZ, gainsDb },
      {
        ...options,
        sampleRate,
        rangeHz: [GRID_HZ[0], highHz],
        weightOf: (hz) => weights?.[FIT_HZ.findIndex((each) => each >= 0.999 * hz)] ?? 1,
      },
    );

  const peaks = wanted.map((gainDb, i) => Math.min(gainDb, 0) * fadeIn(1 - 3 * Math.log2(FIT_HZ[i] / MODES_BELOW_HZ)));
  const narrow = fit(peaks, NARROW, MODES_BELOW_HZ).filter(({ gainDb }) => gainDb < 0);
  const ofNarrow = levelsOfBands(narrow, sampleRate);
  const rest = wanted.map((gainDb, i) => gainDb - ofNarrow[i]);
  const excessOf = (broad: Band[]): Float64Array =>
    levelsOfBands(broad, sampleRate).map((level, i) => level + ofNarrow[i] - ceiling[i]);
  const boostsTooMuch = (broad: Band[]): boolean => excessOf(broad).some((excess) => excess > 0);

  const options = { ...BROAD, bandCount: Math.round(Math.log2(topHz / GRID_HZ[0])) + 1 };
  let weights = FIT_HZ.map(() => 1);
  let broad = fit(rest, options, topHz);
  for (let refit = 0; refit < REFITS && boostsTooMuch(broad); refit++) {
    weights = excessOf(broad).map((excess, i) => weights[i] * (excess > -0.3 ? 6 : 1));
    broad = fit(rest, options, topHz, weights);
  }
  while (boostsTooMuch(broad)) broad = withLessBoost(broad, excessOf(broad), sampleRate);
  return [...narrow, ...broad].sort((a, b) => a.frequencyHz - b.frequencyHz);
}

/** Turns down the band that adds most where the excess is greatest. */
function withLessBoost(bands: Band[], excess: Float64Array, sampleRate: number): Band[] {
  const worstHz = FIT_HZ[excess.indexOf(Math.max(...excess))];
  const shares = bands.map((band) => frequencyResponse({ bands: [band] }, sampleRate, [worstHz]).magnitudeDb[0]);
  const culprit = shares.indexOf(Math.max(...shares));
  const gainDb = Number((bands[culprit].gainDb - 0.2).toFixed(2));
  return gainDb > 0 ? bands.with(culprit, { ...bands[culprit], gainDb }) : bands.toSpliced(culprit, 1);
}
