/** Levels at ascending frequencies. Between them it is a straight line over log frequency, and beyond them it holds. */
export interface Curve {
  frequenciesHz: ArrayLike<number>;
  gainsDb: ArrayLike<number>;
}

/** From `lowHz` to `highHz`, evenly in octaves. */
export function logSpaced(lowHz: number, highHz: number, pointsPerOctave: number): Float64Array {
  const steps = Math.max(Math.round(pointsPerOctave * Math.log2(highHz / lowHz)), 1);
  return Float64Array.from({ length: steps + 1 }, (_, i) => lowHz * (highHz / lowHz) ** (i / steps));
}

/** Sorts points, and drops those at 0 Hz, which have no place on a log scale. */
export function curveThrough(points: (readonly [hz: number, gainDb: number])[]): Curve {
  const sorted = points.filter(([hz]) => hz > 0).sort((a, b) => a[0] - b[0]);
  return { frequenciesHz: sorted.map(([hz]) => hz), gainsDb: sorted.map(([, gainDb]) => gainDb) };
}

/** The curve at ascending frequencies. Where it has several points to one of these, they are averaged. */
export function levelsAt({ frequenciesHz, gainsDb }: Curve, gridHz: ArrayLike<number>): Float64Array {
  const last = frequenciesHz.length - 1;
  let [above, next] = [0, 0];
  return Float64Array.from(gridHz, (hz, i) => {
    const cellEnd = Math.sqrt(hz * (gridHz[i + 1] ?? hz));
    let [sum, count] = [0, 0];
    for (; next <= last && frequenciesHz[next] <= cellEnd; next++) {
      if (i === 0) continue;
      sum += gainsDb[next];
      count++;
    }
    if (count > 3) return sum / count;
    while (above <= last && frequenciesHz[above] < hz) above++;
    if (above === 0 || above > last) return gainsDb[Math.min(above, last)];
    const share = Math.log(hz / frequenciesHz[above - 1]) / Math.log(frequenciesHz[above] / frequenciesHz[above - 1]);
    return gainsDb[above - 1] + share * (gainsDb[above] - gainsDb[above - 1]);
  });
}

/** Smooths evenly spaced levels with a Hann window that is `points` wide at half its height. */
export function smoothed(levels: Float64Array, points: number): Float64Array {
  if (points <= 1) return levels;
  return levels.map((_, i) => {
    let [sum, weights] = [0, 0];
    for (let j = Math.max(Math.ceil(i - points), 0); j < Math.min(i + points, levels.length); j++) {
      const weight = 1 + Math.cos((Math.PI * (j - i)) / points);
      sum += weight * levels[j];
      weights += weight;
    }
    return sum / weights;
  });
}
