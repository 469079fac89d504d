/** 32-bit FNV-1a. */
export function hash(text: string, basis = 0x811c9dc5): number {
  let result = basis;
  for (let i = 0; i < text.length; i++) result = Math.imul(result ^ text.charCodeAt(i), 0x01000193);
  return result >>> 0;
}
