import { z } from "zod";
import { flag, formula, oneOf, positive, requireThat, signed } from "../formula.js";
import {
  combinedSafetyFactor,
  FABRICS,
  laminateOf,
  layupSchema,
  type Strength,
  strengthOf,
  strengthSchema,
  stressesOf,
  type Vector3,
} from "../laminate/index.js";
import {
  coreSafetyFactor,
  ELEMENT_MEANING,
  type Process,
  PROCESS_MEANING,
  PROCESSES,
  RUDDER_ELEMENTS,
  type RudderElement,
  safetyFactors,
} from "./safety-factors.js";

type PartShape = {
  element: ReturnType<typeof oneOf<RudderElement>>;
  process: ReturnType<typeof oneOf<Process>>;
  coreLoadFactor: z.ZodOptional<z.ZodNumber>;
};

const partInputs = (): PartShape => ({
  element: oneOf(RUDDER_ELEMENTS, ELEMENT_MEANING),
  process: oneOf(PROCESSES, PROCESS_MEANING),
  coreLoadFactor: positive("C_R of a sandwich core, which Tab 2 does not give.").optional(),
});

type Part = z.output<z.ZodObject<PartShape>>;
type LeastFactors = ReturnType<typeof safetyFactors>;

function leastFactors({ element, process, coreLoadFactor }: Part, fabric: Layered): LeastFactors {
  if (fabric !== "core") return safetyFactors({ element, process, fabric });
  requireThat(coreLoadFactor !== undefined, "coreLoadFactor is missing: Tab 2 gives no C_R for a core.");
  const { safetyFactor } = coreSafetyFactor({ loadFactor: coreLoadFactor });
  // The combined criterion is for fibre layers.
  return { direction1: safetyFactor, direction2: safetyFactor, shear: safetyFactor, combined: 0 };
}

const LAYERS = [...FABRICS, "core"] as const;
type Layered = (typeof LAYERS)[number];

export interface Criteria {
  mainUtilisation: number;
  mainStress: string;
  mainStressMPa: number;
  mainAllowableMPa: number;
  combinedUtilisation: number;
}

const CRITERIA: Record<keyof Criteria, string> = {
  mainUtilisation: "The least safety factor over the actual one, for the worst single stress. At most 1 passes.",
  mainStress: "Which stress that is.",
  mainStressMPa: "Its magnitude.",
  mainAllowableMPa: "Its breaking stress over its least safety factor.",
  combinedUtilisation: "The least combined safety factor over the actual one, by Hoffman. At most 1 passes.",
};

function criteriaOf(inPlane: Vector3, between: readonly [number, number], of: Strength, least: LeastFactors): Criteria {
  const [s1, s2, t12] = inPlane;
  const stresses: [name: string, stressMPa: number, allowableMPa: number][] = [
    ["tension 1", s1, of.tensile1MPa / least.direction1],
    ["compression 1", -s1, of.compressive1MPa / least.direction1],
    ["tension 2", s2, of.tensile2MPa / least.direction2],
    ["compression 2", -s2, of.compressive2MPa / least.direction2],
    ["shear 12", Math.abs(t12), of.shear12MPa / least.shear],
    ["shear 13", Math.abs(between[0]), of.shear13MPa / least.shear],
    ["shear 23", Math.abs(between[1]), of.shear23MPa / least.shear],
  ];
  const [mainStress, mainStressMPa, mainAllowableMPa] = stresses.reduce((a, b) => (b[1] / b[2] > a[1] / a[2] ? b : a));
  return {
    mainUtilisation: mainStressMPa / mainAllowableMPa,
    mainStress,
    mainStressMPa,
    mainAllowableMPa,
    combinedUtilisation: least.combined / combinedSafetyFactor(inPlane, of),
  };
}

const EXPRESSION = "breaking stress / stress ≥ C_V C_F C_R for each stress; Hoffman's SF_CS ≥ C_V C_F C_CS";

