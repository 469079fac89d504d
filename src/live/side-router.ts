import { HEARING_SECONDS, SideJudge, type Sides } from './side-judge.js';

/** The time constant of a change. The side that stays keeps its level throughout. */
const CROSSFADE_SECONDS = 0.02;

export type SideChoice = Sides | 'automatic';

/** Connects a stereo `input` to `output` as it comes, or with one side in both ears. Returns what stops the judging. */
export function routeSides(input: AudioNode, output: AudioNode, choice: SideChoice): (() => void) | undefined {
  if (choice === 'both') return void input.connect(output);
  const { context } = input;
  const splitter = context.createChannelSplitter(2);
  input.connect(splitter);
  if (choice !== 'automatic') return void splitter.connect(output, choice);

  const routes = (['both', 0, 1] as const).map((sides) => {
    const node = new GainNode(context, { gain: sides === 'both' ? 1 : 0 });
    if (sides === 'both') input.connect(node);
    else splitter.connect(node, sides);
    node.connect(output);
    return { sides, gain: node.gain };
  });
  // As long as fits between two hearings, so that no click is heard twice.
  const fftSize = 2 ** Math.floor(Math.log2(HEARING_SECONDS * context.sampleRate));
  const [left, right] = [0, 1].map((side) => {
    const [analyser, samples] = [new AnalyserNode(context, { fftSize }), new Float32Array(fftSize)];
    splitter.connect(analyser, side);
    return (): Float32Array => {
      analyser.getFloatTimeDomainData(samples);
      return samples;
    };
  });

  const judge = new SideJudge();
  let heard: Sides = 'both';
  const timer = setInterval(() => {
    // A context that stands still would show the same samples again and again.
    const wanted = context.state === 'running' ? judge.hear(left(), right()) : heard;
    if (wanted === heard) return;
    heard = wanted;
    const now = context.currentTime;
    for (const { sides, gain } of routes) gain.setTargetAtTime(sides === heard ? 1 : 0, now, CROSSFADE_SECONDS);
  }, 1000 * HEARING_SECONDS);
  return () => clearInterval(timer);
}
