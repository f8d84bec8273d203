import { requireThat } from "../rules/formula.js";
import { type Laminate, laminateOf } from "../rules/laminate/index.js";
import type { SurfaceStrains } from "../rules/ni663/blade.js";
import type { Basis } from "../rules/ni663/criteria.js";
import { bladeLoads, sectionLoads, sectionStrains } from "../rules/ni663/index.js";
import { type Resolution, RESOLUTIONS } from "../rules/ni663/loads.js";
import type { CompositePropeller } from "../vessel/composite-propeller-schema.js";
import type { Vessel } from "../vessel/schema.js";
import type { Work } from "./check.js";

/** A composite propeller, with the speed at its rating settled. */
export type Rated = CompositePropeller & { speedMps: number };
export type Section = Rated["sections"][number];
export type Place = Pick<Section, "radiusRatio" | "pitchAngleDeg" | "leverUMm" | "leverVMm" | "loadOffsetMm">;

/** One point of a section, under one reading of the torque force. */
export interface Spot {
  section: Section;
  laminate: Laminate;
  point: Section["points"][number];
  resolution: Resolution;
}

/** Calls a formula without noting it for the report. */
export const unnoted: Work = (formula, inputs) => formula(inputs);

export function ratedOf({ propeller, ship }: Vessel): Rated | undefined {
  if (propeller?.kind !== "composite") return undefined;
  return { ...propeller, speedMps: propeller.speedMps ?? ship.serviceSpeedMps };
}

export function basisOf({ process, matStressFactor }: Rated): Basis {
  return { design: "basic", process, ...(matStressFactor !== undefined && { matStressFactor }) };
}

export function spotsOf(section: Section): Spot[] {
  // The two sides of a blade hold each other flat.
  const laminate = laminateOf(section.plies, { uncoupled: true });
  const across = section.points.map(({ vMm }) => vMm);
  const depthMm = Math.max(...across) - Math.min(...across);
  requireThat(
    laminate.thicknessMm <= depthMm,
    `The plies are ${laminate.thicknessMm.toFixed(1)} mm thick, but the section's points span only ${depthMm.toFixed(1)} mm.`,
  );
  return section.points.flatMap((point) => RESOLUTIONS.map((resolution) => ({ section, laminate, point, resolution })));
}

export function loadsAt(
  work: Work,
  rated: Rated,
  place: Place,
  resolution: Resolution,
): ReturnType<typeof sectionLoads> {
  const { powerKW, rpm, diameterM, speedMps, efficiency, blades, bladeMassKg, centroidRadiusRatio } = rated;
  const { bladeThrustKN, bladeTorqueForceKN, centrifugalKN } = work(bladeLoads, {
    deliveredPowerKW: powerKW,
    rpm,
    diameterM,
    speedMps,
    efficiency,
    blades,
    bladeMassKg,
    centroidRadiusRatio,
  });
  const { radiusRatio, pitchAngleDeg, leverUMm, leverVMm, loadOffsetMm } = place;
  return work(sectionLoads, {
    bladeThrustKN,
    bladeTorqueForceKN,
    centrifugalKN,
    diameterM,
    radiusRatio,
    pitchAngleDeg,
    leverUMm,
    leverVMm,
    loadOffsetMm,
    resolution,
  });
}

export function strainsAt(work: Work, rated: Rated, { section, laminate, point, resolution }: Spot): SurfaceStrains {
  const { chordMm, areaMm2, flatwiseInertiaMm4, edgewiseInertiaMm4, torsionInertiaMm4 } = section;
  return work(sectionStrains, {
    ...loadsAt(work, rated, section, resolution),
    chordMm,
    areaMm2,
    flatwiseInertiaMm4,
    edgewiseInertiaMm4,
    torsionInertiaMm4,
    uMm: point.uMm,
    vMm: point.vMm,
    exMPa: laminate.exMPa,
    gxyMPa: laminate.gxyMPa,
  });
}

/** The item that scores highest, of one or more. */
export function worstOf<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  return items.map((item) => ({ item, score: score(item) })).reduce((a, b) => (b.score > a.score ? b : a)).item;
}
