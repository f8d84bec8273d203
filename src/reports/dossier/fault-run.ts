import { type Scenario, SCENARIO_FORMAT } from "../../../simulators/scenario-schema.js";
import { createShip } from "../../../simulators/ship.js";
import type { PlantUnit } from "../../../simulators/unit.js";
import { ClosedLoop, type LoopEvent } from "../../replay/closed-loop.js";
import type { Vessel } from "../../vessel/schema.js";

/** The units deploy and trim for this long before anything is injected. */
export const SETTLE_S = 30;
export const WATCH_S = 120;
/** A run goes on past its watch while a unit is being secured, but no longer than this. */
export const LONGEST_S = 900;
/** It ends before its watch when every unit has been stopped and safe for this long. */
const AT_REST_S = 15;

export interface Weather {
  seed: number;
  trueWindMps: number;
}

/** Something that the crew could see or hear, or that the safety system did. */
export interface Sign {
  kind: "alarm" | "action" | "permit" | "sounder" | "mode";
  /** The alarm's id, the action with its cause, or the mode. */
  text: string;
  /** The kind of alarm, or the cause of an action. */
  about?: string;
  unit: string;
  /** From the end of the settling time. */
  afterS: number;
}

export interface UnitEnd {
  id: string;
  /** What the safety system holds; null while it is frozen. */
  state: string | null;
  firstCause: string | null;
  /** What the simulated rig really does. */
  rig: "sailing" | "safe" | "not safe" | "idle";
  sailedAtStart: boolean;
  utilisationAtStart: number;
  peakUtilisation: number;
  endUtilisation: number;
}

export interface Outcome {
  signs: Sign[];
  units: UnitEnd[];
}

export type Act = (loop: ClosedLoop) => void;

const sails = ({ circuit, rig }: PlantUnit): boolean => circuit.enabled && !circuit.release && rig.working();
const isSafe = ({ id }: PlantUnit, loop: ClosedLoop): boolean => loop.ship.state().units[id]?.safe === true;

function signOf({ type, id, state, unit, action, cause }: LoopEvent): Omit<Sign, "afterS"> | undefined {
  if (type === "alarm" && state !== "normal")
    return { kind: "alarm", text: String(id), about: String(id).split("/")[0], unit: "" };
  if (type === "action" && action !== "none")
    return { kind: "action", text: `${String(action)} (${String(cause)})`, about: String(cause), unit: String(unit) };
  return undefined;
}

class Watch {
  readonly loop: ClosedLoop;
  readonly signs = new Map<string, Sign>();
  readonly peaks: number[];
  private restingS = 0;

  constructor(vessel: Vessel, { seed, trueWindMps }: Weather) {
    const steps = [{ atS: 0, set: { trueWindMps, trueWindAngleDeg: 90, turbulence: 0.03 } }];
    const scenario: Scenario = { format: SCENARIO_FORMAT, durationS: SETTLE_S + LONGEST_S, steps, expect: [] };
    const onEvent = (event: LoopEvent): void => this.note(signOf(event));
    this.loop = new ClosedLoop(vessel, createShip(vessel, { scenario, seed }), { structure: false, onEvent });
    this.peaks = vessel.units.map(() => 0);
    while (this.afterS < 0) this.loop.tick();
  }

  get afterS(): number {
    return this.loop.nowMs / 1000 - SETTLE_S;
  }

  second(): void {
    const { loop, peaks } = this;
    const { units, sounderQuiet } = loop.ship.plant;
    for (const untilMs = loop.nowMs + 1000; loop.nowMs < untilMs;) {
      loop.tick();
      for (let at = 0; at < units.length; at++) {
        const unit = units[at] as PlantUnit;
        peaks[at] = Math.max(peaks[at] as number, unit.utilisation);
        if (loop.frozen.safety && !unit.circuit.enabled)
          this.note({ kind: "permit", text: "permit dropped by the watchdog", unit: unit.id });
      }
      if (loop.frozen.monitor && sounderQuiet.value === 0)
        this.note({ kind: "sounder", text: "the sounder sounds", unit: "" });
    }
    if (loop.peers.control) this.note({ kind: "mode", text: `${loop.peers.control.mode} mode shown`, unit: "" });
  }

  over(): boolean {
    const { loop, afterS } = this;
    const { units } = loop.ship.plant;
    const states = loop.safety.units.map(({ machine }) => machine.state);
    const moving =
      !loop.frozen.safety &&
      loop.safety.units.some(
        ({ machine }) => machine.state === "securing" || (machine.state === "released" && machine.releasedMs > 0),
      );
    const resting =
      !moving && units.length > 0 && !states.includes("armed") && units.every((unit) => isSafe(unit, loop));
    this.restingS = resting ? this.restingS + 1 : 0;
    return this.restingS >= AT_REST_S || afterS >= (moving ? LONGEST_S : WATCH_S);
  }

  private note(sign: Omit<Sign, "afterS"> | undefined): void {
    if (!sign) return;
    const key = `${sign.text} ${sign.unit}`;
    if (!this.signs.has(key)) this.signs.set(key, { ...sign, afterS: this.afterS });
  }
}

/** Sails the vessel in simulated time, does `act` to it, and reports what followed. Nobody answers the alarms. */
export function sail(vessel: Vessel, weather: Weather, act: Act): Outcome {
  const watch = new Watch(vessel, weather);
  const { loop } = watch;
  const { units } = loop.ship.plant;
  const before = units.map((unit) => ({ sailedAtStart: sails(unit), utilisationAtStart: unit.utilisation }));
  act(loop);
  do watch.second();
  while (!watch.over());
  return {
    signs: [...watch.signs.values()],
    units: units.map((unit, at): UnitEnd => {
      const machine = loop.frozen.safety ? undefined : loop.safety.units[at]?.machine;
      const permitted = machine?.state === "armed";
      return {
        id: unit.id,
        state: machine?.state ?? null,
        firstCause: machine?.latch?.first.cause ?? null,
        rig: sails(unit) ? "sailing" : isSafe(unit, loop) ? "safe" : permitted ? "idle" : "not safe",
        ...(before[at] as (typeof before)[number]),
        peakUtilisation: watch.peaks[at] as number,
        endUtilisation: unit.utilisation,
      };
    }),
  };
}
