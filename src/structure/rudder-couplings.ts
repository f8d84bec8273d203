import { requireThat } from "../rules/formula.js";
import {
  adhesiveSafetyFactor,
  boltAllowables,
  circularStockStrains,
  coneCoupling,
  coneTension,
  gluedCouplingFactor,
} from "../rules/ni590/index.js";
import type { Rudder, RudderCone, RudderLaminate } from "../vessel/rudder-schema.js";
import { type Check, judge, notAssessed, type Work } from "./check.js";
import { headingOf, laminateNamed, type Loaded, plyChecks, strainedWall, tubeWall } from "./rudder-laminates.js";
import { boreMm, loadsAt } from "./rudder-sections.js";

/** Checks whose demand is in proportion to the rudder's load, and checks of what mounting leaves behind. */
export interface CouplingChecks {
  loaded: Check[];
  prestressed: Check[];
}

type End = "steering-coupling" | "blade-coupling";
type Coupling = NonNullable<Rudder["steeringCoupling" | "bladeCoupling"]>;

const CONE_CLAUSES = {
  "steering-coupling": { grip: "Sec 1 [6.1.4]", tension: "Sec 1 [6.1.5]" },
  "blade-coupling": { grip: "Sec 1 [6.2.1]", tension: "Sec 1 [6.2.2]" },
};

/** A cone on its stock: the least fit that the rule asks for, and the pressure that the actual push-up gives. */
interface Fit {
  laminate: RudderLaminate;
  loads: ReturnType<typeof loadsAt>;
  stock: { boreMm: number; hoopYoungMPa: number; radialYoungMPa: number; insert: RudderCone["insert"] };
  least: ReturnType<typeof coneCoupling>;
  fittedMPa: number;
}

function fitOf(rudder: Rudder, cone: RudderCone, work: Work): Fit {
  const section = rudder.sections.find(({ id }) => id === cone.section);
  requireThat(section?.shape === "round", `The rudder has no round section "${cone.section}".`);
  const laminate = laminateNamed(rudder, section.laminate);
  const loads = { ...loadsAt(rudder, section), torqueKNm: rudder.design.torqueKNm };
  const { largeMm, smallMm, lengthMm, keyed, friction, bossMm, bossYoungMPa, bossPoisson } = cone;
  const stock = {
    boreMm: boreMm(rudder, section),
    hoopYoungMPa: tubeWall(laminate).eyMPa,
    radialYoungMPa: cone.radialYoungMPa,
    insert: cone.insert,
  };
  const least = work(coneCoupling, {
    ...{ largeMm, smallMm, lengthMm, keyed, friction, bossMm, bossYoungMPa, bossPoisson, ...stock },
    poissonRadialToHoop: cone.poissonRadialToHoop,
    torqueKNm: loads.torqueKNm,
    bendingKNm: loads.bendingKNm,
  });
  return { laminate, loads, stock, least, fittedMPa: (least.pressureMPa * cone.pushUpMm) / least.pushUpMm };
}

/** The stock under the cone: the tension from the push-up as fitted, on top of the design loads. */
function coneWall(rudder: Rudder, cone: RudderCone, work: Work): Loaded {
  const { laminate, loads, stock, least, fittedMPa } = fitOf(rudder, cone, work);
  const { exMPa, gxyMPa } = tubeWall(laminate);
  const tension = work(coneTension, {
    ...stock,
    meanMm: least.meanMm,
    pressureMPa: fittedMPa,
    axialYoungMPa: exMPa,
    poissonRadialToAxial: cone.poissonRadialToAxial,
    poissonHoopToRadial: cone.poissonHoopToRadial,
  });
  const strains = work(circularStockStrains, { outerMm: least.meanMm, innerMm: stock.boreMm, exMPa, gxyMPa, ...loads });
  return strainedWall(laminate, {
    steadyPercent: tension.strainPercent,
    axialPercent: strains.bendingStrainPercent,
    shearPercent: strains.torsionStrainPercent + strains.shearStrainPercent,
  });
}

