import { life } from "../rules/fatigue/index.js";
import { bladeStresses } from "../rules/ni663/blade.js";
import { type Verdict, verdictOf } from "../rules/ni663/criteria.js";
import { bladeCheck, boltLoads, boltStress, fatigueDamage, laminateCheck } from "../rules/ni663/index.js";
import { type Resolution, RESOLUTIONS } from "../rules/ni663/loads.js";
import { type Check, type CheckHead, judge, notAssessed, type Work } from "./check.js";
import type { Component } from "./component.js";
import {
  basisOf,
  loadsAt,
  type Rated,
  ratedOf,
  type Section,
  spotsOf,
  strainsAt,
  unnoted,
  worstOf,
} from "./composite-blade.js";
import { bladeGauges } from "./composite-propeller-gauge.js";

type Hub = NonNullable<Rated["hub"]>;
type Criterion = "main" | "combined";

const CRITERIA = ["main", "combined"] as const;
const REQUIRED_RADII = [0.25, 0.6];
const BLADE_CLAUSES = { main: "[2.2.2]", combined: "[2.2.3]" };
const READINGS = { "as-printed": "as printed", exchanged: "with sine and cosine exchanged" };

function head(id: string, title: string, clause: string, unit = ""): CheckHead {
  return { id: `propeller.${id}`, subject: "Propeller", title, clause: `NI663 Sec 6 ${clause}`, unit };
}

const sectionId = (radiusRatio: number): string => `section-${Number((100 * radiusRatio).toPrecision(10))}`;

/** The rule's safety factor against the actual one. */
function factors(
  verdict: Verdict,
  criterion: Criterion,
  where: string,
): { demand: number; capacity: number; note: string } {
  const demand = verdict[`${criterion}Required`];
  const stress = criterion === "main" ? `, ${verdict.mainStress}` : "";
  const note = `Layer ${verdict[`${criterion}Layer`]}${stress}: ${where}.`;
  return { demand, capacity: demand / verdict[`${criterion}Utilisation`], note };
}

function sectionCheck(rated: Rated, section: Section, criterion: Criterion): Check {
  const { radiusRatio, plies } = section;
  const title = `Blade at ${radiusRatio} R: safety factor on ${criterion} stresses`;
  const basis = basisOf(rated);
  return judge(head(`${sectionId(radiusRatio)}.${criterion}`, title, BLADE_CLAUSES[criterion]), (work) => {
    const spot = worstOf(spotsOf(section), (each) => {
      return verdictOf(bladeStresses(each.laminate, strainsAt(unnoted, rated, each)), basis)[`${criterion}Utilisation`];
    });
    const verdict = work(bladeCheck, { plies, ...strainsAt(work, rated, spot), ...basis });
    return factors(verdict, criterion, `${spot.point.name}, torque force ${READINGS[spot.resolution]}`);
  });
}

function missingSections({ sections }: Rated): Check[] {
  return REQUIRED_RADII.filter((radius) => !sections.some(({ radiusRatio }) => radiusRatio === radius)).map((radius) =>
    notAssessed(
      head(sectionId(radius), `Blade at ${radius} R`, "[4.1.1]"),
      `Give a section with radiusRatio ${radius}.`,
    ),
  );
}

function onBolt(work: Work, rated: Rated, hub: Hub, resolution: Resolution): ReturnType<typeof boltLoads> {
  const { bolts, circleDiameterMm } = hub;
  return work(boltLoads, { ...loadsAt(work, rated, hub, resolution), bolts, circleDiameterMm });
}

