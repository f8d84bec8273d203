import { requireThat } from "../rules/formula.js";
import { bolt, bondedJoint, filletWeld } from "../rules/nr206/connections.js";
import { sheaveLoad } from "../rules/nr206/loads.js";
import {
  cylinderShell,
  designPressure,
  pistonRod,
  pumpTestPressure,
  slewingRing,
  winchBrake,
} from "../rules/nr206/machinery.js";
import { fittingPermissibleLoad } from "../rules/nr206/permissible.js";
import type { UnitDesign } from "../vessel/design-schema.js";
import { type Check, judge, type Work } from "./check.js";
import { allCases, governing, headsOf, memberLoad, type Rig } from "./rig-loads.js";

/** Leaves the check not assessed where the vessel file lacks the figure. */
function given(value: number | undefined, key: string): number {
  requireThat(value !== undefined, `${key} is not given.`);
  return value;
}

/** As the distance from the middle of the range against half its width, so that one figure covers both ends. */
function within(value: number, least: number, most: number): { demand: number; capacity: number; note: string } {
  const note = `${value} against a range of ${least.toFixed(1)} to ${most.toFixed(1)}; the demand is the distance from its middle.`;
  const capacity = (most - least) / 2;
  return { demand: capacity - Math.min(value - least, most - value), capacity, note };
}

function boltChecks(rig: Rig, joint: UnitDesign["bolts"][number]): Check[] {
  const { diameterMm, grade, pitchMm, bodyMm, preloadKN, torqueDaNm } = joint;
  const head = headsOf(rig.unit, joint, "bolts");
  const boltOf = (work: Work): ReturnType<typeof bolt> => work(bolt, { diameterMm, grade, pitchMm, bodyMm });
  const checks = [
    judge(head("load", "Load on a bolt", "Sec 5 [5.3.1]", "kN"), (work) => {
      const { stressAreaMm2, yieldMPa } = boltOf(work);
      const capacity = Math.min(given(joint.resistanceKN, "resistanceKN"), (stressAreaMm2 * yieldMPa) / 1000);
      return { ...memberLoad(rig, joint, work), capacity };
    }),
  ];
  if (preloadKN !== undefined || torqueDaNm === undefined) {
    checks.push(
      judge(head("preload", "Bolt preload within its range", "Sec 5 [5.3.3]", "kN"), (work) => {
        const { preloadMinKN, preloadMaxKN } = boltOf(work);
        return within(given(preloadKN, "preloadKN or torqueDaNm"), preloadMinKN, preloadMaxKN);
      }),
    );
  }
  if (torqueDaNm === undefined) return checks;
  return [
    ...checks,
    judge(head("torque", "Tightening torque within its range", "Sec 5 [5.3.3]", "daN·m"), (work) => {
      const { torqueMinDaNm, torqueMaxDaNm } = boltOf(work);
      return within(torqueDaNm, torqueMinDaNm, torqueMaxDaNm);
    }),
  ];
}

function weldCheck({ unit }: Rig, weld: UnitDesign["welds"][number]): Check {
  return judge(headsOf(unit, weld, "weld")("throat", "Throat within its range", "Sec 5 [5.2.2]", "mm"), (work) => {
    const { throatMinMm, throatMaxMm } = work(filletWeld, { thinnestPlateMm: weld.thinnestPlateMm });
    return within(weld.throatMm, throatMinMm, throatMaxMm);
  });
}

function bondCheck(rig: Rig, bond: UnitDesign["bonds"][number]): Check {
  const { id, name, share, pretensionKN, slackWhenStowed, areaMm2, ...joint } = bond;
  return judge(
    headsOf(rig.unit, { id, name }, "bond")("shear", "Shear in the bond", "Sec 5 [5.5.2]", "MPa"),
    (work) => {
      const { demand, note } = memberLoad(rig, { id, share, pretensionKN, slackWhenStowed }, work);
      return { demand: (1000 * demand) / areaMm2, capacity: work(bondedJoint, joint).permissibleMPa, note };
    },
  );
}

function fittingCheck(rig: Rig, fitting: UnitDesign["fittings"][number]): Check {
  const { breakingLoadKN, creepSensitive, turnDeg } = fitting;
  return judge(headsOf(rig.unit, fitting, "fitting")("load", "Load on the fitting", "Sec 6 [3.2.1]", "kN"), (work) => {
    const { demand: ropeKN, note } = memberLoad(rig, fitting, work);
    const demand = turnDeg ? work(sheaveLoad, { ropeKN, turnDeg }).loadKN : ropeKN;
    return { demand, capacity: work(fittingPermissibleLoad, { breakingLoadKN, creepSensitive }).permissibleKN, note };
  });
}

