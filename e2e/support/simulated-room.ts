const speaker = { hz: 32, q: 0.707 };

/** What lies between each speaker and the microphone: its roll-off, the room's modes, and a null. */
export const SIMULATED_ROOM = [
  [
    speaker,
    { hz: 52, q: 5, gainDb: 11 },
    { hz: 78, q: 12, gainDb: -9 },
    { hz: 118, q: 4, gainDb: 9 },
    { hz: 310, q: 1.5, gainDb: -4 },
  ],
  [speaker, { hz: 57, q: 6, gainDb: 9 }, { hz: 142, q: 4, gainDb: 11 }, { hz: 380, q: 2, gainDb: 4 }],
];

/** Runs in the page before anything else. The microphone then hears the output through `room`, late and with noise. */
export function simulateRoom(room: { hz: number; q: number; gainDb?: number }[][]): void {
  const { connect } = AudioNode.prototype as { connect: (this: AudioNode, ...all: unknown[]) => AudioNode };
  const tracks: MediaStreamTrack[] = [];
  const simulation = { tracks, air: undefined as GainNode | undefined, hiss: undefined as GainNode | undefined };
  Object.assign(window, { simulation });
  let [speakers, microphone]: [AudioNode?, MediaStreamAudioDestinationNode?] = [];

  Object.assign(AudioNode.prototype, {
    connect(this: AudioNode, target: unknown, ...rest: unknown[]) {
      const { context } = this;
      if (!(target instanceof AudioDestinationNode && context instanceof AudioContext))
        return connect.call(this, target, ...rest);
      if (!speakers) {
        speakers = new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' });
        microphone = context.createMediaStreamDestination();
        const splitter = speakers.connect(context.createChannelSplitter(2));
        const air = (simulation.air = new GainNode(context, { gain: 0.25 }));
        room.forEach((filters, side) => {
          let node: AudioNode = new DelayNode(context, { delayTime: 0.12 });
          splitter.connect(node, side);
          // Web Audio takes a high-pass's Q in decibels.
          for (const { hz: frequency, q, gainDb: gain } of filters)
            node = node.connect(
              new BiquadFilterNode(
                context,
                gain
                  ? { type: 'peaking', frequency, Q: q, gain }
                  : { type: 'highpass', frequency, Q: 20 * Math.log10(q) },
              ),
            );
          node.connect(air);
        });
        const buffer = context.createBuffer(1, 2 ** 19, context.sampleRate);
        buffer.copyToChannel(
          buffer.getChannelData(0).map(() => Math.random() - 0.5),
          0,
        );
        const noise = new AudioBufferSourceNode(context, { buffer, loop: true });
        noise.connect((simulation.hiss = new GainNode(context, { gain: 3e-4 }))).connect(microphone);
        noise.start();
        air.connect(microphone);
      }
      connect.call(this, speakers);
      return connect.call(this, target, ...rest);
    },
  });
  navigator.mediaDevices.getUserMedia = () => {
    const stream = microphone!.stream.clone();
    tracks.push(...stream.getTracks());
    return Promise.resolve(stream);
  };
}
