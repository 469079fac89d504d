// An iPhone's silent switch mutes Web Audio unless the page's audio session is of the type "playback". That type
// refuses and ends capture, so it gives way while a microphone is open. The browser then chooses "play-and-record",
// which the switch does not mute either. See https://w3c.github.io/audio-session/.

const microphones = new Set<object>();

/** Call before the sound starts. */
export function claimAudioSession(): void {
  // guarded: api.Navigator.audioSession, by the test below
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession) audioSession.type = microphones.size > 0 ? 'auto' : 'playback';
}

/** Call before asking for a microphone. Returns what to call, once or more, when it has been refused or closed. */
export function allowCapture(): () => void {
  const microphone = {};
  microphones.add(microphone);
  claimAudioSession();
  return () => {
    microphones.delete(microphone);
    claimAudioSession();
  };
}
