import { adhesiveSafetyFactor } from "../rules/ni590/index.js";
import type { Rudder } from "../vessel/rudder-schema.js";
import { type Check, judge, notAssessed, unrecorded } from "./check.js";
import type { Component, Gauge } from "./component.js";
import { type CouplingChecks, couplingChecks } from "./rudder-couplings.js";
import { ELEMENT_CLAUSE, finiteElementChecks, headingOf, panelChecks, tubeWall } from "./rudder-laminates.js";
import { mainWall, sectionChecks } from "./rudder-sections.js";

/** Far beyond any ship. It keeps the square of a wild reading finite. */
const MOST_SPEED_MPS = 1000;

function bearingChecks({ design }: Rudder, bearing: Rudder["bearings"][number]): Check[] {
  const { id, share, linerMm, lengthMm, allowableMPa, slope } = bearing;
  const pressure = headingOf(id, "Sec 1 [7.1.1]")("pressure", "Mean pressure of the liner on the bearing", "MPa");
  const edge = headingOf(id, "Sec 1 [5.2.2]")("slope", "Slope of the stock in the bearing", "deg");
  const meanMPa = (1000 * design.forceKN * share) / (linerMm * lengthMm);
  return [
    allowableMPa === undefined
      ? notAssessed(pressure, "Give allowableMPa: NI590 leaves it to NR467.")
      : judge(pressure, () => ({ demand: meanMPa, capacity: allowableMPa, note: "The limit is an input." })),
    slope === undefined
      ? notAssessed(edge, "Give slope: NI590 has neither a formula nor a limit for it.")
      : judge(edge, () => ({ demand: slope.designDeg, capacity: slope.allowableDeg, note: "Both are inputs." })),
  ];
}

function bondCheck({ id, element, process, shearMPa, breakingMPa }: Rudder["bonds"][number]): Check {
  return judge(headingOf(id, "Sec 1 [11.1.4]")("bond", "Shear in the adhesive joint", "MPa"), (work) => ({
    demand: shearMPa,
    capacity: breakingMPa / work(adhesiveSafetyFactor, { element, process }).safetyFactor,
    note: "The stress is an input.",
  }));
}

/** Every rudder has a stock, a blade and bearings, so leaving one out must not read as a pass. */
function undescribed({ sections, panels, finiteElements, bearings }: Rudder): Check[] {
  const described = [...sections, ...panels, ...finiteElements].map(({ element }) => element);
  const missing = (["stock", "blade"] as const)
    .filter((element) => !described.includes(element))
    .map((element) => headingOf(element, ELEMENT_CLAUSE[element])("strength", `Strength of the ${element}`, ""));
  if (bearings.length === 0) missing.push(headingOf("bearings", "Sec 1 [7.1.1]")("liners", "Liners and bearings", ""));
  return missing.map((head) => notAssessed(head, "The vessel file does not describe this part."));
}

function checksOf(rudder: Rudder): CouplingChecks {
  const couplings = [couplingChecks(rudder, "steering-coupling"), couplingChecks(rudder, "blade-coupling")];
  return {
    loaded: [
      ...rudder.sections.flatMap((section) => sectionChecks(rudder, section)),
      ...rudder.panels.flatMap((panel) => panelChecks(rudder, panel)),
      ...rudder.finiteElements.flatMap((run) => finiteElementChecks(rudder, run)),
      ...rudder.bearings.flatMap((bearing) => bearingChecks(rudder, bearing)),
      ...rudder.bonds.map(bondCheck),
      ...couplings.flatMap(({ loaded }) => loaded),
      ...undescribed(rudder),
    ],
    prestressed: couplings.flatMap(({ prestressed }) => prestressed),
  };
}

const sine = (angleDeg: number): number => Math.sin((Math.max(-90, Math.min(90, angleDeg)) * Math.PI) / 180);

/** The signed load, over the design load. */
function loadShare({ design }: Rudder, [speedMps = NaN, angleDeg = NaN]: readonly number[]): number {
  const designMps = speedMps < 0 ? (design.asternSpeedMps ?? design.speedMps) : design.speedMps;
  const speedShare = Math.min(Math.abs(speedMps), MOST_SPEED_MPS) / designMps;
  return (Math.sign(speedMps) * speedShare ** 2 * sine(angleDeg)) / sine(design.angleDeg);
}

/** The greatest mean axial stress in any section's wall, under the design loads. */
function designStressMPa(rudder: Rudder): number {
  const stresses = rudder.sections.flatMap((section) => {
    const { laminate, cases } = mainWall(rudder, section, unrecorded);
    const { thicknessMm } = tubeWall(laminate);
    return cases.map(({ forcesNPerMm = [0] }) => forcesNPerMm[0] / thicknessMm);
  });
  return Math.max(...stresses);
}

function gaugesOf(rudder: Rudder): Gauge[] {
  const { loaded } = checksOf(rudder);
  // A gauge that left out a laminate which cannot be worked would read too low.
  if (loaded.some(({ id, status }) => id.endsWith(".main-stress") && status === "not-assessed")) return [];
  const governing = loaded.reduce((a, b) => ((b.utilisation ?? 0) > (a.utilisation ?? 0) ? b : a));
  const atDesign = governing.utilisation ?? 0;
  const stressMPa = designStressMPa(rudder);
  const curve = rudder.fatigue;
  return [
    {
      id: "rudder",
      name: "Rudder",
      group: "rudder",
      clause: governing.clause,
      channels: ["speedThroughWaterMps", "rudderAngleDeg"],
      utilisation: (values) => atDesign * Math.abs(loadShare(rudder, values)),
      ...(curve && { fatigue: { curve, stressMPa: (values) => stressMPa * loadShare(rudder, values) } }),
    },
  ];
}

/** A rudder in composite materials, by NI590. */
export const compositeRudder: Component = {
  checks({ rudder }) {
    if (!rudder) return [];
    const { loaded, prestressed } = checksOf(rudder);
    return [...loaded, ...prestressed];
  },
  gauges: ({ rudder }) => (rudder ? gaugesOf(rudder) : []),
};
