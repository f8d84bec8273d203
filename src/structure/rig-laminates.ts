import { requireThat } from "../rules/formula.js";
import { laminateOf, safetyFactorsOf, type SafetyFactors, stressesOf } from "../rules/laminate/index.js";
import { compositeBuckling, compositeSafetyFactors } from "../rules/nr206/composite.js";
import type { UnitDesign } from "../vessel/design-schema.js";
import type { Unit } from "../vessel/schema.js";
import { type Check, judge, notAssessed, unrecorded, type Work } from "./check.js";
import { headsOf, worst } from "./rig-loads.js";

type Member = UnitDesign["laminates"][number];

const REQUIRED = {
  direct1: "along",
  direct2: "across",
  shear12: "shear",
  shear13: "shear",
  shear23: "shear",
  combined: "combined",
} as const;

/** The ply and the kind of stress that come nearest to their least safety factor. */
function weakestPly(
  member: Member,
  kinds: (keyof SafetyFactors)[],
  work: Work,
): { demand: number; capacity: number; note: string } {
  const { process, processFactor, analysis, accessory, matStressFactor } = member;
  const candidates = stressesOf(laminateOf(member.plies), member).flatMap((state) => {
    const { fabric } = state.layer;
    if (fabric === "core") return [];
    const actual = safetyFactorsOf(state);
    return kinds.map((kind) => ({
      note: `Layer ${state.index + 1} from the bottom governs, in ${kind}.`,
      capacity: actual[kind],
      required: (by: Work) =>
        by(compositeSafetyFactors, { process, processFactor, analysis, accessory, matStressFactor, fabric })[
          REQUIRED[kind]
        ],
    }));
  });
  const { note, capacity, required } = worst(candidates, (one) => one.required(unrecorded) / one.capacity);
  requireThat(Number.isFinite(capacity), "The laminate is given no load.");
  return { demand: required(work), capacity, note };
}

/** A composite member, ply by ply and as a whole, by NR206 Sec 5 [4.3.1]. */
export function laminateChecks(unit: Unit, member: Member): Check[] {
  const head = headsOf(unit, member, "laminate");
  const checks = [
    judge(head("main", "Safety factor on main ply stresses", "Sec 5 [4.3.1] b)", ""), (work) =>
      weakestPly(member, ["direct1", "direct2", "shear12", "shear13", "shear23"], work),
    ),
    judge(head("combined", "Safety factor on combined ply stresses", "Sec 5 [4.3.1] c)", ""), (work) =>
      weakestPly(member, ["combined"], work),
    ),
  ];
  if (member.plies.some(({ fabric }) => fabric === "core")) {
    checks.push(
      notAssessed(head("core", "Core stresses", "Sec 5 [4.3.1] b)", ""), "The rule gives no factor for a core."),
    );
  }
  const { process, processFactor, secondary, criticalBucklingMPa: criticalMPa } = member;
  const [alongNPerMm, acrossNPerMm, shearNPerMm] = member.forcesNPerMm;
  const compressionNPerMm =
    Math.hypot((alongNPerMm - acrossNPerMm) / 2, shearNPerMm) - (alongNPerMm + acrossNPerMm) / 2;
  if (compressionNPerMm <= 0) return checks;
  const buckling = head("buckling", "Local buckling", "Sec 5 [4.3.1] d)", "MPa");
  if (criticalMPa === undefined) return [...checks, notAssessed(buckling, "criticalBucklingMPa is not given.")];
  return [
    ...checks,
    judge(buckling, (work) => ({
      demand: compressionNPerMm / laminateOf(member.plies).thicknessMm,
      capacity: work(compositeBuckling, { process, processFactor, criticalMPa, secondary }).permissibleMPa,
      note: "The greatest principal compression, against a critical stress that is an input.",
    })),
  ];
}
