import { z } from "zod";
import { flag, formula, oneOf, requireThat } from "../formula.js";
import {
  CORE_MATERIALS,
  FABRICS,
  type Layer,
  laminateOf,
  layerSchema,
  type LayerStress,
  layupSchema,
  type SafetyFactors,
  safetyFactorsOf,
  STRESS_KINDS,
  stressesOf,
} from "../laminate/index.js";
import { pair, triple } from "./laminates.js";

/** What sets the rule's safety factors, besides the layer itself. */
export const basisSchema = z.strictObject({
  design: oneOf(["basic", "final"], "Basic is the analytical method; final is CFD with finite elements."),
  process: oneOf(["prepreg", "infusion", "hand-lay-up"], "How it is laminated; infusion covers vacuum processes."),
  connection: flag("For contact stresses in way of the hub's bolts or keys.").optional(),
  matStressFactor: z.number().min(1).optional().describe("C_R for chopped strand mat, which the text does not give."),
});

export type Basis = z.output<typeof basisSchema>;

const CALCULATION = { basic: 1.6, final: 1.1 };
const FABRICATION = { prepreg: 1.1, infusion: 1.15, "hand-lay-up": 1.25 };
const STATIC_LOAD = 2.2;
const AT_CONNECTION = 0.55;

type LayerKind = Pick<Layer, "fabric" | "coreMaterial">;

/** C_R of Sec 6 [2.2.4] d). Balsa is end-grain, so stresses in the plane are across its grain. */
function stressFactors({ fabric, coreMaterial }: LayerKind, mat?: number): [number, number, shear: number] {
  if (fabric === "ud") return [2.1, 1.25, 1.6];
  if (fabric === "woven") return [2.4, 2.4, 1.8];
  if (fabric === "core") return coreMaterial === "balsa" ? [1.2, 1.2, 2.5] : [2.1, 2.1, 2.5];
  requireThat(mat !== undefined, "the text gives no C_R for chopped strand mat. Give matStressFactor.");
  return [mat, mat, mat];
}

/** Sec 6 [2.2.2] to [2.3.1]: the least safety factors for one layer. */
export function requiredFactors(layer: LayerKind, basis: Basis): SafetyFactors {
  const [ageing, fabrication] = layer.fabric === "core" ? [1.1, 1] : [1.2, FABRICATION[basis.process]];
  const common =
    CALCULATION[basis.design] * ageing * fabrication * STATIC_LOAD * (basis.connection ? AT_CONNECTION : 1);
  const [along, across, shear] = stressFactors(layer, basis.matStressFactor);
  return {
    direct1: common * along,
    direct2: common * across,
    shear12: common * shear,
    shear13: common * shear,
    shear23: common * shear,
    combined: common * (layer.fabric === "ud" ? 1.7 : 2.1),
  };
}

export interface Verdict {
  mainUtilisation: number;
  mainRequired: number;
  mainLayer: number;
  mainStress: string;
  combinedUtilisation: number;
  combinedRequired: number;
  combinedLayer: number;
}

export const VERDICT_OUTPUTS: Record<keyof Verdict, string> = {
  mainUtilisation: "The rule's safety factor over the actual one, for the governing main stress; at most 1 to pass.",
  mainRequired: "The rule's safety factor for that stress.",
  mainLayer: "The layer that has it, counted from 1 at the bottom.",
  mainStress: "Which stress: direct1, direct2, shear12, or the interlaminar shear13 or shear23.",
  combinedUtilisation: "The same ratio for Hoffman's criterion.",
  combinedRequired: "The rule's combined safety factor, in the governing layer.",
  combinedLayer: "That layer, counted from 1 at the bottom.",
};

