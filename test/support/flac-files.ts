// Builds FLAC by RFC 9639, without compressing it, in the forms that ffmpeg does not write.
import { random } from './signals.js';

const bitsOf = (value, count) => BigInt.asUintN(count, BigInt(value)).toString(2).padStart(count, '0');
const bytesOf = (bits) => Buffer.from(bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));

function withCrc(bytes, width, polynomial) {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << (width - 8);
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc >> (width - 1) ? polynomial : 0);
  }
  return Buffer.concat([bytes, bytesOf(bitsOf(crc, width))]);
}

/** As UTF-8 codes a number, up to 21 bits. */
function coded(number) {
  const more = [0x80, 0x800, 0x10000, Infinity].findIndex((limit) => number < limit);
  const digits = bitsOf(number, more ? 6 + 5 * more : 7);
  return more
    ? `${'1'.repeat(more + 1)}0${digits.slice(0, 6 - more)}${digits.slice(6 - more).replace(/.{6}/g, '10$&')}`
    : `0${digits}`;
}

/** `numbering` is by `frames`, by `samples` with blocks that vary, or the `old` way: the same, without the flag for it. */
export function verbatimFlac(channels, { numbering, bits, isLengthStated = true }) {
  const [{ length }] = channels;
  const next = random(bits);
  const sizes = numbering === 'frames' ? [4000, 4000] : [16, 4608];
  const info = [
    ...sizes.map((size) => [size, 16]),
    [0, 48],
    [48000, 20],
    [channels.length - 1, 3],
    [bits - 1, 5],
    [isLengthStated ? length : 0, 36],
    [0, 128],
  ];
  const parts = [Buffer.from('fLaC\x80\0\0\x22', 'latin1'), bytesOf(info.map((field) => bitsOf(...field)).join(''))];
  for (let start = 0, count = 0; start < length; count++) {
    const size = Math.min(Math.round(sizes[0] + next() * (sizes[1] - sizes[0])), length - start);
    // The rate and the depth are left to STREAMINFO.
    const header = `111111111111100${Number(numbering === 'samples')}01110000${bitsOf(channels.length - 1, 4)}0000`;
    const subframes = channels.map(
      (samples) =>
        `00000010${[...samples.subarray(start, start + size)].map((x) => bitsOf(x * 2 ** (bits - 1), bits)).join('')}`,
    );
    const head = withCrc(
      bytesOf(header + coded(numbering === 'frames' ? count : start) + bitsOf(size - 1, 16)),
      8,
      0x107,
    );
    parts.push(withCrc(Buffer.concat([head, bytesOf(subframes.join(''))]), 16, 0x18005));
    start += size;
  }
  return Buffer.concat(parts);
}
