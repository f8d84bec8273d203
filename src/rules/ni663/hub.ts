import { z } from "zod";
import { atLeastZero, formula, positive } from "../formula.js";
import { sectionLoadsSchema } from "./loads.js";

export const boltLoads = formula({
  name: "ni663.bolt-loads",
  title: "Loads on the worst bolt of a ring at the blade root",
  clauses: ["Sec 6 [3.5.1]", "Sec 6 [5.1.3]"],
  expression: "tension = F_C / n + 4 M / (n d); shear = F / n + 2 M_Z / (n d)",
  inputs: () => ({
    ...sectionLoadsSchema.shape,
    bolts: z.int().min(3).describe("Equal radial bolts, evenly spaced on a circle."),
    circleDiameterMm: positive("Of that circle."),
  }),
  outputs: { boltTensionKN: "From the blade's loads, without preload.", boltShearKN: "With no help from friction." },
  compute({ bolts, circleDiameterMm, ...root }) {
    const ringM = (bolts * circleDiameterMm) / 1000;
    return {
      boltTensionKN: root.tensionKN / bolts + (4 * Math.hypot(root.edgewiseKNm, root.flatwiseKNm)) / ringM,
      boltShearKN: Math.hypot(root.shearUKN, root.shearVKN) / bolts + (2 * Math.abs(root.torsionKNm)) / ringM,
    };
  },
});

export const boltStress = formula({
  name: "ni663.bolt-stress",
  title: "Stress in a radial blade bolt",
  clauses: ["Sec 6 [2.3.2]"],
  expression: "sqrt(sigma^2 + 3 tau^2) < 0.5 R_eH",
  inputs: () => ({
    boltTensionKN: atLeastZero("From the blade's loads."),
    boltShearKN: atLeastZero("Across the bolt."),
    preloadKN: atLeastZero("From tightening. It is added in full."),
    stressAreaMm2: positive("The bolt's least section, at the thread."),
    yieldMPa: positive("The bolt's least yield stress."),
  }),
  outputs: { vonMisesMPa: "The combined stress.", allowableMPa: "Half the yield stress." },
  compute: ({ boltTensionKN, boltShearKN, preloadKN, stressAreaMm2, yieldMPa }) => ({
    vonMisesMPa: (1000 * Math.hypot(boltTensionKN + preloadKN, Math.sqrt(3) * boltShearKN)) / stressAreaMm2,
    allowableMPa: 0.5 * yieldMPa,
  }),
});
