import { feathers } from "./causes.js";
import { createBoard } from "../../signals/board.js";
import type { SensorFilter } from "../../signals/sensor.js";
import type { Device, Owner, Vessel } from "../../vessel/schema.js";
import { lineAddress } from "../../vessel/line-schema.js";
import { feedbackChannels, nameOf, type Sensor, sensorsOf } from "../../vessel/wiring.js";
import { loadChannel } from "../../vessel/units.js";
import { figure } from "../quantities.js";
import { type Body, distinct, listOf, listTable, paragraphs } from "./document.js";

export const OWNERS: readonly Owner[] = ["safety", "control", "monitor"];

export type Signal = Device["signals"][number];

/** A sensor with its entry in the vessel file, and the filter that its role builds for it. */
export type FittedSensor = Sensor & { signal: Signal; filter: SensorFilter };

export function fittedSensors(vessel: Vessel): FittedSensor[] {
  return OWNERS.flatMap((owner) => {
    const { filters } = createBoard(vessel, owner);
    const signals = vessel.devices.flatMap((device): Signal[] => (device.owner === owner ? device.signals : []));
    return sensorsOf(vessel, owner).map((sensor, at) => ({
      ...sensor,
      signal: signals[at] as Signal,
      filter: filters[at] as SensorFilter,
    }));
  });
}

export const periodOf = (device: Device): string => ("pollMs" in device ? `${device.pollMs} ms` : "as sent");

function linkOf(device: Device): string {
  return [
    `${"transport" in device ? `${device.transport} ` : ""}${lineAddress(device)}`,
    device.baud !== undefined && `${device.baud} baud`,
    "unitId" in device && `unit ${device.unitId}`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** What the safety system does with no good sensor of a channel, by the id of its cause. */
function causeOnLoss(vessel: Vessel, channel: string): string | undefined {
  const { units } = vessel;
  if (units.length === 0) return undefined;
  if (channel === "apparentWindSpeedMps") return "secure (wind-lost)";
  if (channel === "apparentWindAngleDeg")
    return units.some(feathers) ? "secure or release what feathers (wind-lost)" : "lowest sector limit";
  if (channel === "heelDeg") return "reduce (heel-lost)";
  if (channel === "emergencyStopClosed" || channel === "powerAvailable") return "secure (safety-io-lost)";
  if (units.some((unit) => unit.parts.some((part) => loadChannel(unit, part) === channel))) return "secure (load-lost)";
  if (!units.flatMap(feedbackChannels).includes(channel)) return undefined;
  return channel.endsWith(".deckClear") ? "no tilting" : "secure (position-lost)";
}

export function failState(vessel: Vessel, { channel, device }: Sensor): string {
  const twins = sensorsOf(vessel, device.owner).filter((other) => other.channel === channel).length - 1;
  const action = device.owner === "safety" ? causeOnLoss(vessel, channel) : undefined;
  const alone = action ?? "reads as unknown";
  return twins > 0 ? `the other${twins > 1 ? "s count" : " counts"}; with none left: ${alone}` : alone;
}

function placeOf({ device, channel }: Sensor): string {
  const { anemometer } = device;
  if (anemometer && channel.startsWith("apparentWind"))
    return `${anemometer.heightM} m up, x ${anemometer.xM} m, y ${anemometer.yM} m`;
  return channel.includes(".") ? channel.split(".").slice(0, -1).join(", ") : "not in the file";
}

/** With a true minus sign, which a spreadsheet does not take for the start of a formula. */
const span = (from: number, to: number): string => `${figure(from, 6)} to ${figure(to, 6)}`.replaceAll("-", "−");

/** Of a 4-20 mA transmitter. */
export const loopRange = ({ signal }: FittedSensor): string | undefined =>
  "loop" in signal && signal.loop ? span(signal.loop.at4mA, signal.loop.at20mA) : undefined;

export const rangeOf = ({ filter }: FittedSensor): string => span(filter.min, filter.max);

export function sensorList(vessel: Vessel): Body {
  const sensors = fittedSensors(vessel);
  const devices = listOf(vessel.devices, {
    Device: ({ id }) => id,
    Name: nameOf,
    Owner: ({ owner }) => owner,
    Protocol: ({ protocol }) => protocol,
    Link: linkOf,
    Period: periodOf,
    "Time-out": (device) => ("timeoutMs" in device ? `${device.timeoutMs} ms` : "none"),
  });
  const list = listOf(sensors, {
    Channel: ({ channel, signal }) => (signal.id ? `${channel} (${signal.id})` : channel),
    Device: ({ device }) => device.id,
    Owner: ({ device }) => device.owner,
    Place: placeOf,
    "Measuring range": (sensor) => loopRange(sensor) ?? "see data sheet",
    "Accepted range": rangeOf,
    "Duplicated by": ({ id, channel }) =>
      distinct(
        sensors.filter((other) => other.channel === channel && other.id !== id).map(({ device }) => device.id),
      ).join(", ") || "none",
    "When it fails": (sensor) => failState(vessel, sensor),
  });
  return {
    lead: paragraphs(
      "Every parameter that is monitored, with its sensor. A channel's name ends in its unit. The owner is the " +
        "one role that reads the device. Makes, types, data sheets and the evidence of fitness for the sea are " +
        "still to come from the makers.",
    ),
    sections: [
      { id: "devices", title: "Devices", body: listTable(devices) },
      {
        id: "sensors",
        title: "Sensors",
        body: [
          paragraphs(
            "Places are above the waterline, forward of midships (x) and to starboard (y). A value outside the " +
              "accepted range is a failure. A failed sensor reads as unknown, never as zero, and raises an alarm or a " +
              "warning.",
          ),
          listTable(list, ["Device", "Accepted range"]),
        ],
      },
    ],
    list,
  };
}