function coneChecks(rudder: Rudder, end: End, cone: RudderCone): CouplingChecks {
  const { grip, tension } = CONE_CLAUSES[end];
  const pushUp = judge(headingOf(end, grip)("push-up", "Push-up length of the cone", "mm"), (work) => ({
    demand: fitOf(rudder, cone, work).least.pushUpMm,
    capacity: cone.pushUpMm,
    note: "The rule also expects a finite element check of the cone's radial stresses.",
  }));
  const head = headingOf(end, "Sec 2 [5.1.4]")("pressure", "Contact pressure as fitted", "MPa");
  const capacity = cone.allowableMPa;
  const pressure =
    capacity === undefined
      ? notAssessed(head, "Give allowableMPa: NI590 sets no figure.")
      : judge(head, (work) => ({
          demand: fitOf(rudder, cone, work).fittedMPa,
          capacity,
          note: "The limit is an input.",
        }));
  const plies = plyChecks(headingOf(end, tension), "stock", (work) => coneWall(rudder, cone, work));
  return { loaded: [pushUp], prestressed: [pressure, ...plies] };
}

function boltChecks(torqueNmm: number, end: End, bolts: Extract<Coupling, { kind: "bolted" }>): CouplingChecks {
  const head = headingOf(end, "Sec 1 [6.1.2]");
  const steel = { yieldMPa: bolts.yieldMPa, tensileMPa: bolts.tensileMPa };
  const shearMPa = (2 * torqueNmm) / (bolts.circleMm * bolts.count * bolts.shearAreaMm2);
  const shear = judge(head("bolt-shear", "Shear in the bolts from the torque", "MPa"), (work) => ({
    demand: shearMPa,
    capacity: work(boltAllowables, steel).shearMPa,
    note: "The bolts share the torque equally, with no help from friction.",
  }));
  const combined = judge(head("bolt-combined", "Von Mises stress in the bolts", "MPa"), (work) => ({
    demand: Math.sqrt(bolts.tensionMPa ** 2 + 3 * shearMPa ** 2),
    capacity: work(boltAllowables, steel).combinedMPa,
    note: "The bolts' tension is an input.",
  }));
  return { loaded: [shear], prestressed: [combined] };
}

function sleeveCheck(torqueNmm: number, end: End, joint: Extract<Coupling, { kind: "glued" | "laminated" }>): Check {
  const head = headingOf(end, joint.kind === "glued" ? "Sec 1 [6.1.3]" : "Sec 1 [11.1.4]");
  return judge(head("bond", "Shear in the bond from the torque", "MPa"), (work) => {
    const { safetyFactor } =
      joint.kind === "glued"
        ? work(gluedCouplingFactor, { gluing: joint.gluing, ageingFactor: joint.ageingFactor })
        : work(adhesiveSafetyFactor, { element: "blade", process: joint.process });
    return {
      demand: (2 * torqueNmm) / (Math.PI * joint.diameterMm ** 2 * joint.lengthMm),
      capacity: joint.breakingMPa / safetyFactor,
      note: "The mean stress over the bonded cylinder.",
    };
  });
}

export function couplingChecks(rudder: Rudder, end: End): CouplingChecks {
  const key = end === "steering-coupling" ? "steeringCoupling" : "bladeCoupling";
  const coupling = rudder[key];
  const torqueNmm = 1e6 * rudder.design.torqueKNm;
  if (!coupling) {
    const head = headingOf(end, key === "steeringCoupling" ? "Sec 1 [6.1.1]" : "Sec 1 [6.2.1]");
    return { loaded: [notAssessed(head("torque", "Transfer of the torque", ""), `Give ${key}.`)], prestressed: [] };
  }
  if (coupling.kind === "cone") return coneChecks(rudder, end, coupling);
  if (coupling.kind === "bolted") return boltChecks(torqueNmm, end, coupling);
  return { loaded: [sleeveCheck(torqueNmm, end, coupling)], prestressed: [] };
}
