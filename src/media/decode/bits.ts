/** Reads bits, the highest first. Reading past the end throws a RangeError, though not always at once. */
export class BitReader {
  /** In bits. */
  position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** The next bits at the top of a word. At least 25 of them are real. */
  peek(): number {
    const { bytes, position } = this;
    const at = position >>> 3;
    if (at > bytes.length) throw new RangeError('The packet ends early.');
    return ((bytes[at] << 24) | (bytes[at + 1] << 16) | (bytes[at + 2] << 8) | bytes[at + 3]) << (position & 7);
  }

  /** Up to 49 bits. */
  unsigned(count: number): number {
    if (count > 25) return this.unsigned(count - 24) * 2 ** 24 + this.unsigned(24);
    const value = count === 0 ? 0 : this.peek() >>> (32 - count);
    this.position += count;
    return value;
  }

  signed(count: number): number {
    const value = this.unsigned(count);
    return count > 0 && value >= 2 ** (count - 1) ? value - 2 ** count : value;
  }

  /** Counts the zeros before the next one, and passes that too. */
  zeros(): number {
    for (let count = 0; ; count += 25, this.position += 25) {
      const more = Math.clz32(this.peek());
      if (more >= 25) continue;
      this.position += more + 1;
      return count + more;
    }
  }

  toNextByte(): void {
    this.position += -this.position & 7;
  }
}

/** Undefined if `read` runs into damage, which it tells by a RangeError. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
