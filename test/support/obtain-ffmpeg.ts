import { obtainProgram } from '../../scripts/system-packages.ts';

export default function obtainFfmpeg() {
  if (!obtainProgram('ffmpeg'))
    throw new Error('The tests need ffmpeg on the PATH. Install it, as with "sudo apt-get install ffmpeg".');
}
