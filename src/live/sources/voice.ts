import { FADE_SECONDS } from './source.js';

export function bufferOf(context: BaseAudioContext, channels: readonly Float32Array<ArrayBuffer>[]): AudioBuffer {
  const buffer = context.createBuffer(channels.length, channels[0].length, context.sampleRate);
  channels.forEach((samples, channel) => buffer.copyToChannel(samples, channel));
  return buffer;
}

/** Buffers that play from one start to one stop, behind a gain that keeps either from clicking. */
export class Voice {
  readonly #context: BaseAudioContext;
  readonly #gain: GainNode;
  readonly #players = new Set<AudioBufferSourceNode>();

  /** Without `fadeInAt` it starts at full level, as a sound does from its own beginning. */
  constructor(output: AudioNode, fadeInAt?: number) {
    this.#context = output.context;
    this.#gain = this.#context.createGain();
    this.#gain.connect(output);
    if (fadeInAt === undefined) return;
    this.#gain.gain.value = 0;
    this.#gain.gain.setValueAtTime(0, fadeInAt).linearRampToValueAtTime(1, fadeInAt + 2 * FADE_SECONDS);
  }

  /** Resolves when the buffer has ended. */
  play(buffer: AudioBuffer, atTime: number, loop = false): Promise<void> {
    const player = Object.assign(this.#context.createBufferSource(), { buffer, loop });
    this.#players.add(player);
    player.connect(this.#gain);
    player.start(atTime);
    return new Promise((resolve) => {
      player.onended = (): void => {
        this.#players.delete(player);
        player.disconnect();
        resolve();
      };
    });
  }

  stop(atTime = this.#context.currentTime): void {
    this.#gain.gain.setTargetAtTime(0, atTime, FADE_SECONDS);
    for (const player of this.#players) player.stop(atTime + 12 * FADE_SECONDS);
  }
}
