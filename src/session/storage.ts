// What a host provides so that a session can be kept.

/** Texts by key. Each method throws an error whose message a user can act on. */
export interface TextStorage {
  read(key: string): string | undefined;
  write(key: string, text: string): void;
  remove(key: string): void;
  keys(): string[];
}

/** Hands the user a file. */
export type SaveFile = (contents: Blob, fileName: string) => void;
