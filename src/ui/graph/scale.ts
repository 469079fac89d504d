/** The gain axis reaches this far beyond its range, so that a handle at the range's end is whole. */
const HEADROOM = 1.15;
/** The analyzer's axis, from the top gain line to the bottom one. */
const TOP_DBFS = 0;
const BOTTOM_DBFS = -96;

/** The one mapping between the graph's pixels and its units. Grid, curves, handles and analyzer all use it. */
export class Scale {
  readonly #octaves: number;

  constructor(
    readonly width: number,
    readonly height: number,
    readonly lowHz: number,
    readonly highHz: number,
    readonly rangeDb: number,
  ) {
    this.#octaves = Math.log2(highHz / lowHz);
  }

  get pixelsPerOctave(): number {
    return this.width / this.#octaves;
  }

  get pixelsPerDb(): number {
    return this.height / (2 * HEADROOM * this.rangeDb);
  }

  x(hz: number): number {
    return Math.log2(hz / this.lowHz) * this.pixelsPerOctave;
  }

  hz(x: number): number {
    return this.lowHz * 2 ** (x / this.pixelsPerOctave);
  }

  y(decibels: number): number {
    return this.height / 2 - decibels * this.pixelsPerDb;
  }

  decibels(y: number): number {
    return (this.height / 2 - y) / this.pixelsPerDb;
  }

  /** The analyzer's level on the line of a gain. */
  dbfsAt(decibels: number): number {
    return BOTTOM_DBFS + ((TOP_DBFS - BOTTOM_DBFS) * (decibels / this.rangeDb + 1)) / 2;
  }

  yOfDbfs(level: number): number {
    return this.y(this.rangeDb * ((2 * (level - BOTTOM_DBFS)) / (TOP_DBFS - BOTTOM_DBFS) - 1));
  }

  equals(other: Scale): boolean {
    return (
      this.width === other.width &&
      this.height === other.height &&
      this.lowHz === other.lowHz &&
      this.highHz === other.highHz &&
      this.rangeDb === other.rangeDb
    );
  }
}
