import type { RuleText } from "../formula.js";
import { goodman, life, miner, rainflow, spectrum } from "./formulas.js";

export { goodman, life, miner, rainflow, spectrum };
export { createRainflow, leftovers, MAX_OPEN_POINTS, type OnCycle, pushSample, type Rainflow } from "./rainflow.js";
export { damageOf, type SnCurve } from "./sn-curve.js";

export const text: RuleText = {
  id: "fatigue",
  title: "Fatigue: rainflow counting, S-N curves and Miner's sum",
  formulas: [rainflow, life, goodman, miner, spectrum],
  notes: [
    {
      clause: "S-N curve",
      subject: "The curve of a material or a detail",
      status: "input",
      reason: "The rule texts give none for metals: the slope, a point on the curve and any knee are the designer's.",
    },
  ],
  readings: [],
};
