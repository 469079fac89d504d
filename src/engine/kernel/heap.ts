// Memory is taken and given back only in calls that the host makes between quanta, never while rendering.

export function allocateZeroed(bytes: usize): usize {
  const address = heap.alloc(bytes);
  memory.fill(address, 0, bytes);
  return address;
}

/** Like `heap.realloc`, but `address` may be 0. */
export function resize(address: usize, bytes: usize): usize {
  return address === 0 ? heap.alloc(bytes) : heap.realloc(address, bytes);
}

/** Rounds up to whole vectors. */
// @inline
export function aligned(bytes: usize): usize {
  return (bytes + 15) & ~15;
}
