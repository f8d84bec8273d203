import { example } from "./sailing.js";

/** An example with its first unit made another rig type that is wired alike. */
export function withRig(rig) {
  const name = {
    "rotor-sail": "rotor-bulker",
    "rigid-wing": "wing-coaster",
    "suction-wing": "wing-coaster",
    kite: "kite-tanker",
  }[rig];
  const vessel = example(name ?? "sailing-cargo");
  const unit = vessel.units.find((each) => each.rig === rig) ?? Object.assign(vessel.units[0], { rig });
  return { vessel, id: unit.id };
}
