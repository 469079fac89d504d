// The sounds that are built in.
import { synthesizeDemo } from './demo-music.js';
import type { Opener, Source } from './source.js';
import { pinkNoise, sweep } from './test-signals.js';
import { bufferOf, Voice } from './voice.js';

export function looping(
  kind: Source['kind'],
  name: string,
  synthesize: (sampleRate: number) => Float32Array<ArrayBuffer>[],
): Opener {
  return (context, listener) => {
    const buffer = bufferOf(context, synthesize(context.sampleRate));
    const output = context.createGain();
    let voice: Voice | undefined;
    const pause = (): void => {
      voice?.stop();
      voice = undefined;
      listener.changed();
    };
    return {
      kind,
      name,
      output,
      get playing() {
        return voice !== undefined;
      },
      play() {
        if (voice) return;
        voice = new Voice(output, context.currentTime);
        void voice.play(buffer, 0, true);
        listener.changed();
      },
      pause,
      close: pause,
    };
  };
}

export const LOOPS = {
  demo: looping('demo', 'Demo loop', synthesizeDemo),
  noise: looping('noise', 'Pink noise, −20 dBFS', pinkNoise),
  sweep: looping('sweep', 'Sweep from 20 Hz to 20 kHz, −20 dBFS', sweep),
};
