import { once } from "node:events";
import type { Random } from "../simulators/random.js";
import { type Role, ROLES } from "../src/messages/topics.js";
import { type Demo, until } from "./demo.js";
import { connectAsDisplay } from "./display-station.js";
import type { Crew } from "./soak-crew.js";
import type { Expectation } from "./soak-judge.js";

/** Past the secure level, and within the load cells' range. */
const OVERLOAD_UTILISATION = 1.2;
const STEADY_WIND_MPS = 10;
const CUT_DISPLAYS = 10;

export interface Fault extends Expectation {
  holdS: number;
  /** Starts the fault, and gives the way to end it. */
  begin(demo: Demo, crew: Crew): Promise<() => unknown>;
}

const HARMLESS = { causes: [], mustTrip: false };
const trips = (...causes: string[]): Omit<Expectation, "name"> => ({ causes, mustTrip: true });

function simulated(name: string, holdS: number, expected: Omit<Expectation, "name"> = HARMLESS): Fault {
  const begin: Fault["begin"] = async (demo) => {
    await demo.fault(name);
    return () => demo.fault(name, false);
  };
  return { name, holdS, begin, ...expected };
}

function freeze(role: Role, holdS: number, expected: Omit<Expectation, "name"> = HARMLESS): Fault {
  const begin: Fault["begin"] = async (demo) => {
    const pid = demo.run.pids[role];
    process.kill(pid, "SIGSTOP");
    return () => process.kill(pid, "SIGCONT");
  };
  return { name: `${role} frozen for ${holdS} s`, holdS, begin, ...expected };
}

export function kill(role: Role): Fault {
  const begin: Fault["begin"] = async (demo) => {
    const pid = demo.run.pids[role];
    process.kill(pid, "SIGKILL");
    return () => until(`${role} to start again`, () => demo.run.pids[role] !== pid, 15_000);
  };
  // Safety hears control through the hub, so a slow restart of either is a silence.
  const silences = role === "control" || role === "hub" ? { causes: ["control-lost"], mustTrip: false } : HARMLESS;
  return { name: `${role} killed`, holdS: 8, begin, ...(role === "safety" ? trips("safety-restart") : silences) };
}

const overload: Fault = {
  name: "overload",
  holdS: 2,
  ...trips("overload"),
  async begin(demo) {
    const least = Math.min(...Object.values((await demo.plant()).units).map(({ utilisation }) => utilisation));
    await demo.set({ loadFactor: OVERLOAD_UTILISATION / least });
    return () => demo.set({ loadFactor: 1 });
  },
};

const squall: Fault = {
  name: "squall of 34 m/s",
  holdS: 10,
  ...trips("wind", "overload"),
  async begin(demo) {
    await demo.set({ trueWindMps: 34 });
    return () => demo.set({ trueWindMps: STEADY_WIND_MPS });
  },
};

/** A weld shows only when the relay is told to open. */
const weld: Fault = {
  name: "welded-relay:rotor-2, then a stop order",
  holdS: 4,
  ...trips("stop-order", "output-fault"),
  unit: "rotor-2",
  needs: "output-fault",
  permitHolds: true,
  async begin(demo, crew) {
    await demo.fault("welded-relay:rotor-2");
    crew.order({ command: "stop", unit: "rotor-2" });
    return () => demo.fault("welded-relay:rotor-2", false);
  },
};

const stopOrder: Fault = {
  name: "stop order",
  holdS: 2,
  ...trips("stop-order"),
  async begin(_, crew) {
    crew.order({ command: "stop", unit: "all" });
    return () => {};
  },
};

const cutConnections: Fault = {
  name: `the crew's connection and ${CUT_DISPLAYS} stalled displays cut`,
  holdS: 5,
  ...HARMLESS,
  async begin(demo, crew) {
    const displays = await Promise.all(Array.from({ length: CUT_DISPLAYS }, () => connectAsDisplay(demo.run)));
    for (const { client, socket } of displays) {
      client.on("error", () => {});
      socket.pause();
    }
    return () => {
      crew.cut();
      for (const { socket } of displays) socket.terminate();
      return Promise.all(displays.map(({ socket }) => once(socket, "close")));
    };
  },
};

/** None of these ends a process, so each role lives long enough for a leak to show. */
export const FAULTS: Fault[] = [
  overload,
  squall,
  weld,
  stopOrder,
  cutConnections,
  simulated("emergency-stop", 3, trips("emergency-stop")),
  simulated("black-out", 5, trips("power-lost")),
  simulated("wind-silent", 8, trips("wind-lost")),
  simulated("safety-io-silent", 5, trips("safety-io-lost")),
  simulated("load-cell-cut:rotor-1", 3, { ...trips("load-lost"), unit: "rotor-1" }),
  simulated("load-cell-cut:rotor-3.bearing", 3, { ...trips("load-lost"), unit: "rotor-3" }),
  simulated("anemometer-silent", 10),
  simulated("navigation-silent", 15),
  simulated("drives-silent", 8),
  simulated("device-silent:alarm-io", 8),
  simulated("earth-fault", 8),
  freeze("safety", 0.2),
  freeze("safety", 2, trips("safety-stall")),
  freeze("control", 2),
  freeze("control", 8, trips("control-lost")),
  freeze("hub", 2),
  freeze("hub", 8, trips("control-lost")),
  freeze("monitor", 8),
  freeze("logger", 8),
];

export const KILLS: Fault[] = ROLES.map(kill);

/** Every fault once, in an order that `random` chooses, and then again in another. */
export function* schedule(random: Random): Generator<Fault, never> {
  for (;;) {
    const left = [...FAULTS];
    while (left.length > 0) yield* left.splice(Math.floor(random.uniform() * left.length), 1);
  }
}
