import * as dnv from "../rules/dnv0490/index.js";
import { requireThat } from "../rules/formula.js";
import { type CoreInput, type LayerInput, plyOf, type PlyInput } from "../rules/laminate/index.js";
import type { YachtPanel } from "../vessel/yacht-schema.js";
import { type Check, judge, notAssessed, unrecorded, type Work } from "./check.js";
import type { Gauge } from "./component.js";
import {
  type HeadOf,
  headsOf,
  type Hull,
  MICROSTRAIN_PER_PERCENT,
  pressureKPaOn,
  strainLimits,
  whereCovered,
} from "./yacht-limits.js";

interface Sandwich {
  core: CoreInput;
  outer: PlyInput[];
  inner: PlyInput[];
}

interface Criterion {
  demand: number;
  capacity: number;
}

type Bending = ReturnType<typeof dnv.plateResponse> & { strip: ReturnType<typeof dnv.laminateStiffness> };

const pliesOf = (layup: readonly LayerInput[]): PlyInput[] => layup.filter((layer) => layer.fabric !== "core");

export function sandwichOf({ layup }: YachtPanel): Sandwich | undefined {
  const core = layup.find((layer) => layer.fabric === "core");
  if (!core) return undefined;
  const at = layup.indexOf(core);
  return { core, outer: pliesOf(layup.slice(0, at)), inner: pliesOf(layup.slice(at)) };
}

function bendingOf(work: Work, hull: Hull, panel: YachtPanel): Bending {
  const { layup, spanXMm, spanYMm, edges, camberXMm, camberYMm, chineFactorX, chineFactorY } = panel;
  const pressureKPa = pressureKPaOn(work, hull, panel, {
    member: "plating",
    lengthM: spanXMm / 1000,
    widthM: spanYMm / 1000,
  });
  const x = work(dnv.laminateStiffness, { layup, axis: "x" });
  const y = work(dnv.laminateStiffness, { layup, axis: "y" });
  const shape = { spanXMm, spanYMm, edges, camberXMm, camberYMm, chineFactorX, chineFactorY };
  const response = work(dnv.plateResponse, {
    pressureKPa,
    ...shape,
    stiffnessXNmm: x.stiffnessNmm,
    stiffnessYNmm: y.stiffnessNmm,
  });
  return { ...response, strip: { x, y }[response.direction] };
}

function strainPercentAt(work: Work, { momentNmmPerMm, strip }: Bending, face: "inner" | "worst"): number {
  const innerMm = strip.thicknessMm - strip.neutralAxisMm;
  const distanceMm = face === "inner" ? innerMm : Math.max(innerMm, strip.neutralAxisMm);
  return work(dnv.plateStrain, { momentNmmPerMm, distanceMm, stiffnessNmm: strip.stiffnessNmm }).strainPercent;
}

function coreShearOf(work: Work, { shearNPerMm }: Bending, { core, outer, inner }: Sandwich): Criterion {
  const { shearMPa, permissibleMPa } = work(dnv.coreShear, {
    shearNPerMm,
    coreMm: core.thicknessMm,
    outerSkinMm: dnv.multiplyStiffness({ plies: outer }).thicknessMm,
    innerSkinMm: dnv.multiplyStiffness({ plies: inner }).thicknessMm,
    shearStrengthMPa: core.shearMPa,
  });
  return { demand: shearMPa, capacity: permissibleMPa };
}

/** Either skin may be compressed either way, and the stiffest wrinkles at the least strain. */
function wrinklingPercent(work: Work, { core, outer, inner }: Sandwich): number {
  const skins = [outer, inner].map((plies) => work(dnv.multiplyStiffness, { plies }));
  return work(dnv.skinWrinkling, {
    skinModulusMPa: Math.max(...skins.flatMap(({ exMPa, eyMPa }) => [exMPa, eyMPa])),
    coreModulusMPa: core.e3MPa ?? core.eMPa,
    coreShearModulusMPa: core.gMPa,
  }).permissiblePercent;
}

/** [3.3.10.2] only recommends, so it is a note and never a failure. */
function stackingNote({ layup }: YachtPanel): string | undefined {
  const layers = layup.flatMap((layer) => {
    if (layer.fabric === "core" || layer.fabric === "mat") return [];
    const thicknessMm = plyOf(layer, "dnv0490").thicknessMm * (layer.count ?? 1);
    const { angleDeg = 0, warpFraction = 0.5 } = layer;
    const warp = layer.fabric === "woven" ? warpFraction : 1;
    return [
      { angleDeg, thicknessMm: warp * thicknessMm },
      { angleDeg: angleDeg + 90, thicknessMm: (1 - warp) * thicknessMm },
    ].filter((direction) => direction.thicknessMm > 0);
  });
  const [advice] = whereCovered(() => dnv.stackingAdvice({ layers }));
  if (!advice || advice.wellSpread) return undefined;
  return "[3.3.10.2] recommends four fibre directions of at least 10% each; this laminate has fewer.";
}

function requireBalance(work: Work, { outer, inner }: Sandwich): void {
  const [out, inside] = [dnv.multiplyStiffness({ plies: outer }), dnv.multiplyStiffness({ plies: inner })];
  const { balanced } = work(dnv.skinBalance, {
    outerMm: out.thicknessMm,
    outerModulusXMPa: out.exMPa,
    outerModulusYMPa: out.eyMPa,
    innerMm: inside.thicknessMm,
    innerModulusXMPa: inside.exMPa,
    innerModulusYMPa: inside.eyMPa,
  });
  requireThat(balanced, "The skins differ in stiffness by more than the 20% that [3.3.7.2.1] covers.");
}

