import { z } from "zod";
import { atLeastZero, formula, oneOf, positive, signed } from "../formula.js";
import { curvatureFactor, SUPPORTS } from "./plates.js";

export const effectiveWidth = formula({
  name: "dnv0490.effective-width",
  title: "Width of plating that bends with a beam",
  clauses: ["[3.3.3.6.1]"],
  expression: "w_eff = min(k w + w_f, w), with k from Figure 3-3 at L₁ / w; L₁ = l if hinged, 0.4 l if fixed",
  inputs: () => ({
    spanMm: positive("Unsupported length."),
    loadWidthMm: positive("Width of plating that loads the beam."),
    ends: oneOf(SUPPORTS, "Both alike."),
    fraction: atLeastZero("Read from Figure 3-3.").max(1),
    footMm: atLeastZero("Width of the beam's foot.").default(0),
  }),
  outputs: { effectiveWidthMm: "w_eff.", lengthRatio: "L₁ / w, at which the figure is read." },
  compute: ({ spanMm, loadWidthMm, ends, fraction, footMm }) => ({
    effectiveWidthMm: Math.min(fraction * loadWidthMm + footMm, loadWidthMm),
    lengthRatio: ((ends === "fixed" ? 0.4 : 1) * spanMm) / loadWidthMm,
  }),
});

export const beamStiffness = formula({
  name: "dnv0490.beam-stiffness",
  title: "Bending and shear stiffness of a built-up beam",
  clauses: ["[3.3.3.6.2]", "[3.3.3.6.3]"],
  expression: "EI = Σ E (I + S e²); GA = Σ G t h over the webs",
  inputs: () => ({
    elements: z
      .array(
        z.strictObject({
          widthMm: positive("Parallel to the plating: a web's thickness."),
          heightMm: positive("Square to the plating."),
          baseMm: signed("From the reference plane to the element's near face."),
          modulusMPa: positive("Along the beam."),
          shearModulusMPa: positive("Given for webs only.").optional(),
        }),
      )
      .min(1)
      .max(500)
      .describe("Rectangles: plating, pads, webs and capping."),
  }),
  outputs: {
    neutralAxisMm: "From the reference plane.",
    bendingStiffnessNmm2: "EI.",
    shearStiffnessN: "GA.",
    farthestMm: "From the neutral axis to the farthest fibre.",
  },
  compute({ elements }) {
    const parts = elements.map(({ widthMm, heightMm, baseMm, modulusMPa, shearModulusMPa = 0 }) => ({
      axial: modulusMPa * widthMm * heightMm,
      shear: shearModulusMPa * widthMm * heightMm,
      centre: baseMm + heightMm / 2,
      height: heightMm,
    }));
    const total = (term: (part: (typeof parts)[number]) => number): number =>
      parts.reduce((sum, part) => sum + term(part), 0);
    const axis = total(({ axial, centre }) => axial * centre) / total(({ axial }) => axial);
    return {
      neutralAxisMm: axis,
      bendingStiffnessNmm2: total(({ axial, centre, height }) => axial * (height ** 2 / 12 + (centre - axis) ** 2)),
      shearStiffnessN: total(({ shear }) => shear),
      farthestMm: Math.max(...parts.map(({ centre, height }) => Math.abs(centre - axis) + height / 2)),
    };
  },
});

export const beamResponse = formula({
  name: "dnv0490.beam-response",
  title: "Moment, shear force and deflection of a beam under pressure",
  clauses: ["[3.3.5.3]", "[3.3.5.3.1]", "[3.3.5.3.2]", "[3.3.5.3.3]"],
  expression:
    "M = p w l² r_cb / c_b; F = p w l / 2; z = p w l⁴ c_d / (384 EI); c_b, c_d = 12, 1 fixed or 8, 5 simply supported",
  inputs: () => ({
    pressureKPa: atLeastZero("Design pressure."),
    spanMm: positive("Unsupported length."),
    loadWidthMm: positive("Width of plating that loads the beam."),
    ends: oneOf(SUPPORTS, "Both alike."),
    bendingStiffnessNmm2: positive("EI, with the effective plating."),
    camberMm: atLeastZero("Height of the arc over the span.").default(0),
  }),
  outputs: { momentKNm: "Greatest bending moment.", shearKN: "At the ends.", deflectionMm: "At mid-span." },
  compute({ pressureKPa, spanMm, loadWidthMm, ends, bendingStiffnessNmm2, camberMm }) {
    const loadNPerMm = (pressureKPa / 1000) * loadWidthMm;
    const [cb, cd] = ends === "fixed" ? [12, 1] : [8, 5];
    return {
      momentKNm: (loadNPerMm * spanMm ** 2 * curvatureFactor({ camberMm, spanMm }).factor) / cb / 1e6,
      shearKN: (loadNPerMm * spanMm) / 2 / 1000,
      deflectionMm: (loadNPerMm * spanMm ** 4 * cd) / (384 * bendingStiffnessNmm2),
    };
  },
});

export const beamStrains = formula({
  name: "dnv0490.beam-strains",
  title: "Bending strain in a beam and shear strain in its webs",
  clauses: ["[3.3.6.2.1]", "[3.3.6.2.2]", "[3.3.5.1]"],
  expression: "ε = M e / EI, doubled for an L-section without tripping brackets; γ = F / GA",
  inputs: () => ({
    momentKNm: atLeastZero("Greatest bending moment."),
    shearKN: atLeastZero("Greatest shear force."),
    distanceMm: atLeastZero("From the neutral axis."),
    bendingStiffnessNmm2: positive("EI."),
    shearStiffnessN: positive("GA."),
    unbracedLSection: z.boolean().default(false).describe("The flange is to one side of the web, and free to trip."),
  }),
  outputs: { strainPercent: "ε.", shearStrainPercent: "γ." },
  compute: ({ momentKNm, shearKN, distanceMm, bendingStiffnessNmm2, shearStiffnessN, unbracedLSection }) => ({
    strainPercent: ((unbracedLSection ? 2 : 1) * 100 * 1e6 * momentKNm * distanceMm) / bendingStiffnessNmm2,
    shearStrainPercent: (100 * 1000 * shearKN) / shearStiffnessN,
  }),
});

export const webThickness = formula({
  name: "dnv0490.web-thickness",
  title: "Least thickness of a single-skin web",
  clauses: ["[3.3.5.4.2]"],
  expression: "t ≥ h / 30",
  inputs: () => ({ heightMm: positive("Of a web with no core or foam to steady it.") }),
  outputs: { leastMm: "Against shear buckling." },
  compute: ({ heightMm }) => ({ leastMm: heightMm / 30 }),
});
