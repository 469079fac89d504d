import { isText } from '../../../formats/text.js';

const AUDIO_NAME = /\.(wav|w64|aif[fc]?|caf|flac|mp[234]|m4[ab]|aac|e?ac3|og[ga]|opus|mov|webm|mk[av]|wma|amr)$/i;

/** Text is a preset or a measurement. Text under a sound's name is a bad sound, and gets that message. */
export async function isTextFile(file: File): Promise<boolean> {
  if (AUDIO_NAME.test(file.name)) return false;
  const start = await file
    .slice(0, 1024)
    .arrayBuffer()
    .catch(() => undefined);
  return start !== undefined && isText(new Uint8Array(start));
}

export const pastedFile = (text: string): File => new File([text], 'Pasted preset');
