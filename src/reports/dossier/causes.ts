import { type Cause, CAUSES, overridable } from "../../safety/causes.js";
import { unknownInputs } from "../../safety/inputs.js";
import { profileOf } from "../../safety/profiles.js";
import { createSafety, type GuardedUnit } from "../../safety/system.js";
import { CAUSE_NAMES } from "../../safety/wording.js";
import type { Configuration, Unit, Vessel } from "../../vessel/schema.js";
import { figure } from "../quantities.js";
import { seconds } from "../safety-pages.js";
import { byText, distinct } from "./document.js";

/** A cause as it stands on one vessel. */
export interface VesselCause extends Pick<Cause, "id" | "action" | "condition" | "clause"> {
  setting: string;
  confirmed: string;
  overridable: boolean;
  /** The units on which it can arise. */
  units: string[];
}

export const feathers = (unit: Unit): boolean =>
  profileOf(unit).steps.some(({ withoutDirection }) => withoutDirection === "release");

/** Causes that are events, and so have no row in the cause table. */
const EVENTS = [
  { id: "stop-order", action: "secure", clause: "Sec 7 [5.4.6]" },
  { id: "safety-restart", action: "secure", clause: "Sec 7 [5.1.3]" },
  { id: "step-stuck", action: "release", clause: "Sec 7 [5.4.4]" },
  { id: "wind-direction-lost", action: "release", clause: "Sec 7 [2.1.3]" },
] as const;

function arises(id: string, unit: Unit, { leastOilBar, machine }: GuardedUnit): boolean {
  if (id === "hydraulics-low") return leastOilBar !== null;
  if (id === "load-surge") return machine.profile.surgeFrom !== null;
  return id !== "wind-direction-lost" || feathers(unit);
}

/** Asks the row itself for its limit, in each of the unit's configurations. */
function settingOf(cause: Cause, guard: GuardedUnit, configurations: Configuration[], heelLimitDeg: number): string {
  if (cause.id === "hydraulics-low") return `${guard.leastOilBar} bar`;
  const { figures } = cause;
  if (!figures) return "";
  const secureWindMps = (configurations.at(-1) as Configuration).maxGustMps;
  const inputs = { ...unknownInputs(guard.inputs.levels), heelLimitDeg, secureWindMps };
  const limits = distinct(
    configurations.map(
      ({ maxGustMps }) => figures({ ...inputs, windLimitMps: Math.min(secureWindMps, maxGustMps) })[1],
    ),
  );
  if (cause.id === "overload") return `${(100 * (limits[0] as number)).toFixed(1)}% of permissible`;
  return `${limits.map((limit) => figure(limit, 3)).join(" / ")}${cause.id === "wind" ? " m/s" : "°"}`;
}

/** The causes that can arise on a vessel, with the limits of its strictest loading condition. */
export function vesselCauses(vessel: Vessel): VesselCause[] {
  const { units, loading } = createSafety(vessel, {});
  const struck = (id: string): [number, GuardedUnit][] =>
    [...units.entries()].filter(([at, guard]) => arises(id, vessel.units[at] as Unit, guard));
  const rows = CAUSES.map((cause) => ({
    ...cause,
    condition: cause.condition.replace("controlLostMs", seconds(vessel.settings.controlLostMs)),
    setting: byText(
      struck(cause.id).map(([at, guard]) => [
        guard.id,
        settingOf(cause, guard, loading.configurations[at] as Configuration[], loading.heelDeg),
      ]),
    ),
    confirmed: seconds(cause.confirmMs(vessel.settings)),
    overridable: overridable(cause),
  }));
  const events = EVENTS.map((event) => ({
    ...event,
    condition: (CAUSE_NAMES[event.id] as string).replace(/^./, (first) => first.toUpperCase()),
    setting: "",
    confirmed: seconds(0),
    overridable: false,
  }));
  return [...rows, ...events]
    .map((cause) => ({ ...cause, units: struck(cause.id).map(([, { id }]) => id) }))
    .filter((cause) => cause.units.length > 0);
}
