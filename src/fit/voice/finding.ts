import type { Band } from '../../preset/preset.js';

/** One thing that is wrong with a recording of speech, and its remedy. */
export interface VoiceFinding {
  kind: 'hum' | 'rumble' | 'ringing' | 'boom' | 'sibilance';
  /** What was found and what the bands do about it, in plain English. */
  sentence: string;
  bands: Band[];
}

export const bandsOfFindings = (findings: readonly VoiceFinding[]): Band[] => findings.flatMap(({ bands }) => bands);
