import type { AnyFormula, RuleText } from "../../formula.js";
import { anchoringEquipment, riggingWindForce } from "./anchoring.js";
import { counterHeeling, stabilityStowed } from "./dynamic-stability.js";
import {
  foundationPermissibleStress,
  hullBucklingLimit,
  hullCompositeFactor,
  hullDesignYield,
  hullEquivalentStress,
  hullGirderLoads,
  keelPermissibleStress,
} from "./hull-structure.js";
import { heelLimit, stabilityInOperation, stabilityLeverLimit, stabilityWindLimit } from "./stability.js";
import { heelingLever, stowedHeelingLever, windageCoefficients } from "./windage.js";

export {
  heelingLever,
  stowedHeelingLever,
  windageCoefficients,
  heelLimit,
  stabilityInOperation,
  stabilityLeverLimit,
  stabilityWindLimit,
  counterHeeling,
  stabilityStowed,
  foundationPermissibleStress,
  hullBucklingLimit,
  hullCompositeFactor,
  hullDesignYield,
  hullEquivalentStress,
  hullGirderLoads,
  keelPermissibleStress,
  anchoringEquipment,
  riggingWindForce,
};

export const formulas: readonly AnyFormula[] = [
  heelingLever,
  stowedHeelingLever,
  windageCoefficients,
  heelLimit,
  stabilityInOperation,
  stabilityLeverLimit,
  stabilityWindLimit,
  counterHeeling,
  stabilityStowed,
  foundationPermissibleStress,
  hullBucklingLimit,
  hullCompositeFactor,
  hullDesignYield,
  hullEquivalentStress,
  hullGirderLoads,
  keelPermissibleStress,
  anchoringEquipment,
  riggingWindForce,
];

export const notes: RuleText["notes"] = [
  {
    clause: "Sec 8 [3.1.2]",
    subject: "Icing and stability",
    status: "input",
    reason: "NR467 gives the ice. Enter the iced ship as a loading condition of its own.",
  },
  {
    clause: "Sec 8 [3.2.1]",
    subject: "Loading conditions",
    status: "input",
    reason: "NR467 lists them. Each comes with its GZ curve, GM and angles from the stability booklet.",
  },
  {
    clause: "Sec 8 [3.2.2]",
    subject: "Configurations to examine",
    status: "input",
    reason: "They are those of the operating manual, and the stowed one.",
  },
  {
    clause: "Sec 8 [3.2.3]",
    subject: "Roll angle, gust lever and limits of the weather criterion",
    status: "input",
    reason: "NR467 defines them: rollDeg, gustFactor, steadyHeelLimitDeg and areaEndDeg.",
  },
  {
    clause: "Sec 8 [3.2.3]",
    subject: "General intact stability criteria",
    status: "out-of-scope",
    reason: "They stand in NR467 and belong to the stability booklet.",
  },
  {
    clause: "Sec 8 [3.2.3] b)",
    subject: "Heeling lever from model tests",
    status: "input",
    reason: "Give the measured lever as uprightLeverM of nr206.stability-stowed.",
  },
  {
    clause: "Sec 8 [3.2.4]",
    subject: "Heeling lever from lift",
    status: "input",
    reason: "The designer specifies it: liftLeverM, or liftMomentKNm in a vessel file.",
  },
  {
    clause: "Sec 8 [4.1.2]",
    subject: "Size and shape of finite elements",
    status: "out-of-scope",
    reason: "Reefline takes a model's stresses and does not see its mesh.",
  },
  {
    clause: "Sec 8 [4.2.1]",
    subject: "Design loads on a foundation",
    status: "input",
    reason: "The stresses that are entered must come from the loads of Sec 4 [5].",
  },
  {
    clause: "Sec 8 [4.3.1]",
    subject: "Buckling of a foundation or keel",
    status: "input",
    reason: "NR615 gives the buckling utilisation: bucklingUtilisation in a vessel file.",
  },
  {
    clause: "Sec 8 [4.3.1] b)",
    subject: "Welds of a foundation",
    status: "out-of-scope",
    reason: "NR467 sizes them. Bolts and rivets follow Sec 5.",
  },
  {
    clause: "Sec 8 [4.3.3]",
    subject: "Fatigue and bottom slamming",
    status: "out-of-scope",
    reason: "The Society decides case by case. The monitor counts fatigue on the designer's S-N curve.",
  },
  {
    clause: "Sec 8 [4.4.1]",
    subject: "Strength of the hull girder",
    status: "out-of-scope",
    reason: "NR467 or NR600 checks it, with the loads of nr206.hull-girder-loads.",
  },
  {
    clause: "Sec 8 [5.1.2]",
    subject: "Rudder force from the rig",
    status: "input",
    reason: "The designer gives it, as part of the rudder force of NR467.",
  },
  { clause: "Sec 8 [5.2.3]", subject: "Bilge keels", status: "out-of-scope", reason: "NR467 or NR600 applies." },
  {
    clause: "Sec 8 [7.1.1]",
    subject: "Power supply",
    status: "out-of-scope",
    reason: "It is shown by the ship's electrical load balance.",
  },
];

export const readings: RuleText["readings"] = [
  {
    clause: "Sec 8 [3.2.3], [3.2.4]",
    reading: "Fz is the force F times the arm z. C_H allows for height, so V is the wind at 10 m.",
  },
  {
    clause: "Sec 8 Tab 2",
    reading: "A height on the border of two bands belongs to the lower one. A member's height is that of its centre.",
  },
  {
    clause: "Sec 8 [3.2.3]",
    reading:
      "The figures are missing. Area a runs from the windward end of the roll to where GZ meets the gust " +
      "lever, and area b from there to θ_2 or the second crossing.",
  },
  {
    clause: "Sec 8 [3.2.4]",
    reading:
      "GZ is linear between its points. Area c counts only where GZ is above the heeling lever. The lever from lift falls with heel as the wind's does.",
  },
  {
    clause: "Sec 8 [3.3.2]",
    reading:
      "The figure is missing, and the sides that the text names do not fit a ship that swings to windward. A_1 " +
      "is the energy released from φ_e1 to φ_e2, and A_2 the reserve from φ_e2 to φ_f. The lifted load of Note " +
      "1 is the wind's moment.",
  },
  {
    clause: "Sec 8 [5.2.2]",
    reading:
      "The 20% comes off the resistance and buckling factors, and off a composite keel's increased safety factors.",
  },
  { clause: "Sec 8 [5.3.2]", reading: "S_bfi in the list of symbols is the S_bfr of the formula." },
];
