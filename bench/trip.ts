import { type ChildProcess, fork, type Serializable } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, getPriority, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { SimulatorAnswer } from "../simulators/process.js";
import { prepareDataFolder } from "../src/files/data-folder.js";
import { favour, stopChild } from "../src/roles/supervisor.js";
import { deriveLimits } from "../src/vessel/limits.js";
import type { RunFile } from "./demo.js";
import { percentile, residentMB } from "./figures.js";
import type { DeviceOrder, Step, Timings } from "./trip-device.js";
import { DISPLAYS, gatherDisplays, occupyCores, onDisk, stallDisk, type Undo } from "./trip-load.js";
import { type Loop, PER_UTILISATION, UNITS } from "./trip-map.js";
import type { ShipOrder } from "./trip-ship.js";
import { tripVessel } from "./trip-vessel.js";

/** Of the idle run, and again of the loaded one. */
const RUN_S = Number(process.env.REEFLINE_BENCH_S) || 100;
const TRIPS_FOR_P99 = 200;
/** By then the first trip has met the stalled disk. */
const FIRST_TRIP_MS = 1500;
const SHIP_STOPS_MS = 10_000;
const SEED = 206;

const { vessel, pollMs } = tripVessel();
const { overloadConfirmMs } = vessel.settings;
const level = deriveLimits(vessel).units[0]?.levels.secure ?? NaN;
/** Each sample stands for one period, so the last of them comes one period less than the confirmation after the first. */
const CONFIRMING_SAMPLES = Math.ceil(overloadConfirmMs / pollMs);
const CONFIRMING_MS = (CONFIRMING_SAMPLES - 1) * pollMs;

/** In the order of the device's ports. `safety` has the last. */
const LOOPS = [
  { name: "floor", file: "./trip-floor.js", samples: 1 },
  { name: "Node-RED", file: "./trip-flow.js", samples: 1 },
  { name: "floor, confirming", file: "./trip-floor.js", samples: CONFIRMING_SAMPLES },
  { name: "Node-RED, confirming", file: "./trip-flow.js", samples: CONFIRMING_SAMPLES },
];
const NAMES = [...LOOPS.map(({ name }) => name), "safety"];

async function ask<Answer>(child: ChildProcess, order: Serializable): Promise<Answer> {
  child.send(order);
  const [answer] = (await once(child, "message", { signal: AbortSignal.timeout(60_000) })) as [Answer];
  return answer;
}

/** Everything that is timed, and all that stands for hardware, gets the priority that the supervisor gives `safety`. */
function favoured(file: string, undo: Undo[]): ChildProcess {
  const child = fork(new URL(file, import.meta.url));
  favour(child);
  undo.push(() => stopChild(child));
  return child;
}

interface Field {
  device: ChildProcess;
  ship: ChildProcess;
  run: RunFile;
  dataDir: string;
  /** By contender. */
  pids: (number | undefined)[];
}

async function startField(loaded: boolean, undo: Undo[]): Promise<Field> {
  const scratch = mkdtempSync(join(tmpdir(), "reefline-trip-"));
  undo.push(() => rmSync(scratch, { recursive: true, force: true }));
  const device = favoured("./trip-device.js", undo);
  const ports = await ask<number[]>(device, { contenders: NAMES.length, level, seed: SEED } satisfies DeviceOrder);
  const pids = await Promise.all(
    LOOPS.map(async ({ file, samples }, at) => {
      const child = favoured(file, undo);
      const loop: Loop = { port: ports[at] ?? NaN, pollMs, limit: level * PER_UTILISATION, samples };
      await ask(child, { ...loop, folder: mkdtempSync(join(scratch, "loop-")) });
      return child.pid;
    }),
  );
  const simulator = favoured("../simulators/process.js", undo);
  const simulated = await ask<SimulatorAnswer>(simulator, { vessel, scenario: "steady" });
  if ("error" in simulated) throw new Error(simulated.error);

  const dataDir = prepareDataFolder(join(scratch, "data"));
  const env = { ...process.env, ...(loaded && { UV_THREADPOOL_SIZE: "1" }) };
  const ship = fork(new URL("./trip-ship.js", import.meta.url), { env, stdio: ["ignore", "ignore", "ignore", "ipc"] });
  undo.push(() => stopChild(ship, SHIP_STOPS_MS));
  const order: ShipOrder = { simulated: simulated.ready, modulePort: ports.at(-1) ?? NaN, dataDir };
  const run = await ask<RunFile>(ship, order);
  return { device, ship, run, dataDir, pids: [...pids, run.pids.safety] };
}

