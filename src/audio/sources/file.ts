import type { Context, Source, SourceListener } from './source.js';

/** Plays a file in a loop through a media element, which streams it from disk. */
export async function openFile(context: Context, listener: SourceListener, file: File): Promise<Source> {
  if (file.size === 0) throw new Error(`“${file.name}” is empty.`);
  const url = URL.createObjectURL(file);
  const media = Object.assign(new Audio(url), { loop: true });
  await new Promise((resolve, reject) => {
    media.onloadedmetadata = resolve;
    media.onerror = (): void => {
      URL.revokeObjectURL(url);
      reject(
        new Error(`“${file.name}” is not audio that this browser can play. Try it as FLAC, MP3, Ogg or a 16-bit WAV.`),
      );
    };
  });
  media.onplay = media.onpause = media.ontimeupdate = (): void => listener.changed();
  media.onerror = (): void => listener.failed(`“${file.name}” is damaged, or was moved while it played.`);
  return {
    kind: 'file',
    name: file.name,
    output: context.createMediaElementSource(media),
    get playing() {
      return !media.paused;
    },
    timeline: {
      get durationSeconds() {
        return Number.isFinite(media.duration) ? media.duration : 0;
      },
      get positionSeconds() {
        return media.currentTime;
      },
      seek: (seconds) => void (media.currentTime = seconds),
    },
    play: () => media.play(),
    pause: () => media.pause(),
    close() {
      media.onerror = null;
      media.removeAttribute('src');
      media.load();
      URL.revokeObjectURL(url);
    },
  };
}
