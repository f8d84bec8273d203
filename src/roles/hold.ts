import { createHash } from "node:crypto";
import { createServer, type Socket } from "node:net";
import { socketName } from "../files/data-folder.js";
import { rolePassword } from "../messages/credentials.js";
import type { Request } from "../messages/requests.js";
import type { Safety } from "../safety/system.js";
import type { RoleContext } from "./context.js";

export const HOLD_FORMAT = 1;
const MAX_HOLDERS = 8;
const KEY_WITHIN_MS = 2000;

export const holdSocket = (dataDir: string): string => socketName(dataDir, "hold");

/** Only who can read the data folder may hold the units. */
export const holdKey = (dataDir: string): string =>
  createHash("sha256")
    .update(`hold\n${rolePassword(dataDir, "safety")}`)
    .digest("hex");

export const allSecured = ({ units }: Safety): boolean => units.every(({ machine }) => machine.state === "secured");

/** The side of `safety` in `secured.ts`. While a command on this machine holds the units, none can be reset. */
export interface Hold {
  forbids(request: Request): string | null;
  /** After a tick, which has taken every reset from before the hold: tells each holder how the units stand. */
  tell(): void;
}

export function openHold({ dataDir, vesselHash, log }: RoleContext, safety: Safety): Hold {
  const holders = new Set<Socket>();
  let untold: Socket[] = [];

  function accept(key: string, socket: Socket): void {
    socket.on("error", () => {}).on("close", () => holders.delete(socket));
    socket.setTimeout(KEY_WITHIN_MS, () => socket.destroy());
    socket.once("data", (bytes) => {
      if (bytes.toString() !== key) return void socket.destroy();
      socket.setTimeout(0);
      holders.add(socket);
      untold.push(socket);
    });
  }

  try {
    const key = holdKey(dataDir);
    const server = createServer((socket) => accept(key, socket)).unref();
    server.maxConnections = MAX_HOLDERS;
    server.on("error", ({ message }) => log.error(`the units cannot be held for a change: ${message}`));
    if (process.platform === "linux") server.listen(holdSocket(dataDir));
  } catch {
    log.error("the units cannot be held for a change: the data folder cannot be written");
  }

  return {
    forbids: ({ command }) =>
      command === "reset" && holders.size > 0
        ? "The units are held secured while the engineer changes the system. Reset when that is done."
        : null,
    tell() {
      if (untold.length === 0) return;
      const units = safety.units.map(({ name, machine }) => ({ name, state: machine.state }));
      for (const socket of untold) socket.write(`${JSON.stringify({ format: HOLD_FORMAT, vesselHash, units })}\n`);
      untold = [];
    },
  };
}
