import type { Alarm } from "../messages/payloads.js";
import { isoTime, rounded } from "../messages/values.js";
import type { PortView } from "../roles/monitor-ports.js";
import { RAD_PER_DEG } from "../signals/angles.js";
import { readingOf } from "../signals/reading.js";
import type { Unit, Vessel } from "../vessel/schema.js";
import { loadChannel } from "../vessel/units.js";
import { strainChannels } from "../vessel/wiring.js";
import { fittedChannels } from "./fitted.js";

/** A delta fits one Ethernet frame, unless a single value is longer. */
const VALUES_BYTES = 1200;
/** A cleared notification is sent this often, because a datagram may be lost. */
const CLEARINGS = 5;

export interface PathValue {
  path: string;
  value: unknown;
}

type Conversion = readonly [channel: string, path: string, factor: number, offset?: number];

/** Our true wind is over the ground. Signal K's `speedTrue` and `angleTrueWater` are over the water. */
const SHIP_PATHS: readonly Conversion[] = [
  ["apparentWindSpeedMps", "environment.wind.speedApparent", 1],
  ["apparentWindAngleDeg", "environment.wind.angleApparent", RAD_PER_DEG],
  ["trueWindSpeedMps", "environment.wind.speedOverGround", 1],
  ["trueWindAngleDeg", "environment.wind.angleTrueGround", RAD_PER_DEG],
  ["trueWindDirectionDeg", "environment.wind.directionTrue", RAD_PER_DEG],
  ["airTemperatureC", "environment.outside.temperature", 1, 273.15],
  ["headingTrueDeg", "navigation.headingTrue", RAD_PER_DEG],
  ["courseOverGroundDeg", "navigation.courseOverGroundTrue", RAD_PER_DEG],
  ["speedOverGroundMps", "navigation.speedOverGround", 1],
  ["speedThroughWaterMps", "navigation.speedThroughWater", 1],
  ["rudderAngleDeg", "steering.rudderAngle", RAD_PER_DEG],
  ["apparentWindGustMps", "windPropulsion.gustApparent", 1],
];

const UNIT_PATHS: readonly Conversion[] = [
  ["rpm", "revolutions", 1 / 60],
  ["setPercent", "setting", 0.01],
  ["angleDeg", "angle", RAD_PER_DEG],
  ["tiltDeg", "tilt", RAD_PER_DEG],
  ["tetherM", "tetherLength", 1],
  ["drivePowerKW", "drivePower", 1000],
];

const STATES = { alarm: "alarm", warning: "warn", caution: "alert" } as const;

const unitPath = ({ id }: Unit): string => `windPropulsion.units.${id}`;
const scaled = (value: number | null | undefined, factor: number, offset = 0): number | null =>
  rounded((value ?? NaN) * factor + offset, 6);

function conversions(vessel: Vessel): Conversion[] {
  const ofUnit = (unit: Unit): Conversion[] => [
    ...UNIT_PATHS.map(([name, key, factor]): Conversion => [`${unit.id}.${name}`, `${unitPath(unit)}.${key}`, factor]),
    ...unit.parts.map((part): Conversion => {
      const channel = loadChannel(unit, part);
      return [channel, `${unitPath(unit)}.parts.${part.id}.${channel.endsWith("KNm") ? "moment" : "force"}`, 1000];
    }),
  ];
  const strains = strainChannels(vessel).map((channel): Conversion => {
    return [channel, `windPropulsion.structure.${channel.replace(/Micro$/, "")}`, 1e-6];
  });
  return [...SHIP_PATHS, ...vessel.units.flatMap(ofUnit), ...strains];
}

function unitStates(unit: Unit, { safety, control }: PortView): PathValue[] {
  const [guard, drive] = [safety?.units[unit.id], control?.units[unit.id]];
  return Object.entries({
    safetyState: guard?.state,
    controlState: drive?.state,
    utilisation: guard?.utilisation,
    thrust: scaled(drive?.thrustKN, 1000),
    netPower: scaled(drive?.netPowerKW, 1000),
  }).map(([key, value]) => ({ path: `${unitPath(unit)}.${key}`, value: value ?? null }));
}

/** Gives the vessel's values in SI units. One that is not known is null. */
export function signalKValues(vessel: Vessel): (view: PortView) => PathValue[] {
  const fitted = fittedChannels(vessel);
  const paths = conversions(vessel).filter(([channel]) => fitted.has(channel));
  const angles = Object.entries({ roll: "heelDeg", pitch: "pitchDeg" }).filter(([, channel]) => fitted.has(channel));
  return (view) => {
    const si = (channel: string, factor: number, offset?: number): number | null =>
      scaled(readingOf(view.readings, channel).value, factor, offset);
    const attitude = Object.fromEntries(angles.map(([key, channel]) => [key, si(channel, RAD_PER_DEG)]));
    return [
      ...paths.map(([channel, path, factor, offset]) => ({ path, value: si(channel, factor, offset) })),
      ...(angles.length > 0 ? [{ path: "navigation.attitude", value: attitude }] : []),
      ...vessel.units.flatMap((unit) => unitStates(unit, view)),
    ];
  };
}

function notification({ priority, state, title, text }: Alarm): unknown {
  return {
    state: state === "rectified" ? "normal" : STATES[priority],
    method: state === "unacknowledged" ? ["visual", "sound"] : ["visual"],
    message: text ? `${title}: ${text}` : title,
  };
}

/** Gives every raised alarm, and null for those that have lately gone. */
export function signalKNotifications(): (alarms: readonly Alarm[]) => PathValue[] {
  const clearingsLeft = new Map<string, number>();
  return (alarms) => {
    const raised = new Map(alarms.map((alarm) => [alarm.id, notification(alarm)]));
    for (const id of raised.keys()) clearingsLeft.set(id, CLEARINGS + 1);
    return [...clearingsLeft].map(([id, left]) => {
      if (left > 1) clearingsLeft.set(id, left - 1);
      else clearingsLeft.delete(id);
      return { path: `notifications.windPropulsion.${id.replaceAll("/", ".")}`, value: raised.get(id) ?? null };
    });
  };
}

/** One delta to a line. Without a context, a server takes a delta for its own vessel. */
export function deltaLines(values: readonly PathValue[], wallMs: number): string[] {
  const groups: PathValue[][] = [];
  let room = 0;
  for (const value of values) {
    const bytes = Buffer.byteLength(JSON.stringify(value)) + 1;
    if (bytes > room) {
      groups.push([]);
      room = VALUES_BYTES;
    }
    groups.at(-1)?.push(value);
    room -= bytes;
  }
  const update = { source: { label: "reefline" }, timestamp: isoTime(wallMs) };
  return groups.map((group) => `${JSON.stringify({ updates: [{ ...update, values: group }] })}\r\n`);
}
