// The look that every plot in the docs shares.

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [720, 280, 44, 16, 36, 26];
export const COLOURS = ['#0a6cc9', '#c42f63', '#137a48', '#b84c0a'];
const DASHES = ['', '8 3', '3 3', '10 3 2 3'];

export interface Figure {
  /** Hertz from and to, on a log scale, or else the first tick, the last and the step. */
  x: [number, number] | [number, number, number];
  /** The lowest line, the highest, and the step between lines. */
  y: [number, number, number];
  unit: string;
  xs: readonly number[];
  curves: [name: string, ys: ArrayLike<number>][];
}

export function sheet(height: number, parts: string[]): string {
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" font-family="sans-serif" font-size="12" fill="#414957">`,
    '<rect width="100%" height="100%" rx="8" fill="#fbfbfc"/>',
    ...parts,
    '</svg>\n',
  ].join('\n');
}

const evenTicks = ([from, to, step]: number[]): number[] =>
  Array.from({ length: (to - from) / step + 1 }, (_, i) => from + i * step);

export function draw({ x: xAxis, y: yAxis, unit, xs, curves }: Figure): string {
  const [[left, right], [low, high]] = [xAxis, yAxis];
  const isLog = xAxis.length === 2;
  const margin = (high - low) / 20;
  const x = (value: number): string =>
    (
      LEFT +
      (WIDTH - LEFT - RIGHT) *
        (isLog ? Math.log(value / left) / Math.log(right / left) : (value - left) / (right - left))
    ).toFixed(1);
  const y = (level: number): string =>
    (
      TOP +
      ((HEIGHT - TOP - BOTTOM) * (high + margin - Math.max(level, low - margin))) / (high - low + 2 * margin)
    ).toFixed(1);
  const xTicks = isLog
    ? [10, 100, 1000, 10_000]
        .flatMap((decade) => [decade, 2 * decade, 5 * decade])
        .filter((hz) => hz >= left && hz <= right)
    : evenTicks(xAxis);
  const grid = [
    ...xTicks.map((tick) => `M${x(tick)} ${TOP}V${HEIGHT - BOTTOM}`),
    ...evenTicks(yAxis).map((level) => `M${LEFT} ${y(level)}H${WIDTH - RIGHT}`),
  ];
  return sheet(HEIGHT, [
    `<path d="${grid.join('')}" stroke="#e0e3e8"/><text x="${LEFT - 8}" y="22" text-anchor="end">${unit}</text>`,
    ...xTicks.map(
      (tick) =>
        `<text x="${x(tick)}" y="${HEIGHT - 9}" text-anchor="middle">${isLog && tick >= 1000 ? `${tick / 1000}k` : tick}</text>`,
    ),
    ...evenTicks(yAxis).map(
      (level) => `<text x="${LEFT - 8}" y="${y(level)}" dy="4" text-anchor="end">${level}</text>`,
    ),
    ...curves.map(([name, ys], i) => {
      const path = `M${xs.map((value, n) => `${x(value)} ${y(ys[n])}`).join('L')}M${LEFT + 160 * i} 18h26`;
      return `<path d="${path}" fill="none" stroke="${COLOURS[i]}" stroke-width="1.8" stroke-dasharray="${DASHES[i]}"/><text x="${LEFT + 160 * i + 32}" y="22">${name}</text>`;
    }),
  ]);
}
