import { SHIP_OUTPUTS, SHIP_QUANTITIES, UNIT_OUTPUTS, UNIT_QUANTITIES } from "./channels.js";
import type { Device, Owner, Unit, Vessel } from "./schema.js";
import { loadChannel } from "./units.js";

/** One signal of one device. A role's input frame holds its sensors in this order. */
export interface Sensor {
  /** `<device>/<channel>`, with `/<id>` after it where the file gives one. */
  id: string;
  channel: string;
  device: Device;
  staleMs: number;
}

/** Instruments that talk once a second may miss two sentences. */
const TALKER_STALE_MS = 3000;
const POLLED_STALE_MS = 500;

export function devicesOf(vessel: Vessel, owner: Owner): Device[] {
  return vessel.devices.filter((device) => device.owner === owner);
}

export function deviceSensors(device: Device): Sensor[] {
  const usualMs =
    "pollMs" in device ? Math.max(POLLED_STALE_MS, 3 * device.pollMs + device.timeoutMs) : TALKER_STALE_MS;
  return device.signals.map((signal) => ({
    id: `${device.id}/${signal.measures}${signal.id ? `/${signal.id}` : ""}`,
    channel: signal.measures,
    device,
    staleMs: signal.staleMs ?? usualMs,
  }));
}

export function deviceOutputs(device: Device): string[] {
  return "outputs" in device ? device.outputs.map((output) => output.drives) : [];
}

export function sensorsOf(vessel: Vessel, owner: Owner): Sensor[] {
  return devicesOf(vessel, owner).flatMap(deviceSensors);
}

/** What each output of a role drives, in the order of its output frame. */
export function outputsOf(vessel: Vessel, owner: Owner): string[] {
  return devicesOf(vessel, owner).flatMap(deviceOutputs);
}

/** Rigs whose sails are furled, or whose kite is winched in, to secure them. */
const furls = ({ rig }: Unit): boolean => !["rotor-sail", "rigid-wing", "suction-wing"].includes(rig);

/** The sensors by which `safety` knows where a unit stands. */
export function feedbackChannels(unit: Unit): string[] {
  const own = unit.rig === "rotor-sail" ? ["rpm"] : ["setPercent", "angleDeg"];
  const last = unit.rig === "kite" ? ["tetherM"] : unit.tilt ? ["tiltDeg", "deckClear"] : [];
  return [...own, ...last].map((quantity) => `${unit.id}.${quantity}`);
}

/** The outputs that a unit needs, with the role that must own each. */
export function unitOutputOwners(unit: Unit): [string, Owner][] {
  const outputs: (keyof typeof UNIT_OUTPUTS)[] = ["permit", "noReduce"];
  if (unit.automaticRelease) outputs.push("noRelease");
  if (furls(unit)) outputs.push("furl");
  if ("tilt" in unit && unit.tilt) outputs.push("mayTilt");
  outputs.push(...(unit.rig === "rotor-sail" ? (["rpmOrder"] as const) : (["setOrder", "angleOrder"] as const)));
  return outputs.map((output) => [`${unit.id}.${output}`, UNIT_OUTPUTS[output]]);
}

export function strainChannels({ yacht }: Vessel): string[] {
  const places = yacht ? ["keel", "rudder", ...yacht.panels.map(({ id }) => `hull.${id}`)] : [];
  return places.map((place) => `${place}.strainMicro`);
}

/** Every channel that a sensor of this vessel could measure. */
export function channelNames(vessel: Vessel): string[] {
  const ofUnit = (unit: Unit): string[] => [
    ...Object.keys(UNIT_QUANTITIES).map((quantity) => `${unit.id}.${quantity}`),
    ...unit.parts.map((part) => loadChannel(unit, part)),
  ];
  return [...Object.keys(SHIP_QUANTITIES), ...vessel.units.flatMap(ofUnit), ...strainChannels(vessel)];
}

/** Every output that this vessel could have, with the role that must own it. */
export function outputOwners(vessel: Vessel): Map<string, Owner> {
  const ofUnit = (unit: Unit): [string, Owner][] => [...unitOutputOwners(unit), [`${unit.id}.noRelease`, "safety"]];
  return new Map([...Object.entries(SHIP_OUTPUTS), ...vessel.units.flatMap(ofUnit)]);
}

/** The name by which the crew knows a unit, part or device. */
export function nameOf(thing: { id: string; name?: string | undefined }): string {
  return thing.name ?? thing.id;
}

/** The height of the first anemometer, at which wind and its limits are stated. */
export function windReferenceM({ devices }: Vessel): number {
  const first = devices.find(({ signals }) => signals.some(({ measures }) => measures === "apparentWindSpeedMps"));
  return first?.anemometer?.heightM ?? 10;
}
