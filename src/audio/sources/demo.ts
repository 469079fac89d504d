import type { IAudioBufferSourceNode } from 'standardized-audio-context';
import { synthesizeDemo } from './demo-music.js';
import type { Context, Source, SourceListener } from './source.js';

const FADE_SECONDS = 0.006;

/** The built-in loop. */
export function openDemo(context: Context, listener: SourceListener): Source {
  const channels = synthesizeDemo(context.sampleRate);
  const buffer = context.createBuffer(channels.length, channels[0].length, context.sampleRate);
  channels.forEach((samples, channel) => buffer.copyToChannel(samples, channel));
  const output = context.createGain();
  let player: IAudioBufferSourceNode<Context> | undefined;

  const pause = (): void => {
    output.gain.setTargetAtTime(0, context.currentTime, FADE_SECONDS);
    player?.stop(context.currentTime + 8 * FADE_SECONDS);
    player = undefined;
    listener.changed();
  };
  return {
    kind: 'demo',
    name: 'Demo loop',
    output,
    get playing() {
      return player !== undefined;
    },
    play() {
      if (player) return Promise.resolve();
      player = context.createBufferSource();
      Object.assign(player, { buffer, loop: true }).connect(output);
      output.gain.setTargetAtTime(1, context.currentTime, FADE_SECONDS);
      player.start();
      listener.changed();
      return Promise.resolve();
    },
    pause,
    close: pause,
  };
}
