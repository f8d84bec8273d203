import * as dnv0490 from "./dnv0490/index.js";
import * as fatigue from "./fatigue/index.js";
import type { AnyFormula, RuleText } from "./formula.js";
import * as laminate from "./laminate/index.js";
import * as ni590 from "./ni590/index.js";
import * as ni663 from "./ni663/index.js";
import * as nr206 from "./nr206/index.js";
import * as propeller from "./propeller/index.js";

export { dnv0490, fatigue, laminate, ni590, ni663, nr206, propeller };
export { RuleRangeError } from "./formula.js";
export type { AnyFormula, ClauseNote, Formula, FormulaFacts, RuleText } from "./formula.js";

export const texts: readonly RuleText[] = [nr206, ni663, ni590, propeller, dnv0490, fatigue].map(({ text }) => text);

export const formulas: readonly AnyFormula[] = texts.flatMap((text) => text.formulas);

/** A formula whose name is known only at run time. It checks its inputs like any other. */
export type NamedFormula = ((inputs: unknown) => Record<string, unknown>) & Pick<AnyFormula, "facts">;

/** The formula of a name such as `nr206.winch-brake`. */
export function findFormula(name: string): NamedFormula | undefined {
  return formulas.find(({ facts }) => facts.name === name) as NamedFormula | undefined;
}
