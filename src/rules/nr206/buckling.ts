import { flag, formula, oneOf, positive, requireThat, signed } from "../formula.js";
import { MATERIAL_FACTOR } from "./permissible.js";

export const ENDS = ["pinned-pinned", "fixed-pinned", "fixed-free"] as const;

/** f, the buckling length over the span. */
export const END_FACTOR = { "pinned-pinned": 1, "fixed-pinned": 0.7, "fixed-free": 2 };

export const endsInput = oneOf(ENDS, "How the ends are held.");
export const secondaryInput = flag("Its buckling would not endanger the rig as a whole.").default(false);

const allowable = (secondary: boolean): number => 1 / (MATERIAL_FACTOR * (secondary ? 1.2 : 1.6));

export const columnBuckling = formula({
  name: "nr206.column-buckling",
  title: "Column buckling of a metal mast",
  clauses: ["Sec 5 [4.2.1]", "Sec 5 [4.4.1]"],
  expression:
    "σ_E = π² E I / (A (f ℓ)²) × 10⁻⁴; σ_CB = σ_E up to R_eH / 2, then R_eH (1 − R_eH / (4 σ_E)); σ_c ≤ σ_CB / (1.02 γ_R)",
  inputs: () => ({
    youngMPa: positive("E."),
    yieldMPa: positive("R_eH."),
    inertiaCm4: positive("I, about the axis in question."),
    areaCm2: positive("A."),
    spanM: positive("ℓ, between lateral supports."),
    ends: endsInput,
    secondary: secondaryInput,
    criticalMPa: positive("σ_CB from finite elements, in place of the formula's.").optional(),
  }),
  outputs: { eulerMPa: "σ_E.", criticalMPa: "σ_CB.", permissibleMPa: "Greatest σ_c.", permissibleKN: "As a force." },
  compute({ youngMPa, yieldMPa, inertiaCm4, areaCm2, spanM, ends, secondary, criticalMPa: given }) {
    const eulerMPa = ((Math.PI ** 2 * youngMPa * inertiaCm4) / (areaCm2 * (END_FACTOR[ends] * spanM) ** 2)) * 1e-4;
    const criticalMPa = given ?? (eulerMPa <= yieldMPa / 2 ? eulerMPa : yieldMPa * (1 - yieldMPa / (4 * eulerMPa)));
    const permissibleMPa = criticalMPa * allowable(secondary);
    return { eulerMPa, criticalMPa, permissibleMPa, permissibleKN: (permissibleMPa * areaCm2) / 10 };
  },
});

export const PANEL_INPUTS = {
  sigmaXMPa: signed("Along the longer edge, compression positive."),
  sigmaYMPa: signed("Along the shorter edge, compression positive."),
  tauMPa: signed("Shear."),
  ultimateXMPa: positive("σ′_cx, from NR615."),
  ultimateYMPa: positive("σ′_cy, from NR615."),
  ultimateShearMPa: positive("τ′_c, from NR615."),
  lengthMm: positive("a, the longer side."),
  breadthMm: positive("b, the shorter side."),
  thicknessMm: positive("t_p."),
  yieldMPa: positive("R_eH."),
  youngMPa: positive("E."),
  concentratedLoads: flag("Local concentrated loads act, so S = 1.1.").default(false),
  secondary: secondaryInput,
};

export const plateBuckling = formula({
  name: "nr206.plate-buckling",
  title: "Local buckling of a metal panel",
  clauses: ["Sec 5 [4.2.1]", "Sec 5 Tab 1", "Sec 5 [4.4.1]"],
  expression: "η_act = 1 / min(γ_c1 … γ_c4) ≤ 1 / (1.02 γ_R); γ_c1: x^e₀ + y^e₀ + t^e₀ − B (x y)^(e₀/2) = 1",
  inputs: () => PANEL_INPUTS,
  outputs: { slenderness: "β_p.", actual: "η_act.", allowable: "η_all.", passes: "η_act ≤ η_all." },
  compute(panel) {
    requireThat(panel.lengthMm >= panel.breadthMm, "lengthMm must be the longer side.");
    const partial = panel.concentratedLoads ? 1.1 : 1;
    const x = (partial * panel.sigmaXMPa) / panel.ultimateXMPa;
    const y = (partial * panel.sigmaYMPa) / panel.ultimateYMPa;
    const t = (partial * Math.abs(panel.tauMPa)) / panel.ultimateShearMPa;
    const slenderness = (panel.breadthMm / panel.thicknessMm) * Math.sqrt(panel.yieldMPa / panel.youngMPa);
    const power = 2 / slenderness ** 0.25;
    const aspect = panel.lengthMm / panel.breadthMm;
    const [b, e0] = x >= 0 && y >= 0 ? [0.7 - (0.3 * slenderness) / aspect ** 2, power] : [1, 2];
    // Each limit state is homogeneous in its multiplier γ, so 1/γ follows without iteration.
    const together = (x ** e0 + y ** e0 + t ** e0 - b * (x * y) ** (e0 / 2)) ** (1 / e0);
    const withShear = [x, y].filter((ratio) => ratio >= 0).map((ratio) => (ratio ** power + t ** power) ** (1 / power));
    const actual = Math.max(together, ...withShear, t);
    const limit = allowable(panel.secondary);
    return { slenderness, actual, allowable: limit, passes: actual <= limit };
  },
});
