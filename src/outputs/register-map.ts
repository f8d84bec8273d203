import type { Alarm, ControlUnit, SafetyUnit } from "../messages/payloads.js";
import type { PortView } from "../roles/monitor-ports.js";
import { readingOf } from "../signals/reading.js";
import type { Unit, Vessel } from "../vessel/schema.js";
import { loadChannel } from "../vessel/units.js";
import { nameOf, strainChannels } from "../vessel/wiring.js";
import { fittedChannels } from "./fitted.js";

/**
 * Other makers' systems are programmed against these addresses and codes. Every block has room to spare and every
 * list below only grows at its end: nothing is moved, taken out or given another meaning.
 */
const SHIP_VALUES_AT = 100;
const STRAINS_AT = 500;
export const UNIT_BLOCK = 1000;
const UNIT_VALUES_AT = 100;
const PARTS_AT = 200;
const PART_BLOCK = 10;

export interface Register {
  /** As sent on the wire, counted from 0. */
  address: number;
  type: "uint16" | "float32";
  id: string;
  unit: string;
  description: string;
  /** What each number means, counted from 1, so that a client's empty variable is no state. */
  codes?: readonly string[];
  /** NaN where it is not known. */
  read(view: PortView, heartbeat: number): number;
}

type Measurement = readonly [quantity: string, unit: string, description: string];

const SHIP_VALUES: readonly Measurement[] = [
  ["apparentWindSpeedMps", "m/s", "Apparent wind speed"],
  ["apparentWindAngleDeg", "deg", "Apparent wind angle, negative to port"],
  ["apparentWindGustMps", "m/s", "Apparent gust, over 3 s"],
  ["apparentWindMeanMps", "m/s", "Apparent mean wind, over 10 min"],
  ["trueWindSpeedMps", "m/s", "Wind speed over the ground"],
  ["trueWindAngleDeg", "deg", "True wind angle, negative to port"],
  ["trueWindDirectionDeg", "deg", "True wind direction, from north"],
  ["heelDeg", "deg", "Heel, positive to starboard"],
  ["pitchDeg", "deg", "Pitch, positive bow up"],
  ["headingTrueDeg", "deg", "True heading"],
  ["courseOverGroundDeg", "deg", "Course over the ground"],
  ["speedOverGroundMps", "m/s", "Speed over the ground"],
  ["speedThroughWaterMps", "m/s", "Speed through the water"],
  ["hydraulicPressureBar", "bar", "Hydraulic pressure"],
  ["oilLevelPercent", "%", "Oil level"],
  ["oilTemperatureC", "degC", "Oil temperature"],
  ["airPressureBar", "bar", "Air pressure"],
  ["supplyVoltageV", "V", "Supply voltage"],
  ["instrumentVoltageV", "V", "Instrument voltage"],
  ["insulationKOhm", "kOhm", "Insulation resistance"],
  ["airTemperatureC", "degC", "Air temperature"],
];

const UNIT_VALUES: readonly Measurement[] = [
  ["rpm", "rpm", "speed"],
  ["setPercent", "%", "setting"],
  ["angleDeg", "deg", "angle"],
  ["tiltDeg", "deg", "tilt, 0 upright"],
  ["tetherM", "m", "tether paid out"],
  ["drivePowerKW", "kW", "drive power"],
  ["vibrationMmps", "mm/s", "vibration"],
  ["bearingTemperatureC", "degC", "bearing temperature"],
];

const LAMPS = ["normal", "failure"];
const MODES = ["automatic", "remote", "local"];
const OPERATIONS = ["sea", "manoeuvring", "harbour"];
const PRIORITIES = ["none", "caution", "warning", "alarm"];
const SAFETY_STATES = ["starting", "armed", "securing", "secured", "released", "failed"];
const ACTIONS = ["none", "reduce", "secure", "release"];
const PERMITS = ["withdrawn", "given"];
const CONTROL_STATES = ["stowed", "standby", "running", "stowing"];
// prettier-ignore
const FIRST_CAUSES = [
  "none", "other", "wind", "overload", "heel", "wind-lost", "load-lost", "power-lost", "control-lost",
  "emergency-stop", "stop-order", "safety-restart", "safety-stall", "hydraulics-low", "no-response", "load-surge",
  "safety-io-lost", "output-fault", "position-lost", "heel-lost",
];

type Read<T> = (view: PortView) => T | null | undefined;

function code(address: number, id: string, description: string, codes: string[], word: Read<string>): Register {
  const read = (view: PortView): number => codes.indexOf(word(view) ?? "") + 1 || NaN;
  return { address, type: "uint16", id, unit: "", description, codes, read };
}

function count(address: number, id: string, description: string, read: Register["read"]): Register {
  return { address, type: "uint16", id, unit: "", description, read };
}

function float(address: number, id: string, unit: string, description: string, value: Read<number>): Register {
  return { address, type: "float32", id, unit, description, read: (view) => value(view) ?? NaN };
}

function measured(address: number, [channel, unit, description]: Measurement): Register {
  return float(address, channel, unit, description, ({ readings }) => readingOf(readings, channel).value);
}

const standing = ({ state }: Alarm): boolean => state !== "rectified";
const unanswered = ({ state }: Alarm): boolean => state !== "acknowledged" && state !== "active";

function worstPriority(alarms: readonly Alarm[]): string | undefined {
  return PRIORITIES[Math.max(0, ...alarms.filter(standing).map(({ priority }) => PRIORITIES.indexOf(priority)))];
}

