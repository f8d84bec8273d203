import { z } from "zod";
import { atLeastZero, flag, formula, oneOf, positive, requireThat } from "../../formula.js";

const AIR_DENSITY_KGM3 = 1.22;
const MAST_DRAG = { cylindrical: 0.5, streamlined: 0.22 };
const LINE_DRAG = 1.2;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export const riggingWindForce = formula({
  name: "nr206.rigging-wind-force",
  title: "Static wind force on one mast or rotor at anchor",
  clauses: ["Sec 8 [5.3.2]"],
  expression: "F_m = 0.5 ρ (C_xm h_m b_m + Σ 1.2 ℓ d 10⁻³ + 0.8 Σ S_bfr + 0.08 Σ S_blat) V² 10⁻³",
  inputs: () => ({
    windMps: positive("V, from NR467 or NR600"),
    mast: oneOf(["cylindrical", "streamlined"], "A rotor is cylindrical, a wing mast streamlined"),
    dragCoefficient: positive("A justified C_xm, in place of the rule's").optional(),
    heightM: positive("Of the mast or rotor"),
    breadthM: positive("Of the mast or rotor"),
    lines: z
      .array(z.strictObject({ lengthM: positive("ℓ"), diameterMm: positive("d") }))
      .default([])
      .describe("Shrouds, stays and furled sails"),
    spars: z
      .array(
        z.strictObject({
          lengthM: positive("Overall"),
          heightM: positive("Of its section"),
          frontAreaM2: atLeastZero("S_bfr"),
          behindMast: flag("Its front is sheltered").default(false),
          lateralAreaM2: atLeastZero("S_blat; else its height times its length aft of four heights").optional(),
        }),
      )
      .default([])
      .describe("Booms and other fore-and-aft spars"),
  }),
  outputs: { dragAreaM2: "The bracketed sum", forceKN: "F_m; a ship's is the sum over its masts" },
  compute({ windMps, mast, dragCoefficient = MAST_DRAG[mast], heightM, breadthM, lines, spars }) {
    const linesM2 = sum(lines.map(({ lengthM, diameterMm }) => (lengthM * diameterMm) / 1000));
    const frontM2 = sum(spars.map((spar) => (spar.behindMast ? 0 : spar.frontAreaM2)));
    const lateralM2 = sum(
      spars.map((spar) => {
        const aftM = spar.lengthM - 4 * spar.heightM;
        return aftM > 0 ? (spar.lateralAreaM2 ?? aftM * spar.heightM) : 0;
      }),
    );
    const dragAreaM2 = dragCoefficient * heightM * breadthM + LINE_DRAG * linesM2 + 0.8 * frontM2 + 0.08 * lateralM2;
    return { dragAreaM2, forceKN: (0.5 * AIR_DENSITY_KGM3 * dragAreaM2 * windMps ** 2) / 1000 };
  },
});

export const anchoringEquipment = formula({
  name: "nr206.anchoring-equipment",
  title: "Basis of the anchoring and mooring equipment, with the rig",
  clauses: ["Sec 8 [5.3.1]"],
  expression: "F_EN + 1.5 F_m under NR600 or NR500; EN + 7 F_m under NR467",
  inputs: () => ({
    rules: oneOf(["nr467", "nr500", "nr600"], "Those that apply to the ship"),
    riggingForceKN: atLeastZero("F_m of all masts: by [5.3.2], or by NR500 where that applies"),
    equipmentNumber: positive("EN without the rig, under NR467").optional(),
    dynamicForceKN: positive("F_EN without the rig, under NR500 or NR600").optional(),
  }),
  outputs: { increase: "What the rig adds: to EN, or to F_EN in kN", required: "EN, or F_EN in kN, with the rig" },
  compute({ rules, riggingForceKN, equipmentNumber, dynamicForceKN }) {
    const byNumber = rules === "nr467";
    const base = byNumber ? equipmentNumber : dynamicForceKN;
    requireThat(base !== undefined, `${rules} needs ${byNumber ? "equipmentNumber" : "dynamicForceKN"}.`);
    const increase = (byNumber ? 7 : 1.5) * riggingForceKN;
    return { increase, required: base + increase };
  },
});