function table({ tookMs }: Timings, step: Step): string[] {
  const of = (name: string): number[] => tookMs[NAMES.indexOf(name)]?.[step] ?? [];
  const row = (name: string, values: number[], floor: string): string => {
    const figures = [0.5, 0.99, 1].map((share) => percentile(values, share).toFixed(1).padStart(8)).join("");
    const ratio = (percentile(values, 0.99) / percentile(of(floor), 0.99)).toFixed(2);
    return `    ${name.padEnd(22)}${figures}${name === floor ? "" : `   p99 ${ratio} times "${floor}"`}`;
  };
  const waitedMs = CONFIRMING_MS + (step === "large" ? pollMs : 0);
  const trips = of("safety").length;
  const what = step === "large" ? `Large step, which safety's jump filter doubts for one sample` : "Small step";
  return [
    `  ${what}: ${trips} trips${trips < TRIPS_FOR_P99 ? `, too few for a p99` : ""}`,
    `    ${"ms".padEnd(22)}  median     p99 longest`,
    ...LOOPS.map(({ name, samples }) => row(name, of(name), samples === 1 ? "floor" : "floor, confirming")),
    row("safety", of("safety"), "floor, confirming"),
    row(
      `safety, less ${waitedMs} ms`,
      of("safety").map((ms) => ms - waitedMs),
      "floor",
    ),
  ];
}

async function measure(loaded: boolean, undo: Undo[]): Promise<string[]> {
  const { device, ship, run, dataDir, pids } = await startField(loaded, undo);
  const checkDisplays = loaded ? await gatherDisplays(run, undo) : undefined;
  if (loaded) {
    await stallDisk(dataDir, run, undo);
    occupyCores(undo);
  }
  device.send("start");
  await sleep(FIRST_TRIP_MS);
  const before = onDisk(dataDir);
  await sleep(1000 * RUN_S);
  const timings = await ask<Timings>(device, "finish");
  const after = onDisk(dataDir);
  await checkDisplays?.();
  const otherCauses = await ask<string[]>(ship, "causes");

  const grownBytes = after.recordedBytes - before.recordedBytes;
  const latchSaved = after.latchSavedMs !== before.latchSavedMs;
  const disk = `safety's recording grew by ${grownBytes} bytes, and its latch file was ${latchSaved ? "" : "never "}saved`;
  if (loaded ? grownBytes > 0 || latchSaved : grownBytes === 0 || !latchSaved)
    throw new Error(`The disk was meant to be ${loaded ? "stalled" : "working"}, but ${disk}.`);
  const missing = NAMES.filter((_, at) => timings.missed[at]);
  if (missing.length > 0) throw new Error(`An overload never dropped the permit of: ${missing.join("; ")}.`);
  const spoiled = timings.spoiled.reduce((sum, count) => sum + count);
  return [
    loaded ? `Loaded: ${availableParallelism()} cores kept busy, ${DISPLAYS} displays and a stalled disk` : "Idle",
    `  Nice values: ${NAMES.map((name, at) => `${name} ${getPriority(pids[at])}`).join("; ")}; the rest ${getPriority()}`,
    `  Meanwhile ${disk}; it ended with ${residentMB(run.pids.safety).toFixed(1)} MB`,
    `  Trips on other causes: ${otherCauses.join(", ") || "none"}; overloads not timed for that: ${spoiled}`,
    ...table(timings, "small"),
    ...table(timings, "large"),
  ];
}

export async function benchTrip(): Promise<string[]> {
  const lines = [
    `From an overload to the permit coil dropping, on the device's clock; ${UNITS} units, polled every ${pollMs} ms ` +
      `(aim: p99 within 1.25 times the floor)`,
    `A confirmation of ${overloadConfirmMs} ms is ${CONFIRMING_SAMPLES} samples in a row, the last ${CONFIRMING_MS} ms after the first. ` +
      `"Less" takes off those ${CONFIRMING_MS} ms, and ${pollMs} ms more for a doubted sample.`,
  ];
  for (const loaded of [false, true]) {
    const undo: Undo[] = [];
    try {
      lines.push(...(await measure(loaded, undo)));
    } finally {
      for (const step of undo.reverse()) await step();
    }
  }
  return lines;
}
