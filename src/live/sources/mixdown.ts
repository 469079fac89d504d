import { stereoShares } from '../../media/speakers.js';

/** Surround sound in stereo. The browser's own mixdown knows only two layouts, and those by their count. */
export function mixedDown(unmixed: AudioNode, speakers: number): AudioNode {
  const shares = stereoShares(speakers);
  if (shares.length <= 2) return unmixed;
  const { context } = unmixed;
  const [splitter, merger] = [context.createChannelSplitter(shares.length), context.createChannelMerger(2)];
  unmixed.connect(splitter);
  shares.forEach((sides, channel) =>
    sides.forEach((gain, side) => {
      if (gain > 0) splitter.connect(new GainNode(context, { gain }), channel).connect(merger, 0, side);
    }),
  );
  return merger;
}