function boltCheck(rated: Rated): Check {
  const about = head("hub.bolts", "Stress in the blade bolts", "[2.3.2]", "MPa");
  const { hub } = rated;
  if (!hub) return notAssessed(about, "Give propeller.hub, or builtUp: false for a propeller in one piece.");
  const { preloadKN, stressAreaMm2, yieldMPa } = hub;
  const stress = (work: Work, resolution: Resolution): ReturnType<typeof boltStress> =>
    work(boltStress, { ...onBolt(work, rated, hub, resolution), preloadKN, stressAreaMm2, yieldMPa });
  return judge(about, (work) => {
    const resolution = worstOf(RESOLUTIONS, (each) => stress(unnoted, each).vonMisesMPa);
    const { vonMisesMPa, allowableMPa } = stress(work, resolution);
    return { demand: vonMisesMPa, capacity: allowableMPa, note: `Torque force ${READINGS[resolution]}.` };
  });
}

/** A bolt's shear presses on the width of its hole. The flange's axes are not tied to the load, so four directions are tried. */
function bearingCheck(rated: Rated, criterion: Criterion): Check {
  const title = `Bearing of the bolts: safety factor on ${criterion} stresses`;
  const about = head(`hub.bearing.${criterion}`, title, "[2.3.1]");
  const { hub } = rated;
  const plies = hub?.plies;
  if (!hub || !plies) return notAssessed(about, "Give propeller.hub.plies, the laminate on which the bolts bear.");
  return judge(about, (work) => {
    const resolution = worstOf(RESOLUTIONS, (each) => onBolt(unnoted, rated, hub, each).boltShearKN);
    const pressNPerMm = (-1000 * onBolt(work, rated, hub, resolution).boltShearKN) / hub.boltDiameterMm;
    const pressed = (by: Work, angleDeg: number): Verdict => {
      const [c, s] = [Math.cos((angleDeg * Math.PI) / 180), Math.sin((angleDeg * Math.PI) / 180)];
      const forcesNPerMm: [number, number, number] = [pressNPerMm * c * c, pressNPerMm * s * s, pressNPerMm * c * s];
      return by(laminateCheck, { plies, forcesNPerMm, ...basisOf(rated), connection: true });
    };
    const angleDeg = worstOf([0, 45, 90, 135], (each) => pressed(unnoted, each)[`${criterion}Utilisation`]);
    return factors(pressed(work, angleDeg), criterion, `pressed at ${angleDeg} degrees to the flange's x axis`);
  });
}

/** [2.4.2] waives the analysis for a blade that passes statically, so it is made only where the file asks for it. */
function fatigueChecks({ fatigue }: Rated): Check[] {
  if (!fatigue || (!fatigue.loadings && fatigue.safetyFactor === undefined)) return [];
  const about = head("fatigue", "Fatigue damage of the blades", "[6.1.3]");
  const { loadings, safetyFactor, ...curve } = fatigue;
  if (!loadings || safetyFactor === undefined) {
    return [notAssessed(about, "Give both loadings and safetyFactor under propeller.fatigue.")];
  }
  return [
    judge(about, (work) => {
      const lives = loadings.map(({ rangeMPa, cycles }) => ({ cycles, ...work(life, { rangeMPa, ...curve }) }));
      const { damage, allowedDamage } = work(fatigueDamage, { loadings: lives, safetyFactor });
      return { demand: damage, capacity: allowedDamage, note: "The loadings, curve and safety factor are inputs." };
    }),
  ];
}

/** A composite propeller, by the analytical method of NI663 Sec 6. */
export const compositePropeller: Component = {
  checks(vessel) {
    const rated = ratedOf(vessel);
    if (!rated) return [];
    const bolted = rated.builtUp || rated.hub !== undefined;
    return [
      ...rated.sections.flatMap((section) => CRITERIA.map((criterion) => sectionCheck(rated, section, criterion))),
      ...missingSections(rated),
      ...(bolted ? [boltCheck(rated), ...CRITERIA.map((criterion) => bearingCheck(rated, criterion))] : []),
      ...fatigueChecks(rated),
    ];
  },
  gauges(vessel) {
    const rated = ratedOf(vessel);
    return rated ? bladeGauges(rated) : [];
  },
};
