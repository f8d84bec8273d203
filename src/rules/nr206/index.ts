import { type AnyFormula, byName, type RuleText } from "../formula.js";
import * as baseShip from "./base-ship/index.js";
import * as buckling from "./buckling.js";
import * as composite from "./composite.js";
import * as connections from "./connections.js";
import * as factors from "./load-factors.js";
import * as loads from "./loads.js";
import * as machinery from "./machinery.js";
import * as materials from "./materials.js";
import * as permissible from "./permissible.js";
import * as stresses from "./stresses.js";
import * as wind from "./wind.js";
import { notes, readings } from "./notes.js";

export * from "./base-ship/index.js";
export * from "./buckling.js";
export * from "./composite.js";
export * from "./connections.js";
export * from "./load-factors.js";
export * from "./loads.js";
export * from "./machinery.js";
export * from "./materials.js";
export * from "./permissible.js";
export * from "./stresses.js";
export * from "./wind.js";

const isFormula = (value: unknown): value is AnyFormula => typeof value === "function" && "facts" in value;
const topics: object[] = [
  materials,
  wind,
  loads,
  factors,
  permissible,
  stresses,
  buckling,
  composite,
  connections,
  machinery,
];

export const text: RuleText = {
  id: "nr206",
  title: "Bureau Veritas NR206: wind propulsion systems",
  formulas: [...topics.flatMap((topic) => Object.values(topic).filter(isFormula).sort(byName)), ...baseShip.formulas],
  notes: [...notes, ...baseShip.notes],
  readings: [...readings, ...baseShip.readings],
};
