import { busProblems } from "./bus-problems.js";
import { repeats } from "./consistency.js";
import { isModbus } from "./device-schema.js";
import { partLimit } from "./limits.js";
import { nmea2000Problems } from "./nmea2000-schema.js";
import { WORDS } from "./modbus-groups.js";
import { panelProblems } from "./panel-wiring.js";
import { type Problem, suggestion } from "./problems.js";
import type { Device, ModbusDevice, Vessel } from "./schema.js";
import { loadChannel } from "./units.js";
import {
  channelNames,
  deviceOutputs,
  deviceSensors,
  feedbackChannels,
  outputOwners,
  outputsOf,
  sensorsOf,
  unitOutputOwners,
} from "./wiring.js";

type Path = Problem["path"];

const SHIP_SAFETY_CHANNELS = ["apparentWindSpeedMps", "heelDeg", "emergencyStopClosed", "powerAvailable"];

function* signalProblems(device: Device, vessel: Vessel, path: Path): Generator<Problem> {
  const known = channelNames(vessel);
  const sensors = deviceSensors(device);
  for (const [index, { channel }] of sensors.entries()) {
    const place = [...path, "signals", index, "measures"];
    const other = vessel.devices.find(({ signals }) => signals.some(({ measures }) => measures === channel));
    if (!known.includes(channel)) {
      yield { path: place, message: `"${channel}" is not a channel of this vessel. ${suggestion(channel, known)}` };
    } else if (other && other.owner !== device.owner) {
      const message = `"${channel}" is also read by ${other.owner}, on ${other.id}. Sensors that vote need one owner.`;
      yield { path: place, message };
    } else if (channel === "apparentWindSpeedMps" && !device.anemometer) {
      yield { path: place, message: "needs the sensor's place. Add anemometer: { heightM: ... } to the device." };
    }
  }
  yield* repeats(
    sensors,
    ({ id }) => id,
    (_, index) => ({
      path: [...path, "signals", index, "measures"],
      message: "is measured twice by this device. Give each of the two an id.",
    }),
  );
}

function* outputProblems(device: Device, vessel: Vessel, path: Path): Generator<Problem> {
  const owners = outputOwners(vessel);
  for (const [index, output] of deviceOutputs(device).entries()) {
    const place = [...path, "outputs", index, "drives"];
    const owner = owners.get(output);
    if (!owner) {
      yield { path: place, message: `"${output}" is not an output. ${suggestion(output, [...owners.keys()])}` };
    } else if (owner !== device.owner) {
      yield { path: place, message: `"${output}" is driven by ${owner}. Move it to a device that ${owner} owns.` };
    }
  }
  const outputs = deviceOutputs(device);
  if (device.owner === "safety" && outputs.length > 0 && !outputs.includes("heartbeat")) {
    const message = "has safety outputs but no heartbeat, so nothing drops them if safety dies. Add drives: heartbeat.";
    yield { path: [...path, "outputs"], message };
  }
}

function* registerProblems(device: ModbusDevice, vessel: Vessel, path: Path): Generator<Problem> {
  const taken = new Map<string, string>();
  for (const [index, output] of device.outputs.entries()) {
    const words = output.table === "coil" ? 1 : WORDS[output.type];
    const cells = Array.from({ length: words }, (_, word) => `${output.table} ${output.address + word}`);
    const clash = cells.find((cell) => taken.has(cell));
    if (clash) {
      const message = `${clash} already drives ${taken.get(clash)}. Give each output its own address.`;
      yield { path: [...path, "outputs", index, "address"], message };
    }
    for (const cell of cells) taken.set(cell, output.drives);
  }
  const parts = vessel.units.flatMap((unit) => unit.parts.map((part) => partLimit(unit, part)));
  for (const [index, { loop, measures, address, type, table }] of device.signals.entries()) {
    const place = [...path, "signals", index];
    if (["input", "holding"].includes(table) && address + WORDS[type] > 65536) {
      yield { path: [...place, "address"], message: `leaves no room for a ${type}. Addresses end at 65535.` };
    }
    if (!loop) continue;
    const needed = parts.find(({ channel }) => channel === measures)?.permissible ?? 0;
    if (loop.at4mA === loop.at20mA) {
      yield { path: [...place, "loop"], message: "has no range. Give at4mA and at20mA different values." };
    } else if (Math.max(Math.abs(loop.at4mA), Math.abs(loop.at20mA)) < needed) {
      const message = `ends below the part's permissible load of ${needed.toFixed(0)}, so an overload could not be seen. Fit a transmitter with a wider range.`;
      yield { path: [...place, "loop"], message };
    }
  }
}

/** What `safety` and `control` cannot work without. */
function* missingProblems(vessel: Vessel): Generator<Problem> {
  if (vessel.units.length === 0) return;
  const measured = new Set(sensorsOf(vessel, "safety").map(({ channel }) => channel));
  const needsSensor = (channel: string, path: Path): Problem => ({
    path,
    message: `safety needs a sensor for ${channel}. Add it to the signals of a device whose owner is safety.`,
  });
  for (const channel of SHIP_SAFETY_CHANNELS) if (!measured.has(channel)) yield needsSensor(channel, ["devices"]);
  for (const [index, unit] of vessel.units.entries()) {
    const path = ["units", index, "id"];
    const feedback = [...feedbackChannels(unit), ...(unit.rig === "rotor-sail" ? [] : ["apparentWindAngleDeg"])];
    for (const channel of feedback) if (!measured.has(channel)) yield needsSensor(channel, path);
    const loads = unit.parts.map((part) => loadChannel(unit, part));
    if (!loads.some((channel) => measured.has(channel))) yield needsSensor(loads.join(" or "), path);
    for (const [output, owner] of unitOutputOwners(unit)) {
      if (outputsOf(vessel, owner).includes(output)) continue;
      yield { path, message: `nothing drives ${output}. Add it to the outputs of a device of ${owner}.` };
    }
  }
}

function* engineProblems({ engine, devices }: Vessel): Generator<Problem> {
  const channels = devices.flatMap(deviceSensors).map(({ channel }) => channel);
  if (!devices.flatMap(deviceOutputs).includes("engineEasePercent")) return;
  if (!engine)
    yield {
      path: ["devices"],
      message: "drive engineEasePercent, but there is no engine. Add engine: { ratedKW: ... }.",
    };
  for (const channel of ["engineLoadPercent", "telegraphOrder"]) {
    if (channels.includes(channel)) continue;
    yield { path: ["devices"], message: `power sharing needs a sensor for ${channel}. Add it to a device's signals.` };
  }
}

/** What is wrong in how sensors and outputs are given to channels and roles. */
export function* wiringProblems(vessel: Vessel): Generator<Problem> {
  for (const [index, device] of vessel.devices.entries()) {
    yield* signalProblems(device, vessel, ["devices", index]);
    yield* outputProblems(device, vessel, ["devices", index]);
    if (device.protocol === "nmea2000") yield* nmea2000Problems(device, ["devices", index]);
    yield* panelProblems(device, ["devices", index]);
    if (isModbus(device)) yield* registerProblems(device, vessel, ["devices", index]);
  }
  yield* busProblems(vessel);
  yield* missingProblems(vessel);
  yield* engineProblems(vessel);
}
