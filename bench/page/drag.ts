import type { Band, PresetInput } from '../../src/entries/core.js';
import { createEqualizerNode } from '../../src/entries/index.js';
import { bells, presetOf } from './work.js';

/** Returns what moves ten bells in linear phase, at high resolution, once in every frame. */
export async function prepareDrag(
  sampleRate: number,
  channel: Band['channel'],
): Promise<(frames: number) => Promise<void>> {
  const presetAt = (stretch: number): PresetInput =>
    presetOf(bells(10, stretch), { channel }, { phase: 'linear', resolution: 'high' });
  const node = await createEqualizerNode(new OfflineAudioContext(2, 128, sampleRate), { preset: presetAt(1) });
  return async (frames) => {
    const changes = [];
    for (let frame = 1; frame <= frames; frame++) {
      await new Promise(requestAnimationFrame);
      changes.push(node.setPreset(presetAt(1 + frame / frames)));
    }
    await Promise.all(changes);
    node.dispose();
  };
}
