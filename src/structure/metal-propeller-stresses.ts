import { requireThat } from "../rules/formula.js";
import { SKEW_LIMIT_DEG } from "../rules/propeller/class-thickness.js";
import {
  advanceSpeed,
  bladeMass,
  burrill,
  centrifugal,
  principalMoments,
  rootMoments,
  sectionStresses,
  taylor,
  thrustAndTorque,
  wakeBurrill,
} from "../rules/propeller/index.js";
import type { MetalPropeller } from "../vessel/metal-propeller-schema.js";
import type { Work } from "./check.js";

/** A propeller at its rated shaft speed, absorbing some power. */
export interface Duty {
  propeller: MetalPropeller;
  serviceSpeedMps: number;
  deliveredPowerKW: number;
}

/** One way to the stresses in the root section. */
export interface StressMethod {
  id: string;
  title: string;
  clause: string;
  note?: string;
  /** At each point that the method covers, tension positive. */
  stressesMPa(work: Work, duty: Duty): number[];
}

const ROOT_RADIUS_RATIO = 0.2;

function requireBeam({ skewDeg }: MetalPropeller): void {
  requireThat(skewDeg < SKEW_LIMIT_DEG, `A blade with ${SKEW_LIMIT_DEG} degrees of skew or more is not a simple beam.`);
}

type BladeInputs = Omit<Parameters<typeof taylor>[0], "maxChordRatio">;

/** What Taylor's and Burrill's methods share. Both take the thickness as linear from the root to the tip. */
function bladeInputs({ propeller, deliveredPowerKW }: Duty): BladeInputs {
  requireBeam(propeller);
  const { rpm, diameterM, blades, pitchRatio, rootChordMm, rootThicknessMm, tipThicknessMm } = propeller;
  const atAxisMm = (rootThicknessMm - ROOT_RADIUS_RATIO * tipThicknessMm) / (1 - ROOT_RADIUS_RATIO);
  return {
    deliveredPowerKW,
    rpm,
    diameterM,
    blades,
    pitchRatio,
    thicknessFraction: atAxisMm / 1000 / diameterM,
    rootChordRatio: rootChordMm / 1000 / diameterM,
    rootThicknessChordRatio: rootThicknessMm / rootChordMm,
    // The chapter shows these approximations for aft rake only, so forward rake earns no relief.
    rakeDeg: Math.max(0, propeller.rakeDeg),
    densityKgM3: propeller.material.densityKgM3,
  };
}

function inflow(work: Work, { propeller, serviceSpeedMps }: Duty): { advanceSpeedMps: number; efficiency: number } {
  const { efficiency, blockCoefficient } = propeller;
  requireThat(efficiency !== undefined, "The thrust needs propeller.efficiency.");
  let { wakeFraction } = propeller;
  if (wakeFraction === undefined) {
    requireThat(
      blockCoefficient !== undefined,
      "The thrust needs propeller.wakeFraction or propeller.blockCoefficient.",
    );
    wakeFraction = work(wakeBurrill, { blockCoefficient }).wakeFraction;
  }
  return { ...work(advanceSpeed, { shipSpeedMps: serviceSpeedMps, wakeFraction }), efficiency };
}

function byTaylor(work: Work, duty: Duty): ReturnType<typeof taylor> {
  const { maxChordMm, diameterM } = duty.propeller;
  return work(taylor, { ...bladeInputs(duty), maxChordRatio: maxChordMm / 1000 / diameterM });
}

function byBurrill(work: Work, duty: Duty): number[] {
  const { tipThicknessMm, bladeAreaRatio, outline, section } = duty.propeller;
  const inputs = { ...bladeInputs(duty), ...inflow(work, duty), tipThicknessMm, bladeAreaRatio, outline, section };
  return [work(burrill, inputs).tensileMPa];
}

function aroundSection(work: Work, duty: Duty): number[] {
  const { propeller, deliveredPowerKW } = duty;
  const { drawing, rpm, diameterM, blades, pitchRatio } = propeller;
  requireBeam(propeller);
  requireThat(drawing !== undefined, "The section's stresses need propeller.drawing.");
  const { areasM2, distribution } = drawing;
  const load = work(thrustAndTorque, { deliveredPowerKW, rpm, ...inflow(work, duty) });
  const moments = work(rootMoments, { ...load, diameterM, blades, distribution });
  const { centrifugalKN, rakeMomentKNm, skewMomentKNm } = work(centrifugal, {
    ...work(bladeMass, { areasM2, diameterM, densityKgM3: propeller.material.densityKgM3 }),
    rpm,
    rakeOffsetM: drawing.rakeOffsetMm / 1000,
    skewOffsetM: drawing.skewOffsetMm / 1000,
  });
  const section = {
    areaM2: areasM2[0] ?? NaN,
    inertiaXM4: drawing.inertiaXM4,
    inertiaYM4: drawing.inertiaYM4,
    chordM: propeller.rootChordMm / 1000,
    thicknessM: propeller.rootThicknessMm / 1000,
    thickestFromLeadingEdgeM: drawing.thickestFromLeadingEdgeMm / 1000,
    centroidFromLeadingEdgeM: drawing.centroidFromLeadingEdgeMm / 1000,
    centroidFromFaceM: drawing.centroidFromFaceMm / 1000,
    leadingEdgeOffsetM: drawing.leadingEdgeOffsetMm / 1000,
    trailingEdgeOffsetM: drawing.trailingEdgeOffsetMm / 1000,
  };
  // Skew eases the face and the back but can load the edges, so the section is worked without it and with it.
  return [...new Set([0, skewMomentKNm])].flatMap((skew) => {
    const { momentXKNm, momentYKNm } = work(principalMoments, {
      ...moments,
      rakeMomentKNm,
      skewMomentKNm: skew,
      pitchRatio,
    });
    return Object.values(work(sectionStresses, { momentXKNm, momentYKNm, centrifugalKN, ...section }));
  });
}

const TAYLOR_NOTE = "Taylor's method reads 10 to 15% low for very large blade areas.";

export const STRESS_METHODS: readonly StressMethod[] = [
  {
    id: "taylor-compression",
    title: "Root compression by Taylor's method",
    clause: "Propeller chapter 7.25, 7.27",
    note: TAYLOR_NOTE,
    stressesMPa: (work, duty) => [-byTaylor(work, duty).compressiveMPa],
  },
  {
    id: "taylor-tension",
    title: "Root tension by Taylor's method",
    clause: "Propeller chapter 7.26, 7.28",
    note: TAYLOR_NOTE,
    stressesMPa: (work, duty) => [byTaylor(work, duty).tensileMPa],
  },
  {
    id: "burrill",
    title: "Root tension by Burrill's method",
    clause: "Propeller chapter 7.38",
    stressesMPa: byBurrill,
  },
  {
    id: "section",
    title: "Greatest stress around the root section",
    clause: "Propeller chapter 7.24",
    stressesMPa: aroundSection,
  },
];
