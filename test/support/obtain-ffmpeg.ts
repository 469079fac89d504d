import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { obtainProgram } from '../../scripts/system-packages.ts';

/** Also makes the folder for its files, and returns what removes that. */
export default function obtainFfmpeg() {
  if (!obtainProgram('ffmpeg'))
    throw new Error('The tests need ffmpeg on the PATH. Install it, as with "sudo apt-get install ffmpeg".');
  const folder = (process.env.LATTICE_EQ_FILES = mkdtempSync(join(tmpdir(), 'lattice-eq-')));
  return () => rmSync(folder, { recursive: true });
}
