import * as dnv from "../rules/dnv0490/index.js";
import type { YachtBeam, YachtPanel } from "../vessel/yacht-schema.js";
import { type Check, judge, notAssessed, type Work } from "./check.js";
import { type HeadOf, headsOf, type Hull, pressureKPaOn, strainLimits } from "./yacht-limits.js";
import { sandwichOf } from "./yacht-panels.js";

type Section = ReturnType<typeof dnv.beamStiffness>;
type Element = Parameters<typeof dnv.beamStiffness>[0]["elements"][number];
type Response = ReturnType<typeof dnv.beamResponse> & { section: Section };

/** Heights are from the plating's outer face. A core keeps the skins apart and is given no stiffness of its own. */
function platingOf(panel: YachtPanel, along: "x" | "y", widthMm: number): { skins: Element[]; topMm: number } {
  const sandwich = sandwichOf(panel);
  const laminates = sandwich ? [sandwich.outer, sandwich.inner] : [panel.layup];
  let topMm = 0;
  const skins = laminates.map((layup, index) => {
    const { thicknessMm, modulusMPa } = dnv.laminateStiffness({ layup, axis: along });
    const baseMm = topMm + (index > 0 && sandwich ? sandwich.core.thicknessMm : 0);
    topMm = baseMm + thicknessMm;
    return { widthMm, heightMm: thicknessMm, baseMm, modulusMPa };
  });
  return { skins, topMm };
}

function sectionOf(work: Work, beam: YachtBeam, panel: YachtPanel): Section {
  const { spanMm, loadWidthMm, ends, footMm, web, capping } = beam;
  const { effectiveWidthMm } = work(dnv.effectiveWidth, {
    spanMm,
    loadWidthMm,
    ends,
    fraction: beam.effectiveFraction,
    footMm,
  });
  const { skins, topMm } = platingOf(panel, beam.along, effectiveWidthMm);
  const side = work(dnv.multiplyStiffness, { plies: web.plies });
  const cap = work(dnv.multiplyStiffness, { plies: capping.plies });
  return work(dnv.beamStiffness, {
    elements: [
      ...skins,
      {
        widthMm: web.count * side.thicknessMm,
        heightMm: web.heightMm,
        baseMm: topMm,
        modulusMPa: side.exMPa,
        shearModulusMPa: side.gxyMPa,
      },
      { widthMm: capping.widthMm, heightMm: cap.thicknessMm, baseMm: topMm + web.heightMm, modulusMPa: cap.exMPa },
    ],
  });
}

/** The keel's loads and the sea's are separate cases ([2.3.2]), so a floor is judged by the greater. */
function responseOf(work: Work, hull: Hull, beam: YachtBeam, panel: YachtPanel): Response {
  const { spanMm, loadWidthMm, ends, camberMm, keelLoad } = beam;
  const pressureKPa = pressureKPaOn(work, hull, panel, {
    member: "stiffener",
    lengthM: spanMm / 1000,
    widthM: loadWidthMm / 1000,
  });
  const section = sectionOf(work, beam, panel);
  const { bendingStiffnessNmm2 } = section;
  const sea = work(dnv.beamResponse, { pressureKPa, spanMm, loadWidthMm, ends, camberMm, bendingStiffnessNmm2 });
  return {
    section,
    deflectionMm: sea.deflectionMm,
    momentKNm: Math.max(sea.momentKNm, keelLoad?.momentKNm ?? 0),
    shearKN: Math.max(sea.shearKN, keelLoad?.shearKN ?? 0),
  };
}

function webChecks({ web, bond }: YachtBeam, head: HeadOf, respond: (work: Work) => Response): Check[] {
  const lap = head("bond", "Shear in the bond", "[3.3.9.3]", "MPa");
  const checks = [
    bond
      ? judge(lap, (work) => {
          const shearFlowNPerMm = (1000 * respond(work).shearKN) / (web.count * web.heightMm);
          const { lapMm, shearStrengthMPa } = bond;
          const { shearMPa, permissibleMPa } = work(dnv.adhesiveBond, { shearFlowNPerMm, lapMm, shearStrengthMPa });
          return { demand: shearMPa, capacity: permissibleMPa };
        })
      : notAssessed(lap, "The beam has no bond block."),
  ];
  const tapes = bond?.plies;
  if (tapes) {
    const check = judge(
      head("bonding-tapes", "Shear stiffness of the bonding tapes", "[3.3.5.4.1]", "N/mm"),
      (work) => {
        const [side, tape] = [
          work(dnv.multiplyStiffness, { plies: web.plies }),
          work(dnv.multiplyStiffness, { plies: tapes }),
        ];
        return { demand: side.gxyMPa * side.thicknessMm, capacity: tape.gxyMPa * tape.thicknessMm };
      },
    );
    checks.push(check);
  }
  if (!web.steadied) {
    const check = judge(head("web-thickness", "Web thickness", "[3.3.5.4.2]", "mm"), (work) => ({
      demand: work(dnv.webThickness, { heightMm: web.heightMm }).leastMm,
      capacity: work(dnv.multiplyStiffness, { plies: web.plies }).thicknessMm,
    }));
    checks.push(check);
  }
  return checks;
}

export function beamChecks(hull: Hull, beam: YachtBeam): Check[] {
  const head = headsOf(`beam.${beam.id}`, beam.name ?? `Beam ${beam.id}`);
  const bending = head("strain", "Bending strain", "[3.3.9.1]", "%");
  const panel = hull.panels.find(({ id }) => id === beam.panel);
  if (!panel) return [notAssessed(bending, `There is no panel ${beam.panel}.`)];
  const respond = (work: Work): Response => responseOf(work, hull, beam, panel);
  const strains = (work: Work): ReturnType<typeof dnv.beamStrains> => {
    const { momentKNm, shearKN, section } = respond(work);
    const { farthestMm: distanceMm, bendingStiffnessNmm2, shearStiffnessN } = section;
    const { unbracedLSection } = beam;
    return work(dnv.beamStrains, {
      momentKNm,
      shearKN,
      distanceMm,
      bendingStiffnessNmm2,
      shearStiffnessN,
      unbracedLSection,
    });
  };
  const note = `The effective width${beam.keelLoad ? " and the keel's loads are inputs" : " is an input"}.`;
  return [
    judge(bending, (work) => ({
      demand: strains(work).strainPercent,
      capacity: Math.min(
        strainLimits(work, [...beam.web.plies, ...beam.capping.plies], beam.agreedStrains).strainPercent,
        strainLimits(work, panel.layup, panel.agreedStrains).strainPercent,
      ),
      note,
    })),
    judge(head("web-shear", "Shear strain in the web", "[3.3.9.1]", "%"), (work) => ({
      demand: strains(work).shearStrainPercent,
      capacity: strainLimits(work, beam.web.plies, beam.agreedStrains).shearStrainPercent,
    })),
    judge(head("deflection", "Deflection", "[3.3.9.3]", "mm"), (work) => ({
      demand: respond(work).deflectionMm,
      capacity: work(dnv.allowableDeflection, { member: beam.kind, spanMm: beam.spanMm }).deflectionMm,
    })),
    ...webChecks(beam, head, respond),
  ];
}
