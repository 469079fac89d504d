// A file is written in the site's private storage, on disk, and is handed over only when it is whole.

const FOLDER = 'lattice-eq-exports';
/** No page is told when a download has finished, so a file is cleared away once it is this old. */
const KEPT_MS = 30 * 60_000;

export interface ScratchFile {
  write(data: Uint8Array<ArrayBuffer>, position: number): void;
  finish(): Promise<Blob>;
  discard(): Promise<void>;
}

/** The part of FileSystemSyncAccessHandle used here. Only workers have it, so the DOM's types lack it. */
interface SyncHandle {
  write(data: Uint8Array, options: { at: number }): number;
  close(): void;
}

async function folder(): Promise<FileSystemDirectoryHandle> {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create: true });
}

/** One that another tab is still writing is locked, and stays. */
export async function clearOldScratchFiles(): Promise<void> {
  const files = await folder();
  for await (const handle of files.values()) {
    if (handle.kind === 'file' && Date.now() - (await handle.getFile()).lastModified > KEPT_MS)
      await files.removeEntry(handle.name).catch(() => undefined);
  }
}

async function onDisk(): Promise<ScratchFile> {
  await clearOldScratchFiles().catch(() => undefined);
  const [files, name] = [await folder(), crypto.randomUUID()];
  const file = await files.getFileHandle(name, { create: true });
  const handle = await (file as unknown as { createSyncAccessHandle(): Promise<SyncHandle> }).createSyncAccessHandle();
  return {
    write(data, at) {
      if (handle.write(data, { at }) !== data.length) throw new DOMException('', 'QuotaExceededError');
    },
    finish() {
      handle.close();
      return file.getFile();
    },
    discard() {
      handle.close();
      return files.removeEntry(name);
    },
  };
}

/** For private windows that have no such storage. The browser moves a large Blob to disk by itself. */
export function inBlob(): ScratchFile {
  let blob = new Blob();
  return {
    write(data, at) {
      const gap = new Uint8Array(Math.max(at - blob.size, 0));
      blob = new Blob([blob.slice(0, at), gap, data, blob.slice(at + data.length)]);
    },
    finish: () => Promise.resolve(blob),
    discard: () => Promise.resolve(void (blob = new Blob())),
  };
}

export const createScratchFile = (): Promise<ScratchFile> => onDisk().catch(inBlob);
