import { createShip } from "../../../simulators/ship.js";
import type { ClosedLoop } from "../../replay/closed-loop.js";
import { loadLevels } from "../../vessel/limits.js";
import type { Unit, Vessel } from "../../vessel/schema.js";
import { configurationsOf } from "../../vessel/units.js";
import { type Demand, DEMANDS, faultKind } from "./fault-kinds.js";
import { type Act, type Outcome, sail, type Sign, type Weather } from "./fault-run.js";

export const USUAL_SEED = 1;
/** The first of these in which every unit sails, with no safety action, is the study's wind. */
const WINDS_MPS = [10, 7, 13, 4];
export const GALE_RISE_S = 20;
/** Under a demand, a crew would put these down to the weather, and not look for a fault. */
const OF_A_DEMAND = ["reduced", "high-load", "high-wind", "overload", "load-surge", "wind", "heel"];

/** One run with a fault, against the same run without it. */
export interface Finding {
  fault: string;
  demand: Demand | null;
  outcome: Outcome;
  /** What only the run with the fault showed, in order of time. */
  added: Sign[];
  /** The first of those that does not merely tell of the demand. With none, the fault is undetected. */
  detected: Sign | undefined;
  /** The safety actions that only the run without it took. */
  missing: Sign[];
  reference: Outcome;
}

export interface FaultStudy {
  weather: Weather;
  galeMps: number;
  loadFactor: number;
  references: { demand: Demand | null; outcome: Outcome }[];
  findings: Finding[];
}

export interface StudyOptions {
  seed?: number;
  /** Leaves out the faults that it refuses. */
  only?(fault: string): boolean;
  onProgress?(done: number, total: number): void;
}

/** The loop only stands in for these two, so they freeze by no longer being heard. */
function silence({ peers, nowMs }: ClosedLoop, role: "logger" | "flows"): void {
  Object.defineProperty(peers.heardMs, role, { get: () => nowMs, set: () => undefined });
}

function faultsOf(vessel: Vessel): [string, Act][] {
  const simulated = createShip(vessel, { scenario: "steady" }).faultNames();
  const unheard = vessel.flows?.enabled ? (["logger", "flows"] as const) : (["logger"] as const);
  return [
    ...simulated.map((name): [string, Act] => [name, ({ ship }) => ship.fault(name, true)]),
    ...(["safety", "control", "monitor", "hub"] as const).map((role): [string, Act] => [
      `role-frozen:${role}`,
      ({ frozen }) => (frozen[role] = true),
    ]),
    ...unheard.map((role): [string, Act] => [`role-frozen:${role}`, (loop) => silence(loop, role)]),
  ];
}

function fairWind(vessel: Vessel, seed: number): { weather: Weather; outcome: Outcome } {
  const tried = [];
  for (const trueWindMps of WINDS_MPS) {
    const weather = { seed, trueWindMps };
    const outcome = sail(vessel, weather, () => undefined);
    if (
      outcome.units.every(({ sailedAtStart }) => sailedAtStart) &&
      outcome.signs.every(({ kind }) => kind !== "action")
    )
      return { weather, outcome };
    tried.push({ weather, outcome });
  }
  return tried[0] as (typeof tried)[number];
}

/** The factor on the loads that takes every unit at least halfway from its secure level to its release level. */
function overloadFactor(vessel: Vessel, { units }: Outcome): number {
  const factors = units.map(({ utilisationAtStart }, at) => {
    const { secure, release } = loadLevels(vessel.units[at] as Unit, vessel);
    return (secure + release) / 2 / utilisationAtStart;
  });
  return Math.min(1000, Math.max(1, ...factors));
}

function galeOf(vessel: Vessel): number {
  const limitsMps = vessel.units.flatMap((unit) => configurationsOf(vessel, unit).map(({ maxGustMps }) => maxGustMps));
  return Math.min(100, Math.ceil(1.1 * Math.max(0, ...limitsMps)));
}

/** The signs of one run that the other lacks. */
const beyond = (one: Outcome, other: Outcome): Sign[] =>
  one.signs.filter(({ text, unit }) => !other.signs.some((sign) => sign.text === text && sign.unit === unit));

/** Injects each fault of the simulator, and freezes each role, while the vessel sails. A seed repeats exactly. */
export function studyFaults(vessel: Vessel, { seed = USUAL_SEED, only, onProgress }: StudyOptions = {}): FaultStudy {
  const { weather, outcome: plain } = fairWind(vessel, seed);
  const [galeMps, loadFactor] = [galeOf(vessel), overloadFactor(vessel, plain)];
  const demands: Record<Demand, Act> = {
    "stop order": (loop) => loop.order({ command: "stop", unit: "all" }),
    overload: ({ ship }) => ship.set({ loadFactor }),
    gale: ({ ship }) => ship.plant.conditions.trueWindMps.ramp(galeMps, GALE_RISE_S),
  };
  const references = new Map<Demand | null, Outcome>([[null, plain]]);

  function find(fault: string, inject: Act, demand: Demand | null): Finding {
    const reference = references.get(demand) ?? sail(vessel, weather, demands[demand as Demand]);
    references.set(demand, reference);
    const outcome = sail(vessel, weather, (loop) => {
      inject(loop);
      if (demand) demands[demand](loop);
    });
    const missing = beyond(reference, outcome).filter(({ kind }) => kind === "action");
    const added = beyond(outcome, reference);
    const detected = added.find(({ about = "" }) => !demand || !OF_A_DEMAND.includes(about));
    return { fault, demand, outcome, reference, added, detected, missing };
  }

  const faults = faultsOf(vessel).filter(([name]) => only?.(name) ?? true);
  const findings = faults.flatMap(([fault, inject], at) => {
    const sailing = find(fault, inject, null);
    const tried = faultKind(fault)?.demands ?? (!sailing.detected && !faultKind(fault) ? DEMANDS : []);
    const demanded = vessel.units.length > 0 ? tried.map((demand) => find(fault, inject, demand)) : [];
    onProgress?.(at + 1, faults.length);
    return [sailing, ...demanded];
  });
  return {
    weather,
    galeMps,
    loadFactor,
    references: [...references].map(([demand, outcome]) => ({ demand, outcome })),
    findings,
  };
}