function winchChecks(rig: Rig, winch: UnitDesign["winches"][number]): Check[] {
  const head = headsOf(rig.unit, winch, "winch");
  return [
    judge(head("pull", "Rated line pull", "Sec 6 Tab 1", "kN"), (work) => ({
      ...memberLoad(rig, winch, work),
      capacity: winch.ratedPullKN,
    })),
    judge(head("brake", "Brake capacity", "Sec 6 [3.2.3]", "kN"), (work) => ({
      demand: work(winchBrake, { ratedPullKN: winch.ratedPullKN }).minimumBrakeKN,
      capacity: winch.brakeKN,
    })),
  ];
}

function cylinderChecks(rig: Rig, cylinder: UnitDesign["cylinders"][number]): Check[] {
  const { designPressureMPa, boreMm, tensileMPa, yieldMPa, material, weldEfficiency, corrosionMm, reliefMPa } =
    cylinder;
  const shell = { designPressureMPa, boreMm, tensileMPa, yieldMPa, material, weldEfficiency, corrosionMm };
  const head = headsOf(rig.unit, cylinder, "cylinder");
  return [
    judge(head("pressure", "Design pressure", "Sec 7 [4.2.3]", "MPa"), (work) => {
      const { demand, note } = memberLoad(rig, cylinder, work);
      const workingMPa = (4000 * demand) / (Math.PI * boreMm ** 2);
      return { demand: work(designPressure, { workingMPa, reliefMPa }).minimumMPa, capacity: designPressureMPa, note };
    }),
    judge(head("wall", "Shell thickness", "Sec 7 [4.2.4]", "mm"), (work) => ({
      demand: work(cylinderShell, shell).minimumThicknessMm,
      capacity: cylinder.wallMm,
    })),
    judge(head("rod", "Buckling of the piston rod", "Sec 7 [4.2.6]", "kN"), (work) => ({
      ...memberLoad(rig, cylinder, work),
      capacity: work(pistonRod, cylinder.rod).permissibleKN,
    })),
    judge(head("test", "Test pressure", "Sec 7 [4.2.7]", "MPa"), (work) => ({
      demand: work(cylinderShell, shell).testPressureMPa,
      capacity: given(cylinder.testPressureMPa, "testPressureMPa"),
    })),
    judge(head("pump-test", "Test pressure of the pump", "Sec 7 [4.2.7]", "MPa"), (work) => ({
      demand: work(pumpTestPressure, { designPressureMPa }).testPressureMPa,
      capacity: given(cylinder.pumpTestPressureMPa, "pumpTestPressureMPa"),
    })),
  ];
}

function slewingRingChecks(rig: Rig): Check[] {
  const { slewingRing: rating, windCentreM } = rig.design;
  if (!rating) return [];
  const head = headsOf(rig.unit, { id: "slewing-ring", name: "Slewing ring" });
  const needed = (work: Work): ReturnType<typeof slewingRing> =>
    work(slewingRing, {
      momentKNm: governing(rig, allCases(rig), work, ({ forceKN }) => forceKN * windCentreM, windCentreM).demand,
      verticalKN: governing(rig, allCases(rig), work, ({ verticalKN }) => verticalKN).demand,
    });
  return [
    judge(head("moment", "Overturning moment", "Sec 6 [3.2.4]", "kN·m"), (work) => ({
      demand: needed(work).minimumMomentKNm,
      capacity: rating.momentKNm,
    })),
    judge(head("vertical", "Vertical force", "Sec 6 [3.2.4]", "kN"), (work) => ({
      demand: needed(work).minimumVerticalKN,
      capacity: rating.verticalKN,
    })),
  ];
}

/** A unit's connections, operating rigging and hydraulics, by NR206 Sec 5 [5], Sec 6 and Sec 7 [4.2]. */
export function equipmentChecks(rig: Rig): Check[] {
  const { bolts, welds, bonds, fittings, winches, cylinders } = rig.design;
  return [
    ...bolts.flatMap((joint) => boltChecks(rig, joint)),
    ...welds.map((weld) => weldCheck(rig, weld)),
    ...bonds.map((bond) => bondCheck(rig, bond)),
    ...fittings.map((fitting) => fittingCheck(rig, fitting)),
    ...winches.flatMap((winch) => winchChecks(rig, winch)),
    ...cylinders.flatMap((cylinder) => cylinderChecks(rig, cylinder)),
    ...slewingRingChecks(rig),
  ];
}
