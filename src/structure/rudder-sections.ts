import { requireThat } from "../rules/formula.js";
import { circularStockStrains, rectangularRigidity, stockStrains } from "../rules/ni590/index.js";
import type { Rudder, RudderSection } from "../vessel/rudder-schema.js";
import type { Check, Work } from "./check.js";
import {
  bucklingCheck,
  ELEMENT_CLAUSE,
  headingOf,
  laminateNamed,
  type Loaded,
  plyChecks,
  strainedWall,
  tubeWall,
} from "./rudder-laminates.js";

type Round = Extract<RudderSection, { shape: "round" }>;
type Box = Extract<RudderSection, { shape: "box" }>;

export function loadsAt(
  { design }: Rudder,
  { leverM, torqueShare, shearShare }: RudderSection,
): { bendingKNm: number; torqueKNm: number; shearKN: number } {
  return {
    bendingKNm: design.forceKN * leverM,
    torqueKNm: design.torqueKNm * torqueShare,
    shearKN: design.forceKN * shearShare,
  };
}

/** The bore follows from the lay-up, so that the two cannot disagree. */
export function boreMm(rudder: Rudder, section: Round): number {
  const { thicknessMm } = tubeWall(laminateNamed(rudder, section.laminate));
  const reason = `The laminate is ${thicknessMm.toFixed(1)} mm thick, which is more than half of outerMm.`;
  requireThat(2 * thicknessMm <= section.outerMm, reason);
  return section.outerMm - 2 * thicknessMm;
}

function roundWall(rudder: Rudder, section: Round, work: Work): Loaded {
  const laminate = laminateNamed(rudder, section.laminate);
  const { exMPa, gxyMPa } = tubeWall(laminate);
  const tube = { outerMm: section.outerMm, innerMm: boreMm(rudder, section), exMPa, gxyMPa };
  const strains = work(circularStockStrains, { ...tube, ...loadsAt(rudder, section) });
  const shearPercent = strains.torsionStrainPercent + strains.shearStrainPercent;
  return strainedWall(laminate, { axialPercent: strains.bendingStrainPercent, shearPercent });
}

function boxWall(rudder: Rudder, section: Box, wall: "skin" | "web", work: Work): Loaded {
  const { chordwiseMm, acrossMm } = section;
  const laminates = { skin: laminateNamed(rudder, section.laminate), web: laminateNamed(rudder, section.webLaminate) };
  const walls = { skin: tubeWall(laminates.skin), web: tubeWall(laminates.web) };
  const rigidity = work(rectangularRigidity, {
    midWidthMm: chordwiseMm,
    midHeightMm: acrossMm,
    wall1Mm: walls.skin.thicknessMm,
    wall2Mm: walls.web.thicknessMm,
    ex1MPa: walls.skin.exMPa,
    ex2MPa: walls.web.exMPa,
    gxy1MPa: walls.skin.gxyMPa,
    gxy2MPa: walls.web.gxyMPa,
  });
  const loads = loadsAt(rudder, section);
  const strains = work(stockStrains, {
    bendingNmm2: rigidity.bendingXNmm2,
    torsionNmm2: rigidity.torsionNmm2,
    shearN: rigidity.shearYN,
    bendingLeverMm: acrossMm / 2,
    torsionLeverMm: (wall === "skin" ? acrossMm : chordwiseMm) / 2,
    ...loads,
  });
  // The rule's lever understates the strain in the long walls of a flat box, so Bredt's shear flow sets a floor.
  const flowNPerMm = (1e6 * loads.torqueKNm) / (2 * chordwiseMm * acrossMm);
  const bredtPercent = (100 * flowNPerMm) / (walls[wall].gxyMPa * walls[wall].thicknessMm);
  const torsionPercent = Math.max(strains.torsionStrainPercent, bredtPercent);
  // At a corner, a skin takes over the web's shear flow.
  const stiffness = (of: "skin" | "web"): number => walls[of].gxyMPa * walls[of].thicknessMm;
  const shearPercent = torsionPercent + (strains.shearStrainPercent * stiffness("web")) / stiffness(wall);
  return strainedWall(laminates[wall], { axialPercent: strains.bendingStrainPercent, shearPercent });
}

/** The wall that takes the bending: a tube's, or a box's skin. */
export const mainWall = (rudder: Rudder, section: RudderSection, work: Work): Loaded =>
  section.shape === "round" ? roundWall(rudder, section, work) : boxWall(rudder, section, "skin", work);

export function sectionChecks(rudder: Rudder, section: RudderSection): Check[] {
  const { id, element } = section;
  const clause = ELEMENT_CLAUSE[element];
  const load = (work: Work): Loaded => mainWall(rudder, section, work);
  const checks = [...plyChecks(headingOf(id, clause), element, load), bucklingCheck(id, section.criticalMPa, load)];
  if (section.shape === "round") return checks;
  const web = (work: Work): Loaded => boxWall(rudder, section, "web", work);
  const webBuckling = bucklingCheck(`${id}.web`, section.webCriticalMPa, web);
  return [...checks, ...plyChecks(headingOf(`${id}.web`, clause), element, web), webBuckling];
}
