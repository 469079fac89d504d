// Chromium frees what reading and decoding leave behind only in a full collection, and lets hundreds of megabytes
// gather before it starts one. A large buffer that is never touched takes no memory, but counts towards that.

/** How much of each kind of work calls for a collection. */
const ALLOWANCES = { decodedFrames: 700_000, decoders: 4, readBytes: 20e6 };

const ballast = { share: 0, buffer: new ArrayBuffer(0) };

export function countGarbage(kind: keyof typeof ALLOWANCES, amount: number): void {
  if ((ballast.share += amount / ALLOWANCES[kind]) >= 1)
    Object.assign(ballast, { share: 0, buffer: new ArrayBuffer(2 ** 27) });
}
