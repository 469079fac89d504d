// An AnalyserNode's bins as levels along a logarithmic axis.

/** An AnalyserNode scales by 1/N under a Blackman window of mean 0.42. With this, a full-scale sine reads 0 dBFS. */
const CALIBRATION_DB = -20 * Math.log10(0.42 / 2);
export const SILENCE_DBFS = -160;
/** Each column lifts its neighbours along a parabola, which rounds the outline and leaves every peak's height true. */
const SKIRT_COLUMNS = 4;
const SKIRT_DB = 0.85;

/**
 * Writes the level in dBFS at each of `frequenciesHz`, which must rise evenly in octaves.
 * A column that spans several bins takes the strongest, so a tone reads true at any frequency.
 */
export function spectrumColumns(
  binsDb: Float32Array,
  binHz: number,
  frequenciesHz: Float64Array,
  levels: Float32Array,
): void {
  const bin = (index: number): number =>
    Math.max(binsDb[Math.min(Math.max(index, 1), binsDb.length - 1)], SILENCE_DBFS - CALIBRATION_DB);
  const halfStep = Math.sqrt(frequenciesHz[1] / frequenciesHz[0]);
  levels.fill(SILENCE_DBFS);
  for (let column = 0; column < levels.length; column++) {
    const centre = frequenciesHz[column] / binHz;
    const [first, last] = [Math.round(centre / halfStep), Math.round(centre * halfStep)];
    let strongest = first;
    for (let index = first + 1; index <= last; index++) if (bin(index) > bin(strongest)) strongest = index;

    let level: number;
    if (centre * (halfStep - 1 / halfStep) < 1) {
      const below = Math.floor(centre);
      level = cubic(bin(below - 1), bin(below), bin(below + 1), bin(below + 2), centre - below);
    } else {
      level = vertex(bin(strongest - 1), bin(strongest), bin(strongest + 1));
    }
    for (
      let other = Math.max(column - SKIRT_COLUMNS, 0);
      other <= Math.min(column + SKIRT_COLUMNS, levels.length - 1);
      other++
    ) {
      levels[other] = Math.max(levels[other], level + CALIBRATION_DB - SKIRT_DB * (other - column) ** 2);
    }
  }
}

/** The Catmull-Rom spline between `b` and `c`, kept within what a tone between two bins can add. */
function cubic(a: number, b: number, c: number, d: number, t: number): number {
  const value = b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
  return Math.min(value, Math.max(b, c) + 1.1);
}

/** The top of the parabola through three bins, if the middle one is a peak: a tone between bins reads up to 1.1 dB low. */
function vertex(left: number, middle: number, right: number): number {
  if (middle <= left || middle < right) return middle;
  return middle + Math.min((left - right) ** 2 / (8 * (2 * middle - left - right)), 1.1);
}
