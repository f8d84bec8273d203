import * as dnv from "../rules/dnv0490/index.js";
import type { YachtKeel } from "../vessel/yacht-schema.js";
import { type Check, judge, notAssessed, unrecorded, type Work } from "./check.js";
import type { Gauge } from "./component.js";
import { headsOf, type Hull, whereCovered } from "./yacht-limits.js";

type LoadCase = (typeof dnv.KEEL_LOAD_CASES)[number];
type Place = YachtKeel["sections"][number] | NonNullable<YachtKeel["bolts"]>;
type Stress = ReturnType<typeof dnv.keelSectionStress> & { permissibleMPa: number };

const TITLES: Record<LoadCase, string> = {
  LC1: "Stress under the transverse load (LC1)",
  LC2: "Stress under the vertical load (LC2)",
  LC3: "Stress in grounding (LC3)",
};

function propertiesOf(work: Work, place: Place): ReturnType<typeof dnv.keelBoltGroup> {
  if ("positions" in place)
    return work(dnv.keelBoltGroup, { boltAreaMm2: place.boltAreaMm2, positions: place.positions });
  const { areaMm2, transverseModulusCm3, longitudinalModulusCm3, torsionModulusCm3 } = place;
  return { areaMm2, transverseModulusCm3, longitudinalModulusCm3, torsionModulusCm3 };
}

function stressAt(work: Work, { displacementT }: Hull, keel: YachtKeel, place: Place, loadCase: LoadCase): Stress {
  const keelMassT = loadCase === "LC1" ? (place.massBelowT ?? keel.massT) : keel.massT;
  const loads = work(dnv.keelLoads, { displacementT, keelMassT });
  const atGravity = { belowM: place.gravityBelowM, aheadM: place.gravityAheadM };
  const forces = {
    LC1: { sideKN: loads.transverseKN, ...atGravity },
    LC2: { upKN: loads.verticalKN, ...atGravity },
    LC3: { aftKN: loads.groundingKN, sideKN: loads.groundingSideKN, belowM: place.tipBelowM, aheadM: place.tipAheadM },
  }[loadCase];
  const stress = work(dnv.keelSectionStress, { ...forces, ...propertiesOf(work, place) });
  const part = "positions" in place ? "bolt" : "structure";
  return {
    ...stress,
    permissibleMPa: work(dnv.keelPermissibleStress, { ...place.metal, part, loadCase }).permissibleMPa,
  };
}

export function keelChecks(hull: Hull): Check[] {
  const { keel } = hull;
  const missing = (id: string, subject: string, why: string): Check =>
    notAssessed(headsOf(id, subject)("stress", "Stress", "[3.3.11.2]", "MPa"), why);
  if (!keel) return [missing("keel", "Keel", "The yacht has no keel block.")];
  const checksAt = (id: string, subject: string, place: Place): Check[] =>
    dnv.KEEL_LOAD_CASES.map((loadCase) =>
      judge(headsOf(id, subject)(loadCase.toLowerCase(), TITLES[loadCase], "[3.3.11.2]", "MPa"), (work) => {
        const { equivalentMPa, permissibleMPa } = stressAt(work, hull, keel, place, loadCase);
        return { demand: equivalentMPa, capacity: permissibleMPa };
      }),
    );
  return [
    ...keel.sections.flatMap((section) =>
      checksAt(`keel.${section.id}`, section.name ?? `Keel at ${section.id}`, section),
    ),
    ...(keel.bolts
      ? checksAt("keel-bolts", "Keel bolts", keel.bolts)
      : [missing("keel-bolts", "Keel bolts", "The keel has no bolts block.")]),
  ];
}

/** The gauged stress at which a transverse load brings the first section or bolt to its limit. */
function limitMPa(hull: Hull, keel: YachtKeel, gauged: Place): number {
  const utilisations = [...keel.sections, ...(keel.bolts ? [keel.bolts] : [])].map((place) => {
    const { equivalentMPa, permissibleMPa } = stressAt(unrecorded, hull, keel, place, "LC1");
    return equivalentMPa / permissibleMPa;
  });
  return stressAt(unrecorded, hull, keel, gauged, "LC1").normalMPa / Math.max(...utilisations);
}

export function keelGauges(hull: Hull): Gauge[] {
  const { keel } = hull;
  const gauged = keel?.sections[0];
  if (!keel || !gauged) return [];
  const stressMPa = ([strainMicro = NaN]: readonly number[]): number => (keel.modulusMPa * strainMicro) / 1e6;
  return whereCovered(() => limitMPa(hull, keel, gauged)).map((limit) => ({
    id: "keel",
    name: "Keel",
    group: "keel",
    clause: "DNV-ST-0490 [3.3.11.2]",
    channels: ["keel.strainMicro"],
    utilisation: (values) => Math.abs(stressMPa(values)) / limit,
    ...(keel.fatigue && { fatigue: { stressMPa, curve: keel.fatigue } }),
  }));
}
