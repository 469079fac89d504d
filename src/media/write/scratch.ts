// A file is written in the site's private storage, on disk, and is handed over only when it is whole.

const FOLDER = 'lattice-eq-exports';
/** No page is told when a download has finished, so a file is cleared away once it is this old. */
const KEPT_MS = 30 * 60_000;
const BUFFER_BYTES = 2 ** 22;

export interface ScratchFile {
  write(data: Uint8Array<ArrayBuffer>, position: number): void;
  finish(mimeType: string): Promise<Blob>;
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
    async finish(mimeType) {
      handle.close();
      return (await file.getFile()).slice(0, undefined, mimeType);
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
    finish: (mimeType) => Promise.resolve(blob.slice(0, undefined, mimeType)),
    discard: () => Promise.resolve(void (blob = new Blob())),
  };
}

/** Joins writes that follow on from each other, because each one is slow. */
function buffered(file: ScratchFile): ScratchFile {
  const buffer = new Uint8Array(BUFFER_BYTES);
  let [start, filled] = [0, 0];
  const flush = (): void => {
    file.write(buffer.subarray(0, filled), start);
    filled = 0;
  };
  return {
    write(data, at) {
      if (at !== start + filled || filled + data.length > BUFFER_BYTES) flush();
      if (data.length > BUFFER_BYTES) return file.write(data, at);
      if (filled === 0) start = at;
      buffer.set(data, filled);
      filled += data.length;
    },
    finish(mimeType) {
      flush();
      return file.finish(mimeType);
    },
    discard: () => file.discard(),
  };
}

export const createScratchFile = async (): Promise<ScratchFile> => buffered(await onDisk().catch(inBlob));