function bucklingChecks(panel: YachtPanel, head: HeadOf): Check[] {
  const compression = head("compression-buckling", "Buckling in compression", "[3.3.7.2.2]", "%");
  const shear = head("shear-buckling", "Buckling in shear", "[3.3.7.3.1]", "%");
  const { inPlane, layup, agreedStrains } = panel;
  if (!inPlane) return [compression, shear].map((check) => notAssessed(check, "The panel has no inPlane strains."));
  const { compressionPercent, shearPercent, shapeFactor, shearCoefficient } = inPlane;
  const note = "The strain is an input, from a global analysis. The capacity is no more than the allowable strain.";
  const balancedLaminate = (work: Work): ReturnType<typeof dnv.laminateStiffness> => {
    const sandwich = sandwichOf(panel);
    if (sandwich) requireBalance(work, sandwich);
    return work(dnv.laminateStiffness, { layup });
  };
  const size = { lengthMm: panel.spanXMm * panel.chineFactorX, widthMm: panel.spanYMm * panel.chineFactorY };
  return [
    judge(compression, (work) => {
      const { thicknessMm, modulusMPa, d11Nmm, d12Nmm, d22Nmm, d33Nmm } = balancedLaminate(work);
      const edges =
        shapeFactor === undefined
          ? { unloadedEdges: "simply-supported" as const }
          : { unloadedEdges: panel.edges, shapeFactor };
      const { permissiblePercent } = work(dnv.compressionBuckling, {
        ...size,
        thicknessMm,
        modulusMPa,
        d11Nmm,
        d12Nmm,
        d22Nmm,
        d33Nmm,
        ...edges,
      });
      const { strainPercent } = strainLimits(work, layup, agreedStrains);
      return { demand: compressionPercent, capacity: Math.min(permissiblePercent, strainPercent), note };
    }),
    judge(shear, (work) => {
      const { thicknessMm, shearModulusMPa, d11Nmm, d12Nmm, d22Nmm, d33Nmm } = balancedLaminate(work);
      const plate = { ...size, thicknessMm, shearModulusMPa, d11Nmm, d12Nmm, d22Nmm, d33Nmm };
      const { permissiblePercent } = work(dnv.shearBuckling, { ...plate, coefficient: shearCoefficient });
      const { shearStrainPercent } = strainLimits(work, layup, agreedStrains);
      return { demand: shearPercent, capacity: Math.min(permissiblePercent, shearStrainPercent), note };
    }),
  ];
}

export function panelChecks(hull: Hull, panel: YachtPanel): Check[] {
  const head = headsOf(`hull.${panel.id}`, panel.name ?? `Panel ${panel.id}`);
  const sandwich = sandwichOf(panel);
  const allowable = (work: Work): number => strainLimits(work, panel.layup, panel.agreedStrains).strainPercent;
  const checks = [
    judge(head("strain", "Bending strain", "[3.3.9.1]", "%"), (work) => ({
      demand: strainPercentAt(work, bendingOf(work, hull, panel), "worst"),
      capacity: allowable(work),
      note: stackingNote(panel),
    })),
    judge(head("deflection", "Deflection", "[3.3.9.3]", "mm"), (work) => {
      const { deflectionMm, effectiveSpanMm } = bendingOf(work, hull, panel);
      const limit = work(dnv.allowableDeflection, {
        member: sandwich ? "sandwich" : "single-skin",
        spanMm: effectiveSpanMm,
      });
      return { demand: deflectionMm, capacity: limit.deflectionMm };
    }),
    ...bucklingChecks(panel, head),
  ];
  if (!sandwich) return checks;
  return [
    ...checks,
    judge(head("core-shear", "Core shear", "[3.3.9.2]", "MPa"), (work) =>
      coreShearOf(work, bendingOf(work, hull, panel), sandwich),
    ),
    judge(head("wrinkling", "Skin wrinkling", "[3.3.7.1]", "%"), (work) => ({
      demand: allowable(work),
      capacity: wrinklingPercent(work, sandwich),
      note: "The skins must reach the allowable strain with a factor of 2.5 on wrinkling.",
    })),
  ];
}

/** The strain of the inner face at which pressure brings the first of skins and core to its limit. */
function limitPercent(hull: Hull, panel: YachtPanel): number {
  const bending = bendingOf(unrecorded, hull, panel);
  const sandwich = sandwichOf(panel);
  const { strainPercent } = strainLimits(unrecorded, panel.layup, panel.agreedStrains);
  const skinLimit = Math.min(strainPercent, sandwich ? wrinklingPercent(unrecorded, sandwich) : Infinity);
  const core = sandwich && coreShearOf(unrecorded, bending, sandwich);
  const governing = Math.max(
    strainPercentAt(unrecorded, bending, "worst") / skinLimit,
    core ? core.demand / core.capacity : 0,
  );
  return strainPercentAt(unrecorded, bending, "inner") / governing;
}

export function panelGauges(hull: Hull, panel: YachtPanel): Gauge[] {
  return whereCovered(() => limitPercent(hull, panel) * MICROSTRAIN_PER_PERCENT).map((limitMicro) => ({
    id: `hull.${panel.id}`,
    name: panel.name ?? `Panel ${panel.id}`,
    group: "hull",
    clause: "DNV-ST-0490 [3.3.9]",
    channels: [`hull.${panel.id}.strainMicro`],
    utilisation: ([strainMicro = NaN]) => Math.abs(strainMicro) / limitMicro,
  }));
}
