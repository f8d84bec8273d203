import { type Member, SHAPE_COEFFICIENTS, type Windage } from "../rules/nr206/base-ship/windage.js";
import type { Configuration, Unit, Vessel } from "./schema.js";
import { configurationsOf } from "./units.js";
import type { LoadingCondition, Stability } from "./stability-schema.js";

/** The longest of the units' manuals. It names the configurations of the ship as a whole. */
export function shipConfigurations(vessel: Vessel): Configuration[] {
  const manuals = vessel.units.map((unit) => configurationsOf(vessel, unit));
  return manuals.reduce((longest, manual) => (manual.length > longest.length ? manual : longest), []);
}

/** A unit with fewer configurations stays in its last. */
export function configurationAt(vessel: Vessel, unit: Unit, index: number): Configuration | undefined {
  const configurations = configurationsOf(vessel, unit);
  return configurations[index] ?? configurations.at(-1);
}

/** A rotor or a rigid wing keeps its area at any setting. Reefed sail is not taken to stand any lower. */
function unitMember(unit: Unit, settingPercent: number): Member {
  if (unit.rig === "rotor-sail") {
    const { heightM, diameterM } = unit.rotor;
    const shapeCoefficient = SHAPE_COEFFICIENTS.cylindrical;
    return { areaM2: heightM * diameterM, shapeCoefficient, heightM: unit.baseHeightM + heightM / 2 };
  }
  const shapeCoefficient = SHAPE_COEFFICIENTS.other;
  const share = unit.rig === "rigid-wing" || unit.rig === "suction-wing" ? 1 : settingPercent / 100;
  // A kite pulls at its foot.
  if (unit.rig === "kite") return { areaM2: share * unit.kite.areaM2, shapeCoefficient, heightM: unit.baseHeightM };
  return { areaM2: share * unit.sail.areaM2, shapeCoefficient, heightM: unit.baseHeightM + unit.sail.heightM / 2 };
}

export function workingRig(vessel: Vessel, stability: Stability, index: number): Member[] {
  return (
    stability.configurations[index]?.windage ??
    vessel.units.map((unit) => unitMember(unit, configurationAt(vessel, unit, index)?.settingPercent ?? 100))
  );
}

/** Undefined where the file does not say what stowed sails or wings expose. */
export function stowedRig({ units }: Vessel, { stowedWindage }: Stability): Member[] | undefined {
  if (stowedWindage || units.some((unit) => "sail" in unit)) return stowedWindage;
  return units.filter(({ rig }) => rig === "rotor-sail").map((unit) => unitMember(unit, 0));
}

/** The ship and a rig in one condition. A lighter ship stands higher, and bares a strip of its side. */
export function windageOf(vessel: Vessel, stability: Stability, condition: LoadingCondition, rig: Member[]): Windage {
  const riseM = Math.max(...stability.conditions.map(({ draughtM }) => draughtM)) - condition.draughtM;
  const members = [...stability.windage, ...condition.windage, ...rig].map(({ areaM2, shapeCoefficient, heightM }) => ({
    areaM2,
    shapeCoefficient,
    heightM: heightM + riseM,
  }));
  if (riseM > 0) {
    members.push({
      areaM2: vessel.ship.lengthM * riseM,
      shapeCoefficient: SHAPE_COEFFICIENTS.other,
      heightM: riseM / 2,
    });
  }
  const areaM2 = members.reduce((sum, member) => sum + member.areaM2, 0);
  const centreM = members.reduce((sum, member) => sum + member.areaM2 * member.heightM, 0) / areaM2;
  return { members, leverArmM: centreM + condition.draughtM / 2, displacementT: condition.displacementT };
}
