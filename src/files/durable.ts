import { open, rename } from "node:fs/promises";
import { dirname } from "node:path";

/** Replaces a file so that a power cut leaves the old text or the new, never a mixture. Readable by its owner alone. */
export async function writeDurably(path: string, text: string): Promise<void> {
  const draft = `${path}.${process.pid}.new`;
  const file = await open(draft, "w", 0o600);
  try {
    await file.writeFile(text);
    await file.sync();
  } finally {
    await file.close();
  }
  await rename(draft, path);
  if (process.platform === "win32") return;
  const folder = await open(dirname(path), "r");
  await folder.sync().finally(() => folder.close());
}

export interface DurableFile {
  /** Returns at once. Only the newest text waits for the disk. */
  save(text: string): void;
  /** Settles when nothing waits, with whether the last write reached the disk. */
  flush(): Promise<boolean>;
}

/** A file that a role keeps up to date without ever waiting for it. */
export function durableFile(path: string, onError: (thrown: unknown) => void): DurableFile {
  let waiting: string | null = null;
  let writing: Promise<void> | null = null;
  let saved = true;

  async function drain(): Promise<void> {
    while (waiting !== null) {
      const text = waiting;
      waiting = null;
      try {
        await writeDurably(path, text);
        saved = true;
      } catch (thrown) {
        saved = false;
        onError(thrown);
      }
    }
    writing = null;
  }

  return {
    save(text) {
      waiting = text;
      writing ??= drain();
    },
    async flush() {
      await writing;
      return saved;
    },
  };
}