/** App 2 [4.1.1]: the governing main stress and combined stress among some layers. */
export function verdictOf(
  states: readonly Pick<LayerStress, "layer" | "index" | "stressMPa" | "interlaminarMPa">[],
  basis: Basis,
): Verdict {
  let main = { mainUtilisation: -1, mainRequired: NaN, mainLayer: NaN, mainStress: "" };
  let combined = { combinedUtilisation: -1, combinedRequired: NaN, combinedLayer: NaN };
  for (const state of states) {
    const [required, actual] = [requiredFactors(state.layer, basis), safetyFactorsOf(state)];
    for (const kind of STRESS_KINDS) {
      const mainUtilisation = required[kind] / actual[kind];
      if (mainUtilisation > main.mainUtilisation) {
        main = { mainUtilisation, mainRequired: required[kind], mainLayer: state.index + 1, mainStress: kind };
      }
    }
    const combinedUtilisation = required.combined / actual.combined;
    if (combinedUtilisation > combined.combinedUtilisation) {
      combined = { combinedUtilisation, combinedRequired: required.combined, combinedLayer: state.index + 1 };
    }
  }
  return { ...main, ...combined };
}

export const safetyFactors = formula({
  name: "ni663.safety-factors",
  title: "Least safety factors for a layer",
  clauses: ["Sec 6 [2.2.4]", "Sec 6 [2.2.2]", "Sec 6 [2.2.3]", "Sec 6 [2.3.1]"],
  expression: "SF = alpha C_V C_F C_R C_i; SF_CS = alpha C_CS C_V C_F C_i; 55% of each at the hub connection",
  inputs: () => ({
    layer: oneOf([...FABRICS, ...CORE_MATERIALS], "A fabric or a core; ud covers stitched multiaxials."),
    ...basisSchema.shape,
  }),
  outputs: {
    along: "For direct stress along the fibres, or along balsa's grain.",
    across: "For direct stress across them.",
    shear: "For shear in the plane and between layers.",
    combined: "For Hoffman's criterion.",
  },
  compute({ layer, ...basis }) {
    const fabric = FABRICS.find((name) => name === layer) ?? "core";
    const required = requiredFactors({ fabric, coreMaterial: layer === "balsa" ? layer : null }, basis);
    // Along its grain, balsa takes the factor of any other core.
    const along = requiredFactors({ fabric, coreMaterial: null }, basis).direct1;
    return { along, across: required.direct2, shear: required.shear12, combined: required.combined };
  },
});

export const plyCheck = formula({
  name: "ni663.ply-check",
  title: "One layer against the rule, under stresses from outside",
  clauses: ["Sec 6 [2.2.3]", "Sec 6 [2.1.1]", "Sec 6 [2.2.2]", "Sec 6 [4.2.2] e)"],
  expression: "sigma_br / sigma >= SF; (-b + sqrt(b^2 + 4a)) / (2a) >= SF_CS",
  inputs: () => ({
    ply: layerSchema.describe("The ply or core."),
    stressMPa: triple("sigma1, sigma2 and tau12 in its own axes, as from a finite element run."),
    interlaminarMPa: pair("tau13 and tau23."),
    ...basisSchema.shape,
  }),
  outputs: VERDICT_OUTPUTS,
  compute({ ply, stressMPa, interlaminarMPa, ...basis }) {
    const layers = laminateOf([ply]).layers.slice(0, 1);
    return verdictOf(
      layers.map((layer, index) => ({ layer, index, stressMPa, interlaminarMPa })),
      basis,
    );
  },
});

export const laminateCheck = formula({
  name: "ni663.laminate-check",
  title: "A laminate against the rule, ply by ply",
  clauses: ["App 2 [4.1.1]", "Sec 6 [2.1.1]", "Sec 6 [2.2.2]", "Sec 6 [2.2.3]", "Sec 6 [2.3.1]"],
  expression: "in every layer: sigma <= sigma_br / SF, tau <= tau_br / SF, and Hoffman's factor >= SF_CS",
  inputs: () => ({
    plies: layupSchema,
    forcesNPerMm: triple("Nx, Ny and Nxy; tension is positive."),
    momentsNmmPerMm: triple("Mx, My and Mxy.").optional(),
    shearNPerMm: pair("Txz and Tyz.").optional(),
    ...basisSchema.shape,
  }),
  outputs: VERDICT_OUTPUTS,
  compute: (inputs) => verdictOf(stressesOf(laminateOf(inputs.plies), inputs), inputs),
});
