import { byName, type RuleText } from "../formula.js";
import * as allowables from "./allowables.js";
import * as beams from "./beams.js";
import * as buckling from "./buckling.js";
import * as keel from "./keel.js";
import * as laminates from "./laminates.js";
import { notes, readings } from "./notes.js";
import * as plates from "./plates.js";
import * as pressures from "./pressures.js";
import * as rudder from "./rudder.js";

export * from "./allowables.js";
export * from "./beams.js";
export * from "./buckling.js";
export * from "./keel.js";
export * from "./laminates.js";
export * from "./plates.js";
export * from "./pressures.js";
export * from "./rudder.js";

export const text: RuleText = {
  id: "dnv0490",
  title: "DNV-ST-0490: TP52 racing yachts",
  formulas: Object.values({
    ...pressures,
    ...keel,
    ...rudder,
    ...laminates,
    ...plates,
    ...beams,
    ...buckling,
    ...allowables,
  })
    .filter((exported) => typeof exported === "function")
    .sort(byName),
  notes,
  readings,
};
