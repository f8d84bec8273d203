import type { RuleText } from "../formula.js";
import { coneCoupling, coneTension } from "./cone.js";
import { laminateCriteria, plyCriteria } from "./criteria.js";
import { boltAllowables, gluedCouplingFactor } from "./joints.js";
import { notes, readings } from "./notes.js";
import { circularRigidity, rectangularRigidity } from "./rigidity.js";
import { adhesiveSafetyFactor, bucklingSafetyFactor, coreSafetyFactor, safetyFactors } from "./safety-factors.js";
import { circularStockStrains, equivalentSandwichMoment, stockStrains } from "./stock.js";

export { coneCoupling, coneTension, boltAllowables, gluedCouplingFactor, circularRigidity, rectangularRigidity };
export { adhesiveSafetyFactor, bucklingSafetyFactor, coreSafetyFactor, safetyFactors };
export { laminateCriteria, plyCriteria, circularStockStrains, equivalentSandwichMoment, stockStrains };

export const text: RuleText = {
  id: "ni590",
  title: "Bureau Veritas NI590, March 2023: rudders in composite materials",
  formulas: [
    circularRigidity,
    rectangularRigidity,
    stockStrains,
    circularStockStrains,
    equivalentSandwichMoment,
    boltAllowables,
    gluedCouplingFactor,
    coneCoupling,
    coneTension,
    safetyFactors,
    coreSafetyFactor,
    bucklingSafetyFactor,
    adhesiveSafetyFactor,
    laminateCriteria,
    plyCriteria,
  ],
  notes,
  readings,
};
