import { type Formula, RuleRangeError } from "../rules/formula.js";

/** One use of a formula, with its numbers, for the report. */
export interface Working {
  formula: string;
  clause: string;
  expression: string;
  inputs: object;
  outputs: object;
}

export interface CheckHead {
  /** Unique in a vessel, such as `main.cap-shroud.load`. */
  id: string;
  subject: string;
  title: string;
  /** With its text, such as "NR206 Sec 5 [4.4.1]". */
  clause: string;
  /** Of the demand and the capacity; "" for a pure number. */
  unit: string;
}

/** One criterion of a rule, applied to one part. It passes while the demand does not exceed the capacity. */
export interface Check extends CheckHead {
  demand: number | null;
  capacity: number | null;
  utilisation: number | null;
  status: "pass" | "fail" | "not-assessed";
  /** Why it is not assessed, or what a reader should know, such as a value taken as an input. */
  note: string | null;
  working: Working[];
}

/** Calls a formula, and notes the call for the report. */
export type Work = <Inputs extends object, Outputs extends object>(
  formula: Formula<Inputs, Outputs>,
  inputs: NoInfer<Inputs>,
) => Outputs;

export function notAssessed(head: CheckHead, why: string): Check {
  return { ...head, demand: null, capacity: null, utilisation: null, status: "not-assessed", note: why, working: [] };
}

/** For a required minimum, the demand is what the rule requires and the capacity what there is. */
export function judge(
  head: CheckHead,
  assess: (work: Work) => { demand: number; capacity: number; note?: string },
): Check {
  const working: Working[] = [];
  const work: Work = (formula, inputs) => {
    const outputs = formula(inputs);
    const { name, clauses, expression } = formula.facts;
    working.push({ formula: name, clause: clauses[0], expression, inputs, outputs });
    return outputs;
  };
  try {
    const { demand, capacity, note = null } = assess(work);
    if (Number.isNaN(demand) || Number.isNaN(capacity)) return notAssessed(head, "The inputs give no figure.");
    const utilisation = capacity > 0 ? demand / capacity : null;
    return { ...head, demand, capacity, utilisation, status: demand <= capacity ? "pass" : "fail", note, working };
  } catch (thrown) {
    if (thrown instanceof RuleRangeError) return notAssessed(head, thrown.message);
    throw thrown;
  }
}

/** For gauges, which need a check's numbers but no report. */
export const unrecorded: Work = (formula, inputs) => formula(inputs);
