import type { Block } from '../audio-file.js';
import { silence } from '../blocks.js';

/** About a quarter of a minute. */
const FRAMES_PER_COLLECTION = 600;
const ballast = { frames: 0, buffer: new ArrayBuffer(0) };

/**
 * Chromium frees what a decoded frame leaves behind only in a full collection, and lets 100 MB gather
 * before it starts one. A large buffer that is never touched takes no memory, but counts towards that.
 */
function promptCollection(frames: number): void {
  if ((ballast.frames += frames) >= FRAMES_PER_COLLECTION)
    Object.assign(ballast, { frames: 0, buffer: new ArrayBuffer(2 ** 27) });
}

/** The browser's decoder, made to carry on: what a damaged frame takes with it becomes silence of the same length. */
export class Mp3Decoder {
  #decoder: AudioDecoder | undefined;
  #wake = (): void => undefined;
  /** What has been decoded and not yet returned. */
  #block: Block;
  #filled = 0;
  #framesIn = 0;
  #samplesOut = 0;

  constructor(
    private readonly sampleRate: number,
    private readonly channels: number,
    private readonly samplesPerFrame: number,
  ) {
    this.#block = silence(channels, 0);
  }

  /** Returns what is ready, which can lag a frame or two behind. */
  async decode(frames: readonly Uint8Array[]): Promise<Block> {
    const decoder = (this.#decoder ??= this.#start());
    this.#makeRoom(frames.length);
    promptCollection(frames.length);
    for (const data of frames) {
      const timestamp = (1e6 * this.#framesIn++ * this.samplesPerFrame) / this.sampleRate;
      if (decoder.state !== 'closed') decoder.decode(new EncodedAudioChunk({ type: 'key', timestamp, data }));
    }
    while (decoder.state === 'configured' && decoder.decodeQueueSize > 0)
      await new Promise<void>((resolve) => (this.#wake = resolve));
    return this.#take();
  }

  async finish(): Promise<Block> {
    await this.#decoder?.flush().catch(() => undefined);
    return this.#take();
  }

  close(): void {
    if (this.#decoder?.state === 'configured') this.#decoder.close();
  }

  #start(): AudioDecoder {
    const decoder = new AudioDecoder({
      output: (data) => {
        const last = data.numberOfChannels - 1;
        this.#block.forEach((samples, i) =>
          data.copyTo(samples.subarray(this.#filled), { planeIndex: Math.min(i, last), format: 'f32-planar' }),
        );
        this.#filled += data.numberOfFrames;
        data.close();
      },
      error: () => this.#wake(),
    });
    decoder.ondequeue = (): void => this.#wake();
    decoder.configure({ codec: 'mp3', sampleRate: this.sampleRate, numberOfChannels: this.channels });
    return decoder;
  }

  /** For everything that is due, and `frames` more. */
  #makeRoom(frames: number): void {
    const length = (this.#framesIn + frames) * this.samplesPerFrame - this.#samplesOut;
    if (length <= this.#block[0].length) return;
    const block = silence(this.channels, length);
    block.forEach((samples, i) => samples.set(this.#block[i].subarray(0, this.#filled)));
    this.#block = block;
  }

  #take(): Block {
    if (this.#decoder?.state === 'closed') {
      for (const samples of this.#block) samples.fill(0, this.#filled);
      this.#filled = this.#framesIn * this.samplesPerFrame - this.#samplesOut;
      this.#decoder = undefined;
    }
    const ready = this.#block.map((samples) => samples.slice(0, this.#filled));
    this.#samplesOut += this.#filled;
    this.#filled = 0;
    return ready;
  }
}
