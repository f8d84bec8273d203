import { createHash } from "node:crypto";
import { accessSync, constants, mkdirSync, realpathSync } from "node:fs";
import { createServer } from "node:net";
import { InputError } from "../input-error.js";
import { fileError } from "./text.js";

/** Makes the data folder if need be, and gives its real path. */
export function prepareDataFolder(path: string): string {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    accessSync(path, constants.W_OK);
    return realpathSync(path);
  } catch (thrown) {
    throw fileError(path, thrown);
  }
}

/** The abstract socket of `what` on a data folder, given by its real path. */
export function socketName(dataDir: string, what: string): string {
  return `\0reefline-${createHash("sha256").update(`${dataDir}\n${what}`).digest("hex").slice(0, 32)}`;
}

/**
 * Keeps a second copy of `what` out of a data folder, and gives the way to unlock it. The lock is an abstract socket,
 * which the kernel frees however the process ends. Only Linux has those; elsewhere nothing is locked.
 */
export async function lockDataFolder(dataDir: string, what: string): Promise<() => void> {
  if (process.platform !== "linux") return () => {};
  return new Promise((resolve, reject) => {
    const server = createServer((socket) => socket.destroy())
      .on("error", () => reject(new InputError(`${dataDir}: ${what} is already running on this data folder.`)))
      .listen(socketName(dataDir, what), () => resolve(() => void server.close()))
      .unref();
  });
}
