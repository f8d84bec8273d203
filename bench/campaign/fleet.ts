import { stringify } from "yaml";
import { SAIL_TYPES } from "../../simulators/rigs/sail-types.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { isModbus } from "../../src/vessel/device-schema.js";
import { readVessel } from "../../src/vessel/read.js";
import type { SailUnit, Unit, Vessel } from "../../src/vessel/schema.js";

const FURLING_RIGS = [
  "modern-rig",
  "soft-wing",
  "balestron",
  "traditional-rig",
  "free-standing-rig",
  "modern-square-rig",
] as const;

/** An example with every unit but one taken off, and with their wiring. */
function oneUnit(example: string, unitId: string): Vessel {
  const vessel = structuredClone(loadVessel(example).vessel);
  const gone = vessel.units.filter(({ id }) => id !== unitId).map(({ id }) => `${id}.`);
  const kept = (channel: string): boolean => !gone.some((prefix) => channel.startsWith(prefix));
  vessel.units = vessel.units.filter(({ id }) => id === unitId);
  for (const device of vessel.devices) {
    Object.assign(device, { signals: device.signals.filter(({ measures }) => kept(measures)) });
    if (isModbus(device)) device.outputs = device.outputs.filter(({ drives }) => kept(drives));
  }
  return vessel;
}

/** The force coefficient at the stall, which is the most that a rig can be trimmed to. */
function fullCoefficient(rig: SailUnit["rig"]): number {
  const { lift, drag, inducedDrag } = SAIL_TYPES[rig];
  return Math.hypot(lift, drag + inducedDrag * lift * lift);
}

/** A rig without sheets is released by turning, and passes through its greatest lift on the way. */
const TURNING_AREA_SHARE = 0.8;

/** Another rig on the cargo ship's mast, with the area that gives the force for which the mast was designed. */
function rerigged(rig: SailUnit["rig"]): Vessel {
  const vessel = oneUnit("sailing-cargo", "fore");
  const unit = vessel.units[0] as SailUnit;
  const share = SAIL_TYPES[rig].sheeted ? 1 : TURNING_AREA_SHARE;
  unit.sail.areaM2 = Math.round((share * unit.sail.areaM2 * fullCoefficient(unit.rig)) / fullCoefficient(rig));
  unit.rig = rig;
  return vessel;
}

/** Puts the unit on a hinge, wired to spare addresses of the safety I/O module. */
function tilting(vessel: Vessel): Vessel {
  const unit = vessel.units[0] as Unit;
  Object.assign(unit, { tilt: { maxWindMps: 22, maxRollDeg: 10 } });
  const module = vessel.devices.find(({ id }) => id === "safety-io") as { signals: object[]; outputs: object[] };
  module.signals.push(
    { measures: `${unit.id}.deckClear`, table: "discrete", address: 40 },
    { measures: `${unit.id}.tiltDeg`, address: 40, type: "int16", scale: 0.1 },
  );
  module.outputs.push({ drives: `${unit.id}.mayTilt`, address: 40 });
  return vessel;
}

export function vesselYaml(vessel: Vessel): string {
  return stringify(vessel, { aliasDuplicateObjects: false });
}

/** One-unit vessels of all ten rig types, each named after its rig and checked like a user's file. */
export function fleet(): Vessel[] {
  const vessels = [
    oneUnit("rotor-bulker", "rotor-1"),
    oneUnit("wing-coaster", "wing-1"),
    oneUnit("wing-coaster", "suction"),
    ...FURLING_RIGS.map(rerigged),
    oneUnit("kite-tanker", "kite"),
    tilting(oneUnit("rotor-bulker", "rotor-1")),
    tilting(rerigged("soft-wing")),
  ];
  return vessels.map((vessel) => {
    const unit = vessel.units[0] as Unit;
    const id = "tilt" in unit && unit.tilt ? `${unit.rig}-tilting` : unit.rig;
    return readVessel(vesselYaml({ ...vessel, id, name: id }), id);
  });
}
