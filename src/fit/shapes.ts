// The cookbook's bell and shelves in decibels, with their derivatives, in the form that the search needs.

export type ShapeType = 'peaking' | 'lowshelf' | 'highshelf';

/** The natural logarithm of tan(ω/2), the gain in dB, and the logarithm of q. */
export type Parameters = [place: number, gainDb: number, logQ: number];

export interface FitBand {
  type: ShapeType;
  parameters: Parameters;
}

const DB_PER_LOG_POWER = 10 / Math.LN10;

/**
 * Writes the shape's level at each of `squares`, which are tan²(ω/2), to `levels`. Given `slopes`, it also
 * writes the three derivatives there, `squares.length` apart.
 */
export function writeShape(
  { type, parameters }: FitBand,
  squares: Float64Array,
  levels: Float64Array,
  slopes?: Float64Array,
): void {
  const [place, gainDb, logQ] = parameters;
  const count = squares.length;
  const tuning = Math.exp(-2 * place);
  const damping = Math.exp(-2 * logQ);
  const a = 10 ** (gainDb / 40);
  const isBell = type === 'peaking';
  const isHigh = type === 'highshelf';
  // With u the squared frequency ratio, both powers are (centre − u)² + width·u.
  const zeroCentre = isBell ? 1 : a;
  const poleCentre = 1 / zeroCentre;
  const zeroWidth = damping * (isBell ? a * a : a);
  const poleWidth = damping / (isBell ? a * a : a);
  for (let i = 0; i < count; i++) {
    const u = isHigh ? 1 / (tuning * squares[i]) : tuning * squares[i];
    const zeroGap = zeroCentre - u;
    const poleGap = poleCentre - u;
    const overZeros = 1 / (zeroGap * zeroGap + zeroWidth * u);
    const overPoles = 1 / (poleGap * poleGap + poleWidth * u);
    levels[i] = DB_PER_LOG_POWER * Math.log(overPoles / overZeros);
    if (!slopes) continue;
    const zeroShare = zeroWidth * u * overZeros;
    const poleShare = poleWidth * u * overPoles;
    const byLogU = zeroShare - 2 * u * zeroGap * overZeros - poleShare + 2 * u * poleGap * overPoles;
    const byLogA = isBell
      ? 2 * (zeroShare + poleShare)
      : zeroShare + poleShare + 2 * (zeroCentre * zeroGap * overZeros + poleCentre * poleGap * overPoles);
    slopes[i] = (isHigh ? 2 : -2) * DB_PER_LOG_POWER * byLogU;
    slopes[count + i] = byLogA / 4;
    slopes[2 * count + i] = -2 * DB_PER_LOG_POWER * (zeroShare - poleShare);
  }
}
