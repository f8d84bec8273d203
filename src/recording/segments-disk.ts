import { mkdir, open, readdir, stat, unlink } from "node:fs/promises";
import { messageOf } from "../input-error.js";

export interface DiskFile {
  append(bytes: Uint8Array): Promise<void>;
  sync(): Promise<void>;
  close(): Promise<void>;
}

/** All that a writer asks of the disk. */
export interface Disk {
  makeFolder(path: string): Promise<void>;
  /** Makes the names in a folder outlast a power cut. */
  syncFolder(path: string): Promise<void>;
  /** Empty where there is no such folder. */
  list(path: string): Promise<string[]>;
  /** Null where there is no such file. */
  size(path: string): Promise<number | null>;
  /** Fails rather than replace a file. */
  create(path: string): Promise<DiskFile>;
  remove(path: string): Promise<void>;
}

/** Another role may have removed the file a moment ago. */
export function ifAbsent<T>(fallback: T): (thrown: unknown) => T {
  return (thrown) => {
    if (["ENOENT", "ENOTDIR"].includes((thrown as NodeJS.ErrnoException).code ?? "")) return fallback;
    throw thrown;
  };
}

export const realDisk: Disk = {
  makeFolder: async (path) => void (await mkdir(path, { recursive: true, mode: 0o700 })),
  async syncFolder(path) {
    if (process.platform === "win32") return;
    const folder = await open(path, "r");
    await folder.sync().finally(() => folder.close());
  },
  list: (path) => readdir(path).catch(ifAbsent([])),
  size: (path) => stat(path).then((stats) => (stats.isFile() ? stats.size : null), ifAbsent(null)),
  async create(path) {
    const file = await open(path, "ax", 0o600);
    return { append: (bytes) => file.appendFile(bytes), sync: () => file.datasync(), close: () => file.close() };
  },
  remove: (path) => unlink(path).catch(ifAbsent(undefined)),
};

/** A stalled disk then holds one of libuv's four threads, and leaves the rest to the latch file and the serial ports. */
export function oneAtATime(disk: Disk): Disk {
  let last: Promise<unknown> = Promise.resolve();
  function inTurn<T>(operation: () => Promise<T>): Promise<T> {
    const result = last.then(operation);
    last = result.catch(() => undefined);
    return result;
  }
  return {
    makeFolder: (path) => inTurn(() => disk.makeFolder(path)),
    syncFolder: (path) => inTurn(() => disk.syncFolder(path)),
    list: (path) => inTurn(() => disk.list(path)),
    size: (path) => inTurn(() => disk.size(path)),
    remove: (path) => inTurn(() => disk.remove(path)),
    async create(path) {
      const file = await inTurn(() => disk.create(path));
      return {
        append: (bytes) => inTurn(() => file.append(bytes)),
        sync: () => inTurn(() => file.sync()),
        close: () => inTurn(() => file.close()),
      };
    },
  };
}

const DISK_FAULTS: Record<string, string> = {
  ENOSPC: "the disk is full",
  EDQUOT: "the disk is full",
  EROFS: "the disk is read-only",
  EIO: "the disk is failing",
  EACCES: "the recordings folder may not be written",
  EEXIST: "a file is in the way of the recordings folder",
  ENOTDIR: "a file is in the way of the recordings folder",
};

export function diskFault(thrown: unknown): string {
  return DISK_FAULTS[(thrown as NodeJS.ErrnoException).code ?? ""] ?? messageOf(thrown);
}