export const plyCriteria = formula({
  name: "ni590.ply-criteria",
  title: "Single-stress and quadratic failure criteria, on a ply's stresses from outside",
  clauses: ["Sec 2 [2.7.1]", "Sec 2 [1.1.2]", "Sec 1 [11.1.3]"],
  expression: EXPRESSION,
  inputs: () => ({
    ...partInputs(),
    fabric: oneOf(LAYERS, "The kind of layer."),
    strength: strengthSchema.describe("The layer's breaking stresses."),
    sigma1MPa: signed("Stress along the ply's axis 1; tension is positive."),
    sigma2MPa: signed("Stress along its axis 2."),
    tau12MPa: signed("Shear stress in its plane."),
    tau13MPa: signed("Interlaminar shear stress along axis 1.").default(0),
    tau23MPa: signed("Interlaminar shear stress along axis 2.").default(0),
  }),
  outputs: CRITERIA,
  compute: (ply) =>
    criteriaOf(
      [ply.sigma1MPa, ply.sigma2MPa, ply.tau12MPa],
      [ply.tau13MPa, ply.tau23MPa],
      ply.strength,
      leastFactors(ply, ply.fabric),
    ),
});

type Pair = z.ZodDefault<z.ZodTuple<[z.ZodNumber, z.ZodNumber], null>>;
type Triple = z.ZodDefault<z.ZodTuple<[z.ZodNumber, z.ZodNumber, z.ZodNumber], null>>;

const triple = (about: string): Triple =>
  z.tuple([z.number(), z.number(), z.number()]).default([0, 0, 0]).describe(about);

/** On a laminate, for each mm of its width. */
export const resultantInputs = (): { forcesNPerMm: Triple; momentsNmmPerMm: Triple; shearNPerMm: Pair } => ({
  forcesNPerMm: triple("Nx, Ny and Nxy; tension is positive."),
  momentsNmmPerMm: triple("Mx, My and Mxy."),
  shearNPerMm: z.tuple([z.number(), z.number()]).default([0, 0]).describe("Txz and Tyz, through the thickness."),
});

export const laminateCriteria = formula({
  name: "ni590.laminate-criteria",
  title: "Ply-by-ply check of a rudder's laminate",
  clauses: ["Sec 1 [11.1.3]", "Sec 1 [3.2.2]", "Sec 1 [5.1.1]", "Sec 1 [8.2.1]", "Sec 1 [9.1.3]", "Sec 1 [10.1.3]"],
  expression: EXPRESSION,
  inputs: () => ({
    ...partInputs(),
    plies: layupSchema,
    ...resultantInputs(),
    tube: flag("The laminate is the wall of a tube, which cannot curl.").default(false),
  }),
  outputs: {
    ...CRITERIA,
    mainLayer: "The layer with the worst single stress, counted from 1 at the bottom.",
    combinedLayer: "The layer with the worst combined stress.",
  },
  compute({ plies, tube, forcesNPerMm, momentsNmmPerMm, shearNPerMm, ...part }) {
    const states = stressesOf(laminateOf(plies, { uncoupled: tube }), { forcesNPerMm, momentsNmmPerMm, shearNPerMm });
    const least: Partial<Record<Layered, LeastFactors>> = {};
    const layers = states.map(({ layer, index, stressMPa, interlaminarMPa }) => {
      const factors = (least[layer.fabric] ??= leastFactors(part, layer.fabric));
      return { ...criteriaOf(stressMPa, interlaminarMPa, strengthOf(layer), factors), mainLayer: index + 1 };
    });
    const main = layers.reduce((a, b) => (b.mainUtilisation > a.mainUtilisation ? b : a));
    const combined = layers.reduce((a, b) => (b.combinedUtilisation > a.combinedUtilisation ? b : a));
    return { ...main, combinedUtilisation: combined.combinedUtilisation, combinedLayer: combined.mainLayer };
  },
});
