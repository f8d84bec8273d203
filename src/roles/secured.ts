import { existsSync, readFileSync, realpathSync } from "node:fs";
import { connect, type Socket } from "node:net";
import { createInterface } from "node:readline";
import { z } from "zod";
import { socketName } from "../files/data-folder.js";
import { fileError } from "../files/text.js";
import { messageOf } from "../input-error.js";
import { HOLD_FORMAT, holdKey, holdSocket } from "./hold.js";
import { latchFilePath, latchFileSchema } from "./latch-file.js";
import { livePids } from "./run-file.js";

const ANSWER_WITHIN_MS = 5000;

const answerSchema = z.object({
  format: z.literal(HOLD_FORMAT),
  vesselHash: z.string(),
  units: z.array(z.object({ name: z.string(), state: z.string() })),
});

export interface Secured {
  /** Whether `safety` runs on the data folder, has run on it, or never has. */
  ship: "running" | "stopped" | "never-run";
  secured: boolean;
  /** A sentence on what was found, and where the units are not secured, on what to do. */
  reason: string;
  /** Of the vessel file that a running `safety` has. */
  vesselHash?: string;
}

export interface Held extends Secured {
  release(): void;
}

function reach(name: string): Promise<Socket | null> {
  return new Promise((resolve) => {
    const socket = connect(name, () => resolve(socket)).on("error", () => resolve(null));
  });
}

async function safetyRuns(dataDir: string): Promise<boolean> {
  if (process.platform !== "linux") return livePids(dataDir).safety !== undefined;
  return (await reach(socketName(dataDir, "safety")))?.destroy() !== undefined;
}

async function ask(socket: Socket, dataDir: string): Promise<z.output<typeof answerSchema>> {
  socket.write(holdKey(dataDir));
  const line = await new Promise<string>((resolve, reject) => {
    socket.setTimeout(ANSWER_WITHIN_MS, () => reject(new Error(`it is silent for ${ANSWER_WITHIN_MS / 1000} s`)));
    socket.on("close", () => reject(new Error("it has hung up")));
    createInterface(socket).on("error", reject).once("line", resolve);
  });
  const answer = answerSchema.safeParse(JSON.parse(line)).data;
  if (!answer) throw new Error(`its answer is not of format ${HOLD_FORMAT}. Use the release that is running`);
  return answer;
}

async function running(socket: Socket | null, dataDir: string): Promise<Omit<Secured, "ship">> {
  try {
    if (!socket) throw new Error("it is starting, or cannot be asked");
    const { units, vesselHash } = await ask(socket, dataDir);
    const loose = units.filter(({ state }) => state !== "secured").map(({ name, state }) => `${name} is ${state}`);
    if (loose.length === 0) return { secured: true, vesselHash, reason: "Safety shows every unit as secured." };
    const reason = `${loose.join(", ")}. Order a stop of all units, and wait until each shows as secured.`;
    return { secured: false, vesselHash, reason };
  } catch (thrown) {
    return { secured: false, reason: `Safety runs, but does not tell how the units stand: ${messageOf(thrown)}.` };
  }
}

function stopped(dataDir: string): Secured {
  const not = (why: string): Secured => ({
    ship: "stopped",
    secured: false,
    reason: `Reefline is stopped, and ${why}. Start it, order a stop of all units, and wait until each shows as secured.`,
  });
  try {
    const { clean, secured } = latchFileSchema.parse(JSON.parse(readFileSync(latchFilePath(dataDir), "utf8")));
    if (!clean) return not("its stop was not orderly, so how the units stand is not known");
    if (!secured) return not("not every unit was secured at its stop");
    return { ship: "stopped", secured, reason: "Reefline is stopped, and every unit was secured at its stop." };
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== "ENOENT") return not(`${latchFilePath(dataDir)} cannot be read`);
    return { ship: "never-run", secured: true, reason: `Reefline has never run on ${dataDir}.` };
  }
}

/**
 * Tells whether every unit is secured. A running `safety` is asked directly, so neither the hub nor the vessel file is
 * needed. It then refuses every reset until `release`, or the end of this process, so the answer stays true.
 */
export async function holdSecured(dataFolder: string): Promise<Held> {
  let dataDir: string;
  try {
    dataDir = existsSync(dataFolder) ? realpathSync(dataFolder) : dataFolder;
  } catch (thrown) {
    throw fileError(dataFolder, thrown);
  }
  if (!(await safetyRuns(dataDir))) return { ...stopped(dataDir), release() {} };
  const socket = process.platform === "linux" ? await reach(holdSocket(dataDir)) : null;
  const found = await running(socket, dataDir);
  const release = (): void => void socket?.destroy();
  if (found.secured) socket?.unref();
  else release();
  return { ship: "running", ...found, release };
}

/** As `holdSecured`, for one moment. */
export async function unitsSecured(dataFolder: string): Promise<Secured> {
  const { release, ...found } = await holdSecured(dataFolder);
  release();
  return found;
}