function systemRegisters(): Register[] {
  const counted = (priority: Alarm["priority"]): Register["read"] => {
    return ({ alarms }) => alarms.filter((alarm) => standing(alarm) && alarm.priority === priority).length;
  };
  return [
    count(0, "heartbeat", "Counts up five times a second, from 1 to 65534 and round again", (_, beat) => beat),
    code(1, "worstAlert", "The worst standing alert", PRIORITIES, ({ alarms }) => worstPriority(alarms)),
    count(2, "alarms", "Standing alarms", counted("alarm")),
    count(3, "warnings", "Standing warnings", counted("warning")),
    count(4, "cautions", "Standing cautions", counted("caution")),
    count(5, "unacknowledged", "Alerts not acknowledged", ({ alarms }) => alarms.filter(unanswered).length),
    code(6, "controlIndicator", "Control system indicator", LAMPS, ({ indicators }) => indicators.control),
    code(7, "powerIndicator", "Power supply indicator", LAMPS, ({ indicators }) => indicators.power),
    code(8, "stabilityIndicator", "Stability indicator", LAMPS, ({ indicators }) => indicators.stability),
    code(9, "mode", "Control mode", MODES, ({ control }) => control?.mode),
    code(10, "operation", "Operation", OPERATIONS, ({ control }) => control?.operation),
    float(50, "heelLimitDeg", "deg", "Heel limit", ({ safety }) => safety?.heelLimitDeg),
    float(52, "engineEasePercent", "%", "Engine load taken off", ({ control }) => control?.engineEasePercent),
  ];
}

function firstCause(guard: SafetyUnit | undefined): string | undefined {
  const cause = guard && (guard.firstCause ?? "none");
  return cause && (FIRST_CAUSES.includes(cause) ? cause : "other");
}

const percent = (share: number | null | undefined): number => 100 * (share ?? NaN);

/** Addresses count from the start of the unit's block, and ids and descriptions leave out the unit. */
function unitStates({ id }: Unit): Register[] {
  const guard = ({ safety }: PortView): SafetyUnit | undefined => safety?.units[id];
  const drive = ({ control }: PortView): ControlUnit | undefined => control?.units[id];
  const permit = (view: PortView): string | undefined => PERMITS[Number(guard(view)?.permit)];
  return [
    code(0, "safetyState", "safety state", SAFETY_STATES, (view) => guard(view)?.state),
    code(1, "action", "safety action", ACTIONS, (view) => guard(view)?.action),
    code(2, "permit", "permit to run", PERMITS, permit),
    code(3, "firstCause", "first cause of the trip", FIRST_CAUSES, (view) => firstCause(guard(view))),
    code(4, "controlState", "control state", CONTROL_STATES, (view) => drive(view)?.state),
    code(5, "worstAlert", "worst standing alert of this unit alone", PRIORITIES, ({ alarms }) =>
      worstPriority(alarms.filter(({ unit }) => unit === id)),
    ),
    float(50, "utilisationPercent", "%", "use of the most loaded part", (view) => percent(guard(view)?.utilisation)),
    float(52, "windLimitMps", "m/s", "gust limit of the configuration", (view) => guard(view)?.windLimitMps),
    float(54, "thrustKN", "kN", "estimated thrust", (view) => drive(view)?.thrustKN),
    float(56, "netPowerKW", "kW", "estimated net power saved", (view) => drive(view)?.netPowerKW),
  ];
}

function unitRegisters(unit: Unit, base: number, fitted: Set<string>): Register[] {
  const name = nameOf(unit);
  const states = unitStates(unit).map((register) => ({
    ...register,
    address: base + register.address,
    id: `${unit.id}.${register.id}`,
    description: `${name}: ${register.description}`,
  }));
  const values = UNIT_VALUES.map(([quantity, measure, description], at) =>
    measured(base + UNIT_VALUES_AT + 2 * at, [`${unit.id}.${quantity}`, measure, `${name}: ${description}`]),
  );
  const parts = unit.parts.flatMap((part, at) => {
    const address = base + PARTS_AT + PART_BLOCK * at;
    const [channel, title] = [loadChannel(unit, part), `${name}: ${nameOf(part)}`];
    return [
      measured(address, [channel, channel.endsWith("KNm") ? "kNm" : "kN", `${title}, load`]),
      float(address + 2, `${unit.id}.${part.id}.utilisationPercent`, "%", `${title}, use`, ({ safety }) =>
        percent(safety?.units[unit.id]?.parts[part.id]),
      ),
    ];
  });
  return [...states, ...values.filter(({ id }) => fitted.has(id)), ...parts];
}

/** By address. What the vessel has no sensor for is left out, and its address stays free. */
export function registerMap(vessel: Vessel): Register[] {
  const fitted = fittedChannels(vessel);
  const values = SHIP_VALUES.map((value, at) => measured(SHIP_VALUES_AT + 2 * at, value));
  const strains = strainChannels(vessel)
    .map((channel, at) => measured(STRAINS_AT + 2 * at, [channel, "um/m", "Strain"]))
    .filter(({ address }) => address < UNIT_BLOCK);
  return [
    ...systemRegisters(),
    ...[...values, ...strains].filter(({ id }) => fitted.has(id)),
    ...vessel.units.flatMap((unit, at) => unitRegisters(unit, UNIT_BLOCK * (at + 1), fitted)),
  ];
}
