// Four bits a sample: IMA's ADPCM as WAV and as Apple pack it, and Microsoft's own.
import { clamp } from '../../preset/check.js';
import type { Block } from '../audio-file.js';
import { silence } from '../blocks.js';
import { Bytes } from '../bytes.js';
import { speakersOf } from '../speakers.js';
import { packetCodec, type Codec, type Coding, type PacketDecoder } from './codec.js';

const SIXTEEN_BITS = [-32768, 32767] as const;
const IMA_STEPS = [
  7, 8, 9, 10, 11, 12, 13, 14, 16, 17, 19, 21, 23, 25, 28, 31, 34, 37, 41, 45, 50, 55, 60, 66, 73, 80, 88, 97, 107, 118,
  130, 143, 157, 173, 190, 209, 230, 253, 279, 307, 337, 371, 408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060,
  1166, 1282, 1411, 1552, 1707, 1878, 2066, 2272, 2499, 2749, 3024, 3327, 3660, 4026, 4428, 4871, 5358, 5894, 6484,
  7132, 7845, 8630, 9493, 10442, 11487, 12635, 13899, 15289, 16818, 18500, 20350, 22385, 24623, 27086, 29794, 32767,
];
const IMA_INDICES = [0, IMA_STEPS.length - 1] as const;
const MS_GROWTH = [230, 230, 230, 230, 307, 409, 512, 614, 768];
/** In 256ths. */
const MS_PREDICTORS = [
  [256, 0],
  [512, -256],
  [0, 0],
  [192, 64],
  [240, 0],
  [460, -208],
  [392, -232],
];

interface ImaState {
  value: number;
  index: number;
}

/** WAV's is rounded once, as ffmpeg does it. Apple's rounds each term. */
const wholeChange = (step: number, size: number): number => ((2 * size + 1) * step) >> 3;
const summedChange = (step: number, size: number): number =>
  (step >> 3) + (size & 4 ? step : 0) + (size & 2 ? step >> 1 : 0) + (size & 1 ? step >> 2 : 0);

function nextIma(state: ImaState, code: number, changeOf: typeof wholeChange): number {
  const size = code & 7;
  const change = changeOf(IMA_STEPS[state.index], size);
  state.value = clamp(state.value + (code & 8 ? -change : change), SIXTEEN_BITS);
  state.index = clamp(state.index + (size < 4 ? -1 : 2 * size - 6), IMA_INDICES);
  return state.value / 32768;
}

const adpcm = ({ sampleRate, channels }: Coding, start: () => PacketDecoder): Codec =>
  packetCodec({ sampleRate, channels, speakers: speakersOf(channels) }, start);

/** Each channel has a header of four bytes, and then they take turns with four bytes each. */
export function imaAdpcm(coding: Coding): Codec {
  const stride = 4 * coding.channels;
  const decode = (packet: Uint8Array): Block | undefined => {
    const bytes = Bytes.over(packet);
    if (packet.length < stride) return undefined;
    const block = silence(coding.channels, 8 * Math.floor(packet.length / stride) - 7);
    for (const [i, samples] of block.entries()) {
      const state = { value: bytes.getInt16(4 * i, true), index: packet[4 * i + 2] };
      if (state.index >= IMA_STEPS.length) return undefined;
      samples[0] = state.value / 32768;
      for (let n = 0; n < samples.length - 1; n++) {
        const byte = packet[stride * (1 + (n >> 3)) + 4 * i + ((n >> 1) & 3)];
        samples[n + 1] = nextIma(state, n & 1 ? byte >> 4 : byte, wholeChange);
      }
    }
    return block;
  };
  return adpcm(coding, () => ({ decode }));
}

/** Each channel has 34 bytes for 64 samples. Their header has only the top nine bits of the value to go on from. */
export function appleIma(coding: Coding): Codec {
  return adpcm(coding, () => {
    const states = Array.from({ length: coding.channels }, () => ({ value: 0, index: 0 }));
    const channelOf = (packet: Uint8Array, state: ImaState): Block[number] => {
      const header = ((packet[0] << 24) >> 16) | packet[1];
      const stated = { value: header & ~127, index: clamp(header & 127, IMA_INDICES) };
      if (stated.index !== state.index || Math.abs(stated.value - state.value) > 127) Object.assign(state, stated);
      return new Float32Array(64).map((_, n) => nextIma(state, packet[2 + (n >> 1)] >> (4 * (n & 1)), summedChange));
    };
    return { decode: (packet) => states.map((state, i) => channelOf(packet.subarray(34 * i), state)) };
  });
}

/** Each channel's header has a predictor, a step and two samples. Then they take turns with half a byte each. */
export function msAdpcm(coding: Coding): Codec {
  const { channels } = coding;
  const decode = (packet: Uint8Array): Block | undefined => {
    const bytes = Bytes.over(packet);
    if (packet.length < 7 * channels || packet.subarray(0, channels).some((i) => !MS_PREDICTORS[i])) return undefined;
    return silence(channels, Math.floor((2 * packet.length) / channels) - 12).map((samples, i) => {
      const [newer, older] = MS_PREDICTORS[packet[i]];
      let [step, last, before] = [1, 3, 5].map((at) => bytes.getInt16(at * channels + 2 * i, true));
      samples.set([before / 32768, last / 32768]);
      for (let n = 2, half = 14 * channels + i; n < samples.length; n++, half += channels) {
        const code = (packet[half >> 1] << (half & 1 ? 28 : 24)) >> 28;
        const value = clamp(Math.trunc((last * newer + before * older) / 256) + code * step, SIXTEEN_BITS);
        step = clamp((step * MS_GROWTH[Math.abs(code)]) >> 8, [16, 2 ** 21]);
        before = last;
        samples[n] = (last = value) / 32768;
      }
      return samples;
    });
  };
  return adpcm(coding, () => ({ decode }));
}
